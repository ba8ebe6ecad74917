package org.lensj.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.Fits;
import nom.tam.util.ArrayFuncs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.cosmos.Lens;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.ShearField;
import org.lensj.report.Monitor;
import org.lensj.report.UsageException;
import org.lensj.sky.SkyProjection;
import org.lensj.testing.Fields;
import org.lensj.testing.Messages;

/** Shear stacks that other programs wrote. */
class StacksTest {
  private static final Grid GRID = Grid.centred(30, 24, 0.07, new SkyProjection(40, -20));
  private static final ShearField TRUTH = Fields.shear(Fields.TWO_CLUMPS, GRID);

  @TempDir Path folder;

  private static double[][] rows(double[] image) {
    return IntStream.range(0, GRID.ny())
        .mapToObj(j -> Arrays.copyOfRange(image, j * GRID.nx(), (j + 1) * GRID.nx()))
        .toArray(double[][]::new);
  }

  private static BasicHDU<?> image(double[] plane, String name) {
    BasicHDU<?> unit = Fits.makeHDU(rows(plane));
    unit.addValue("EXTNAME", name, "");
    return unit;
  }

  private Path save(BasicHDU<?>... units) throws IOException {
    return ForeignFits.save(folder, units);
  }

  private static void assertTruth(ShearField field, double tolerance) {
    assertThat(field.g1()).containsExactly(TRUTH.g1(), within(tolerance));
    assertThat(field.g2()).containsExactly(TRUTH.g2(), within(tolerance));
  }

  @ParameterizedTest
  @ValueSource(
      classes = {byte.class, short.class, int.class, long.class, float.class, double.class})
  void cubesOfAnyBitpix(Class<?> type) throws IOException {
    double[][][] cube =
        Stream.of(TRUTH.g1(), TRUTH.g2())
            .map(g -> rows(Arrays.stream(g).map(v -> Math.rint((v + 0.3) / 0.0025)).toArray()))
            .toArray(double[][][]::new);
    BasicHDU<?> unit =
        Fits.makeHDU(ArrayFuncs.convertArray(ArrayFuncs.convertArray(cube, int.class), type));
    unit.addValue("BSCALE", 0.0025, "");
    unit.addValue("BZERO", -0.3, "");
    assertTruth(Runs.read(save(unit), "").field(), 0.00126);
  }

  @Test
  void extensionsAreTakenByNameOrByChoice() throws IOException {
    double[] sigma = new double[GRID.size()];
    Arrays.fill(sigma, 0.5);
    Path named =
        save(
            image(Fields.kappa(Fields.TWO_CLUMPS, GRID), "kappa"),
            image(TRUTH.g2(), "gamma_2"),
            image(sigma, "NOISE"),
            image(TRUTH.g1(), "G1"));
    ShearField field = Runs.read(named, "").field();
    assertTruth(field, 0);
    assertThat(field.weight()).containsOnly(4);
    Path unnamed = save(image(sigma, "A"), image(TRUTH.g1(), "B"), image(TRUTH.g2(), "C"));
    assertThatThrownBy(() -> Runs.read(unnamed, "")).hasMessageContainingAll("negative", "--g1");
    assertTruth(Runs.read(unnamed, "--g1 2 --g2 c").field(), 0);
  }

  @Test
  void separateImages() throws IOException {
    Path first = save(Fits.makeHDU(rows(TRUTH.g1())));
    String second = "--g2file " + save(Fits.makeHDU(rows(TRUTH.g2())));
    ShearField field =
        Runs.read(first, second + " --weightfile " + save(Fits.makeHDU(rows(TRUTH.weight()))))
            .field();
    assertTruth(field, 0);
    assertThat(field.weight()).containsOnly(1);
    assertThatThrownBy(() -> Runs.read(first, "")).hasMessageContaining("--g2file");
    assertThatThrownBy(() -> Runs.read(first, "--g2file " + save(Fits.makeHDU(new float[5][5]))))
        .hasMessageContaining("30 x 24");
    assertThatThrownBy(() -> Runs.read(first, second + " --size 16"))
        .isInstanceOf(UsageException.class);
  }

  /** The same lens as a camera would see it whose axes point these ways (west, north). */
  private BasicHDU<?> seenAlong(double[] x, double[] y, int... planes) {
    int nx = x[0] == 0 ? GRID.ny() : GRID.nx();
    int ny = GRID.size() / nx;
    double[][][] cube = new double[2][ny][nx];
    for (int p = 0; p < GRID.size(); p++) {
      double u = GRID.pixel() * (p % nx - (nx - 1) / 2.0);
      double v = GRID.pixel() * (p / nx - (ny - 1) / 2.0);
      Lens.Sample s = Fields.TWO_CLUMPS.at(u * x[0] + v * y[0], u * x[1] + v * y[1]);
      // The shear is a tensor: γ1 = x·Γ·x and γ2 = x·Γ·y.
      cube[0][p / nx][p % nx] = s.g1() * (x[0] * x[0] - x[1] * x[1]) + 2 * s.g2() * x[0] * x[1];
      cube[1][p / nx][p % nx] =
          s.g1() * (x[0] * y[0] - x[1] * y[1]) + s.g2() * (x[0] * y[1] + x[1] * y[0]);
    }
    BasicHDU<?> unit = Fits.makeHDU(planes.length == 1 ? cube[planes[0]] : cube);
    double step = GRID.pixel() / 60;
    Map.of(
            "CRVAL1",
            40.0,
            "CRVAL2",
            -20.0,
            "CRPIX1",
            (nx + 1) / 2.0,
            "CRPIX2",
            (ny + 1) / 2.0,
            "CD1_1",
            -step * x[0],
            "CD2_1",
            step * x[1],
            "CD1_2",
            -step * y[0],
            "CD2_2",
            step * y[1])
        .forEach((key, value) -> unit.addValue(key, value, ""));
    unit.addValue("CTYPE1", "RA---TAN", "");
    unit.addValue("CTYPE2", "DEC--TAN", "");
    return unit;
  }

  @ParameterizedTest
  @CsvSource({
    "1,0,0,1",
    "-1,0,0,1",
    "1,0,0,-1",
    "-1,0,0,-1",
    "0,1,-1,0",
    "0,-1,1,0",
    "0,1,1,0",
    "0,-1,-1,0"
  })
  void mirrorsAndRightAnglesAreHonoured(double xWest, double xNorth, double yWest, double yNorth)
      throws IOException {
    double[] x = {xWest, xNorth};
    double[] y = {yWest, yNorth};
    ShearField field = Runs.read(save(seenAlong(x, y)), "").field();
    assertTruth(field, 1e-12);
    assertThat(Runs.separation(Runs.onSky(field.grid(), 7), Runs.onSky(GRID, 7))).isLessThan(1e-9);
    assertTruth(
        Runs.read(save(seenAlong(x, y, 0)), "--g2file " + save(seenAlong(x, y, 1))).field(), 1e-12);
  }

  @Test
  void otherCoordinatesAreRefusedByName() throws IOException {
    BasicHDU<?> plate = seenAlong(new double[] {1, 0}, new double[] {0, 1});
    plate.addValue("CTYPE1", "RA---CAR", "");
    plate.addValue("CTYPE2", "DEC--CAR", "");
    assertThatThrownBy(() -> Runs.read(save(plate), "")).hasMessageContaining("RA---CAR");
  }

  @ParameterizedTest
  @CsvSource({"0.8,0.6,-0.6,0.8", "0.6,0.8,0.8,-0.6"})
  void anyOtherAngleIsResampled(double xWest, double xNorth, double yWest, double yNorth)
      throws IOException {
    double[] x = {xWest, xNorth};
    double[] y = {yWest, yNorth};
    Path file = save(seenAlong(x, y));
    ShearField field = Runs.read(file, "").field();
    ShearField truth = Fields.shear(Fields.TWO_CLUMPS, field.grid());
    double error = 0;
    for (int p = 0; p < field.grid().size(); p++) {
      error += field.weight()[p] * Math.pow(field.g1()[p] - truth.g1()[p], 2);
      error += field.weight()[p] * Math.pow(field.g2()[p] - truth.g2()[p], 2);
    }
    assertThat(Math.sqrt(error / field.chiSquared())).isLessThan(0.03);
    assertThat(ShearStacks.open(file, Monitor.SILENT).image(Planes.WEIGHT))
        .isEqualTo(field.weight());
    // A flip is along the file's axes.
    BasicHDU<?> first = seenAlong(x, y, 0);
    for (double[] row : (double[][]) first.getKernel()) {
      Arrays.setAll(row, i -> -row[i]);
    }
    String mend = "--flip g1 --g2file " + save(seenAlong(x, y, 1));
    assertThat(Runs.read(save(first), mend).field().g2())
        .containsExactly(field.g2(), within(1e-12));
  }

  @Test
  void shearAboutNorthKeepsItsSignsInAMirroredFile() throws IOException {
    BasicHDU<?> mirrored = seenAlong(new double[] {-1, 0}, new double[] {0, 1});
    for (double[] row : ((double[][][]) mirrored.getKernel())[1]) {
      Arrays.setAll(row, i -> -row[i]);
    }
    assertTruth(Runs.read(save(mirrored), "--shearaxes sky").field(), 1e-3);
  }

  @Test
  void planesOnOtherPartsOfTheSkyAreRefused() throws IOException {
    double[] x = {1, 0};
    double[] y = {0, 1};
    BasicHDU<?> moved = seenAlong(x, y, 1);
    moved.addValue("CRPIX1", 16.0, "");
    Path second = save(moved);
    assertThatThrownBy(() -> Runs.read(save(seenAlong(x, y, 0)), "--g2file " + second))
        .hasMessageContaining("differ");
    assertThatThrownBy(() -> Runs.read(save(seenAlong(x, y, 0), moved), ""))
        .hasMessageContainingAll("HDU 1", "differ");
  }

  @ParameterizedTest
  @CsvSource({
    "MASK, '', 30, true",
    "MASK, --mask good, 30, false",
    "MASK, --mask bad, 690, false",
    "MASK, --mask none, 720, false",
    "BAD_PIXELS, '', 690, false",
    "DQ, --mask good, 30, false"
  })
  void aMaskMarksTheGoodOrTheBad(String name, String options, int kept, boolean warned)
      throws IOException {
    double[] marks = new double[GRID.size()];
    Arrays.fill(marks, 0, 30, 4);
    Path file = save(image(TRUTH.g1(), "G1"), image(TRUTH.g2(), "G2"), image(marks, name));
    Messages messages = new Messages();
    assertThat(Runs.read(file, options, messages).field().filledCells()).isEqualTo(kept);
    assertThat(messages.warnings.toString().contains("--mask bad")).isEqualTo(warned);
  }

  @Test
  void aFlipIsAppliedOnceAndRecorded() {
    double[] wrong = Arrays.stream(TRUTH.g1()).map(g -> -g).toArray();
    Path file =
        Runs.save(
            ShearStacks.toPlanes(TRUTH.withShear(wrong, TRUTH.g2())), folder.resolve("wrong.fits"));
    ShearField mended = Runs.read(file, "--flip g1").field();
    assertTruth(mended, 1e-7);
    Path saved = Runs.save(ShearStacks.toPlanes(mended), folder.resolve("mended.fits"));
    for (String options : List.of("", "--flip g1")) {
      ShearField again = Runs.read(saved, options).field();
      assertTruth(again, 1e-7);
      assertThat(again.provenance().find("flip")).hasValue("g1");
    }
  }

  @Test
  void anotherProgramsMapHasAKappaPlane() throws IOException {
    for (Path file :
        List.of(
            save(image(TRUTH.g1(), "SCI")),
            save(image(TRUTH.g2(), "kappa_B"), image(TRUTH.g1(), "kappa_E")))) {
      assertThat(
              Inputs.map(Runs.arguments(Inputs.OPTIONS, file, ""), new Messages())
                  .image(Planes.KAPPA))
          .isEqualTo(TRUTH.g1());
    }
  }

  @Test
  void aMapIsNoShearStack() throws IOException {
    Path map =
        save(
            image(TRUTH.g1(), "KAPPA"), image(TRUTH.g2(), "BMODE"), image(TRUTH.weight(), "ERROR"));
    assertThatThrownBy(() -> Runs.read(map, "")).hasMessageContaining("KAPPA, BMODE, ERROR");
  }
}

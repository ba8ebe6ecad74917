package org.lensj.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.catalog.GalaxyStream;
import org.lensj.catalog.SkyGalaxy;
import org.lensj.data.Galaxies;
import org.lensj.data.Observation;
import org.lensj.sky.Frame;
import org.lensj.sky.Point;
import org.lensj.testing.Messages;

/** Cuts, cut-outs, corrections and frames, in catalogues of no known survey. */
class SelectingTest {
  private static final SkyCatalog TRUTH = SkyCatalog.ordinary(400);
  private static final Galaxies EXPECTED = MockTable.of(TRUTH).galaxies();

  @TempDir Path folder;
  private final Messages messages = new Messages();

  private static double truth(int row, int column) {
    return TRUTH.rows().get(row)[column];
  }

  private static void assertTrue(Galaxies found, double tolerance) {
    assertThat(found.x()).containsExactly(EXPECTED.x(), within(100 * tolerance));
    assertThat(found.e1()).containsExactly(EXPECTED.e1(), within(tolerance));
    assertThat(found.e2()).containsExactly(EXPECTED.e2(), within(tolerance));
  }

  /** The shape as seen from axes that are turned anticlockwise by an angle. */
  private static double seen(int row, int component, double angle) {
    double size = Math.hypot(truth(row, 2), truth(row, 3));
    double phase = Math.atan2(truth(row, 3), truth(row, 2)) - 2 * angle;
    return size * (component == 1 ? Math.cos(phase) : Math.sin(phase));
  }

  @Test
  void correctionsComeInTheirOrder() {
    double angle = Math.toRadians(25);
    MockTable raw =
        MockTable.of(TRUTH)
            .with("g1", n -> 0.6 * (0.9 * seen(n, 1, angle) + 0.01))
            .with("g2", n -> 0.6 * (-0.9 * seen(n, 2, angle) + 0.02))
            .with("R", n -> 0.6 + (n % 2 == 0 ? 2 : -2) / truth(n, 4));
    assertTrue(
        raw.galaxies(
            "response",
            "R",
            "mbias",
            "-0.1",
            "c1",
            "0.01",
            "c2",
            "0.02",
            "flip",
            "g2",
            "turn",
            "25"),
        1e-9);
    assertThatThrownBy(() -> raw.galaxies("response", "-0.1")).hasMessageContaining("--mbias");
  }

  @Test
  void anExactNameWinsButNoSignIsLost() {
    MockTable table =
        MockTable.of(TRUTH)
            .with("a-b", n -> truth(n, 2))
            .with("a", n -> 1.0)
            .with("b", n -> -truth(n, 3));
    assertTrue(table.galaxies("g1", "a-b", "g2", "-b"), 1e-12);
    assertTrue(MockTable.of(TRUTH).with("g2", n -> -truth(n, 3)).galaxies("g2", "0 - g2"), 1e-12);
    Galaxies found =
        Inputs.shear(table.table(), MockTable.arguments(), messages, "a + weight/10").galaxies();
    assertThat(found.redshift()[5]).isEqualTo(1 + truth(5, 4) / 10);
  }

  @ParameterizedTest
  @CsvSource({"0.02, -20", "77, 89.95", "12, 40"})
  void aFieldIsCutFromTilesOfTheWholeSky(double ra, double dec) throws IOException {
    SkyCatalog field = SkyCatalog.around(ra, dec, 20, 1500, 0.1, 4);
    Path far = Files.writeString(folder.resolve("far.csv"), TRUTH.csv());
    Path near = Files.writeString(folder.resolve("near.csv"), field.csv());
    String around = ra + "," + dec + ",6";
    Observation data =
        Inputs.shear(
            Runs.arguments(Inputs.OPTIONS, far, "--around " + around).withMoreInputs(List.of(near)),
            messages);
    List<double[]> inside =
        field.rows().stream()
            .filter(row -> Runs.separation(new Point(row[0], row[1]), new Point(ra, dec)) < 6)
            .toList();
    Galaxies byHand =
        MockTable.of(new SkyCatalog(field.lens(), field.profile(), inside))
            .galaxies("raunit", "deg");
    assertThat(data.galaxies().e1()).containsExactly(byHand.e1(), within(1e-12));
    assertThat(data.field().provenance().number("droparound")).isEqualTo(1900 - inside.size());
    assertThatThrownBy(() -> Runs.read(far, "--around " + around))
        .hasMessageContainingAll("None of the 400 rows", "--around");
  }

  @Test
  void aStreamGivesTheSameGalaxiesAsAField() throws IOException {
    String text =
        "ra,dec,e_1,e_2,weight,R11,R22,flags\n"
            + TRUTH
                .changed(r -> Arrays.setAll(r, c -> c == 2 || c == 3 ? r[c] / 2 : r[c]))
                .lines("%s,%s,%s,%s,%s,0.4,0.6,0")
            + "10,10,0.1,0.1,1,1,1,4\n10,95,0.1,0.1,1,1,1,0\n";
    Path file = Files.writeString(folder.resolve("des.csv"), text);
    GalaxyStream stream = Inputs.stream(Runs.arguments(Inputs.OPTIONS, file, ""), messages, null);
    List<double[]> all = new ArrayList<>();
    Consumer<SkyGalaxy> keep =
        galaxy -> {
          all.add(new double[SkyGalaxy.WIDTH]);
          galaxy.store(all.get(all.size() - 1), 0);
        };
    stream.scan(() -> keep);
    double[] packed = all.stream().flatMapToDouble(DoubleStream::of).toArray();
    assertTrue(stream.observation("field", packed, messages).galaxies(), 1e-9);
    assertThat(stream.provenance().entries())
        .containsEntry("dropcut1", "1")
        .containsEntry("dropposition", "1");
  }

  @ParameterizedTest
  @CsvSource({
    "R11, 0.7, --response R11",
    "m, -0.05, --mbias m",
    "c2, 0.002, --c2 c2",
    "my_wgt, 0, --weight my_wgt",
    "fit_flag, 0, --where \"fit_flag == 0\"",
    "m, 23, ''",
    "c1, 1.5, ''",
    "mask, 11, ''"
  })
  void anUnusedCorrectionIsNamedWithItsOption(String name, double value, String advice) {
    MockTable.of(TRUTH)
        .without("weight")
        .with(name, n -> value == 0 ? n % 3 : value)
        .read(messages);
    assertThat(messages.warnings)
        .hasSize(advice.isEmpty() ? 0 : 1)
        .allMatch(line -> line.contains(advice));
  }

  @ParameterizedTest
  @CsvSource({
    "ALPHA_B1950, DELTA_B1950, FK4, B1950",
    "RA1950, DE1950, FK4, B1950",
    "RA_J1975, DEC_J1975, FK5, J1975",
    "GLON, GLAT, galactic, ''"
  })
  void aFrameInTheNamesIsConvertedWithItsShapes(
      String ra, String dec, String system, String equinox) {
    Frame frame = Frame.parse(system, equinox);
    List<Point> own = TRUTH.rows().stream().map(row -> frame.fromIcrs(row[0], row[1])).toList();
    // The angle from the frame's west to that of ICRS, from a small step to the north.
    double[] angle = new double[own.size()];
    Arrays.setAll(
        angle,
        n -> {
          Point up = frame.fromIcrs(truth(n, 0), truth(n, 1) + 1e-5);
          double east = (up.x() - own.get(n).x()) * Math.cos(Math.toRadians(up.y()));
          return -Math.atan2(east, up.y() - own.get(n).y());
        });
    MockTable table =
        MockTable.of(TRUTH)
            .without("ra", "dec")
            .with(ra, n -> own.get(n).x())
            .with(dec, n -> own.get(n).y())
            .with("g1", n -> seen(n, 1, angle[n]))
            .with("g2", n -> seen(n, 2, angle[n]));
    Observation data = table.read(messages, "around", "201.3,-33.2,20");
    assertTrue(data.galaxies(), 1e-5);
    assertThat(data.grid().sky().dec()).isCloseTo(-33.2, within(0.01));
  }

  @Test
  void twoPairsOfPositionsMustAgree() {
    MockTable twice =
        MockTable.of(TRUTH)
            .with("ALPHA_J2000", n -> truth(n, 0))
            .with("DELTA_J2000", n -> truth(n, 1));
    assertTrue(twice.galaxies(), 1e-12);
    assertThatThrownBy(() -> twice.with("ALPHA_J2000", n -> truth(n, 0) + 0.01).galaxies())
        .hasMessageContaining("Choose one with --ra");
    MockTable mas =
        MockTable.of(TRUTH)
            .without("ra", "dec")
            .with("ra [mas]", n -> 3.6e6 * truth(n, 0))
            .with("dec [mas]", n -> 3.6e6 * truth(n, 1));
    assertTrue(mas.galaxies(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"30, 1", "-100, -1"})
  void anAngleOnTheImageIsPlacedByThePixels(double degrees, int sense) {
    double turn = Math.toRadians(degrees);
    double[] x = EXPECTED.x();
    double[] y = EXPECTED.y();
    MockTable table =
        MockTable.of(TRUTH)
            .without("g1", "g2")
            .with("X_IMAGE", n -> 300 * (x[n] * Math.cos(turn) + y[n] * Math.sin(turn)))
            .with("Y_IMAGE", n -> 300 * sense * (y[n] * Math.cos(turn) - x[n] * Math.sin(turn)))
            .with("A_IMAGE", n -> 1 + Math.hypot(truth(n, 2), truth(n, 3)))
            .with("B_IMAGE", n -> 1 - Math.hypot(truth(n, 2), truth(n, 3)))
            .with(
                "THETA_IMAGE",
                n -> sense * Math.toDegrees(Math.atan2(seen(n, 2, turn), seen(n, 1, turn))) / 2);
    assertTrue(table.galaxies(), 2e-3);
    table
        .without("ra", "dec")
        .with("A_WORLD", n -> 2.0)
        .with("B_WORLD", n -> 1.0)
        .with("THETA_WORLD", n -> 9.0);
    assertThat(Inputs.columns(table.table()).guesses().values())
        .contains("A_IMAGE", "B_IMAGE", "THETA_IMAGE");
    assertThatThrownBy(() -> table.without("THETA_IMAGE").galaxies())
        .hasMessageContainingAll("THETA_WORLD", "X_IMAGE");
  }

  @Test
  void aSkycatsMagIsNamed() {
    MockTable table =
        new MockTable(400)
            .with("id", n -> n)
            .with("ra", n -> truth(n, 0))
            .with("dec", n -> truth(n, 1))
            .with("mag", n -> 1 + Math.hypot(truth(n, 2), truth(n, 3)))
            .with("B_WORLD", n -> 1 - Math.hypot(truth(n, 2), truth(n, 3)))
            .with(
                "THETA_J2000", n -> Math.toDegrees(Math.atan2(truth(n, 3), truth(n, 2))) / 2 - 90);
    assertThatThrownBy(table::galaxies).hasMessageContainingAll("SExtractor", "--major mag");
    assertTrue(table.galaxies("major", "mag"), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"0.24, 0.3, 0.3", "0.19, 0.2, 0.2", "0.27, 0.15, 0.15", "0.24, 0.1, 0.4"})
  void noisyDistortionsKeepTheirRowsAndGetTheirResponsivity(
      double sigma, double least, double most) {
    SplittableRandom random = new SplittableRandom(5);
    double[][] rows = new double[30_000][];
    double power = 0;
    for (int n = 0; n < rows.length; n++) {
      double size = 1;
      while (size > 0.8) {
        size = sigma * Math.hypot(random.nextGaussian(), random.nextGaussian());
      }
      double chi = 2 * size / (1 + size * size);
      double phase = random.nextDouble(2 * Math.PI);
      double noise = least + (most - least) * random.nextDouble();
      power += chi * chi / 2 / rows.length;
      rows[n] =
          new double[] {
            random.nextDouble(),
            random.nextDouble(),
            chi * Math.cos(phase) + noise * random.nextGaussian(),
            chi * Math.sin(phase) + noise * random.nextGaussian()
          };
    }
    MockTable table = new MockTable(rows.length);
    List<String> names = List.of("x", "y", "e1", "e2");
    names.forEach(name -> table.with(name, n -> rows[n][names.indexOf(name)]));
    Galaxies found = table.galaxies("shape", "chi");
    assertThat(found.count()).isGreaterThan(rows.length - 3);
    assertThat(found.e1()[0]).isCloseTo(rows[0][2] / (2 * (1 - power)), withinPercentage(2));
    table.read(messages);
    assertThat(messages.warnings).singleElement().asString().contains("--shape chi");
  }

  @Test
  void ordinaryEllipticitiesDrawNoNoteOnChi() {
    MockTable.of(TRUTH)
        .without("g1", "g2")
        .with("e1", n -> 2 * truth(n, 2))
        .with("e2", n -> 2 * truth(n, 3))
        .read(messages);
    assertThat(messages.infos).noneMatch(line -> line.contains("chi"));
    assertThat(messages.warnings).isEmpty();
  }
}

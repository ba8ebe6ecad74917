package org.lensj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lensj.cosmos.GaussianLens;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.numerics.Seeds;

/** The Java API, used as a script would. */
class LensJTest {
  private static final Path SAMPLE = Path.of("sample-data", "cluster.csv");
  private static final int NX = 48;
  private static final int NY = 36;

  /** A lens at column 12 and row 9 from the top. */
  private static final Lens LENS = new GaussianLens(12, -9, 0.4, 4);

  private static RandomAccessibleInterval<FloatType> onScreen(ToDoubleFunction<Lens.Sample> part) {
    float[] pixels = new float[NX * NY];
    for (int p = 0; p < pixels.length; p++) {
      pixels[p] = (float) part.applyAsDouble(LENS.at(p % NX, -(p / NX)));
    }
    return Views.translate(ArrayImgs.floats(pixels, NX, NY), 100, -7);
  }

  @Test
  void imagesGoInAndComeOutAsSeenOnScreen() {
    ShearData shear = LensJ.shear(onScreen(Lens.Sample::g1), onScreen(Lens.Sample::g2));
    RandomAccessibleInterval<DoubleType> kappa =
        shear.map(Map.of("method", "ml", "smooth", 0, "noise", 0)).kappa();
    assertThat(kappa.getAt(12, 9).get() - kappa.getAt(40, 30).get()).isCloseTo(0.4, within(0.005));
    assertThat(shear.gamma2().getAt(15, 6).get()).isCloseTo(LENS.at(15, -6).g2(), within(1e-7));
  }

  @Test
  void aCatalogueBecomesAMapThatReopens(@TempDir Path folder) {
    MassMap map = LensJ.read(SAMPLE).map(Map.of("method", "ks93", "noise", 40));
    Map<String, Object> peak = map.peaks(Map.of()).get(0);
    assertThat((double) peak.get("ra")).isCloseTo(150.03079, within(0.005));
    assertThat((double) peak.get("dec")).isCloseTo(29.98666, within(0.005));
    map.save(folder.resolve("kappa.fits"));
    MassMap again = LensJ.readMap(folder.resolve("kappa.fits"));
    assertThat(again.planeNames()).containsExactly("KAPPA", "BMODE", "ERROR", "SNR");
    assertThat(again.header())
        .containsEntry("method", "ks93")
        .containsEntry("noise", "40")
        .containsEntry("padding", "2");
    assertThat(again.plane("SNR").getAt(20, 30).get())
        .isCloseTo(map.plane("SNR").getAt(20, 30).get(), within(1e-5));
    double[] upperLeft = again.position(0, 0);
    assertThat(upperLeft[0]).isGreaterThan(150.1);
    assertThat(upperLeft[1]).isGreaterThan(30.09);
  }

  @Test
  void anApertureWeighsTheLens() {
    ShearData shear =
        LensJ.shear(onScreen(Lens.Sample::g1), onScreen(Lens.Sample::g2), onScreen(sample -> 100));
    DoubleUnaryOperator meanWithin = r -> 0.4 * 32 / (r * r) * (1 - Math.exp(-r * r / 32));
    assertThat(
            (double)
                shear
                    .aperture(Map.of("center", "12,26", "radius", 4, "outer", 9))
                    .get(0)
                    .get("delta_kappa"))
        .isCloseTo(meanWithin.applyAsDouble(4) - meanWithin.applyAsDouble(9), withinPercentage(2));
  }

  @Test
  void badCallsNameTheirCause(@TempDir Path folder) throws IOException {
    Path copy = Files.copy(SAMPLE, folder.resolve("copy.csv"));
    ShearData shear = LensJ.read(copy);
    assertThatThrownBy(() -> shear.save(copy))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("is an input");
    assertThatThrownBy(() -> shear.map(Map.of("smoth", 1)))
        .hasMessageContaining("Unknown option 'smoth'");
    assertThatThrownBy(() -> shear.map(Map.of("flip", "g1")))
        .hasMessageContaining("Unknown option 'flip'");
    assertThatThrownBy(() -> LensJ.shear(ArrayImgs.floats(8, 8), ArrayImgs.floats(8, 9)))
        .hasMessageContaining("[8, 8], [8, 9]");
  }

  @Test
  void anInterruptStopsTheWork() {
    ShearData shear = LensJ.read(SAMPLE);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(shear::map).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  /**
   * An isothermal sphere at (2, -1) arcmin behind sources of two redshifts, of which the nearer are
   * not lensed.
   */
  private static Map<String, Object> columns() {
    RandomGenerator random = Seeds.stream(4, 0);
    Lens lens = new IsothermalSphere(2, -1, 0.3, 0);
    double[][] values = new double[4][4000];
    float[] z = new float[4000];
    for (int g = 0; g < z.length; g++) {
      double x = random.nextDouble(-8, 8);
      double y = random.nextDouble(-8, 8);
      int lensed = g % 2;
      z[g] = lensed == 1 ? 1 : 0.1f;
      values[0][g] = x;
      values[1][g] = y;
      values[2][g] = lensed * lens.at(x, y).g1() + random.nextGaussian(0, 0.01);
      values[3][g] = lensed * lens.at(x, y).g2() + random.nextGaussian(0, 0.01);
    }
    return Map.of(
        "x [arcmin]",
        values[0],
        "y [arcmin]",
        values[1],
        "g1",
        values[2],
        "g2",
        Arrays.stream(values[3]).boxed().toList(),
        "z",
        z);
  }

  @Test
  void arraysAreACatalogueWhoseRedshiftsCanBeNamedLater() {
    Map<String, Object> columns = columns();
    ShearData shear = LensJ.catalog(columns).shear(Map.of("size", 32));
    Arrays.fill((double[]) columns.get("g1"), 0);

    assertThat((Double) shear.fit(Map.of("center", "2,-1", "from", 1)).get(0).get("theta_e"))
        .isCloseTo(0.15, within(0.015));
    assertThat(
            (Double)
                shear
                    .fit(Map.of("center", "2,-1", "from", 1, "zl", 0.3, "zs", "z"))
                    .get(0)
                    .get("theta_e"))
        .isCloseTo(0.3, within(0.005));
  }

  @Test
  void arraysHaveTheBottomRowFirstBothWays() {
    ShearData shear = LensJ.catalog(columns()).shear(Map.of("size", 16));
    ShearData again =
        LensJ.shear(shear.array("GAMMA1"), shear.array("GAMMA2"), shear.array("WEIGHT"));
    MassMap map = again.map(Map.of("noise", 0, "smooth", 1));

    double[][] kappa = map.array("KAPPA");
    assertThat(kappa[3][5]).isEqualTo(map.kappa().getAt(5, kappa.length - 1 - 3).get());
    double peak = Arrays.stream(kappa).flatMapToDouble(Arrays::stream).max().orElseThrow();
    assertThat(List.of(kappa[6][9], kappa[6][10], kappa[7][9], kappa[7][10])).contains(peak);
  }

  @Test
  void columnsThatAreNoTableAreRefused() {
    assertThatThrownBy(() -> LensJ.catalog(Map.of("ra", new double[3], "dec", new double[4])))
        .hasMessageContainingAll("one length", "'ra'", "'dec'");
    assertThatThrownBy(() -> LensJ.catalog(Map.of("ra", new double[3][2])))
        .hasMessageContaining("one-dimensional");
  }
}

package org.lensj.data.regrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.cosmos.Lens;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.numerics.GaussianBlur;
import org.lensj.report.Monitor;
import org.lensj.sky.Distortion;
import org.lensj.sky.Frame;
import org.lensj.sky.Matrix2;
import org.lensj.sky.Point;
import org.lensj.sky.Pointing;
import org.lensj.sky.SkyProjection;
import org.lensj.sky.Wcs;
import org.lensj.sky.Zenithal;
import org.lensj.testing.Fields;

class ResamplingTest {
  private static final SkyProjection SKY = new SkyProjection(40, -20);

  /** A square image about {@link #SKY}, whose x axis is turned from the frame's west. */
  private static Wcs wcs(int side, double pixel, double degrees, Frame frame) {
    double cos = pixel / 60 * Math.cos(Math.toRadians(degrees));
    double sin = pixel / 60 * Math.sin(Math.toRadians(degrees));
    return new Wcs(
        new Point((side - 1) / 2.0, (side - 1) / 2.0),
        Distortion.NONE,
        new Matrix2(-cos, sin, sin, cos),
        new Point(0, 0),
        Grid.ARCMIN,
        new Pointing(
            Zenithal.TAN, Distortion.NONE, frame.fromIcrs(SKY.ra(), SKY.dec()), 180, frame));
  }

  private static RawPlanes raw(int side, Wcs wcs, double[] image) {
    Grid pixels = Grid.ofPixels(side, side);
    return new RawPlanes(
        "test", new Planes(Planes.Kind.MAP, pixels, Map.of("KAPPA", image), Provenance.NONE), wcs);
  }

  private static ShearField field(int side, double[] g1, double[] g2, double[] weight) {
    boolean[] all = new boolean[weight.length];
    Arrays.fill(all, true);
    return new ShearField(Grid.ofPixels(side, side), g1, g2, weight, all, Provenance.NONE);
  }

  private static IntFunction<Lens.Sample> lensOn(int side, Wcs wcs) {
    return p -> {
      Point at = wcs.inPlane(SKY, p % side, Math.floorDiv(p, side));
      return Fields.TWO_CLUMPS.at(at.x(), at.y());
    };
  }

  /**
   * Smoothed noise must be as strong as the new weights say, whether the cells are full or sparse.
   */
  @ParameterizedTest
  @CsvSource({"45, 1", "12, 1", "30, 0.3"})
  void weightAndNoiseAreKept(double degrees, double filled) {
    int side = 200;
    Random random = new Random(1);
    double[] weight = random.doubles(side * side).map(u -> u < filled ? 4 : 0).toArray();
    double[] noise =
        Arrays.stream(weight).map(w -> w > 0 ? random.nextGaussian() / 2 : 0).toArray();
    ShearField before = field(side, noise, new double[noise.length], weight);
    ShearField after =
        new Resampling(wcs(side, 0.1, degrees, Frame.ICRS), side, side).shear(before);
    assertThat(Arrays.stream(after.weight()).sum())
        .isCloseTo(Arrays.stream(weight).sum(), withinPercentage(1e-6));
    assertThat(after.footprintSize()).isCloseTo(side * side, withinPercentage(1));
    assertThat(smoothedPower(after)).isCloseTo(smoothedPower(before), withinPercentage(4));
    assertThat(IntStream.range(0, after.grid().size()))
        .allMatch(p -> after.footprint()[p] || after.weight()[p] == 0);
  }

  private static double smoothedPower(ShearField field) {
    GaussianBlur blur = new GaussianBlur(field.grid().nx(), field.grid().ny(), 3);
    double power = 0;
    for (double[] g : new double[][] {field.g1(), field.g2()}) {
      double[] sums =
          IntStream.range(0, g.length).mapToDouble(p -> g[p] * field.weight()[p]).toArray();
      power += Arrays.stream(blur.apply(sums)).map(v -> v * v).sum();
    }
    return power;
  }

  @Test
  void aGalacticMapLandsOnItsLens() {
    Wcs wcs = wcs(40, 0.05, 0, Frame.GALACTIC);
    double[] kappa =
        IntStream.range(0, 1600)
            .mapToObj(lensOn(40, wcs))
            .mapToDouble(Lens.Sample::kappa)
            .toArray();
    Planes map = raw(40, wcs, kappa).upright(Monitor.SILENT);
    double[] truth = Fields.kappa(Fields.TWO_CLUMPS, map.grid());
    double peak = Arrays.stream(truth).max().orElseThrow();
    assertThat(IntStream.range(0, truth.length).filter(p -> !Double.isNaN(map.first()[p])).boxed())
        .hasSizeBetween(1580, 1620)
        .allSatisfy(p -> assertThat(map.first()[p]).isCloseTo(truth[p], within(0.02 * peak)));
    assertThat(map.provenance().find("frame")).hasValue("Galactic");
  }

  @Test
  void shearAboutTheSkysNorthIsNotTurned() {
    Wcs wcs = wcs(40, 0.05, 90, Frame.ICRS);
    double[] g1 =
        IntStream.range(0, 1600).mapToObj(lensOn(40, wcs)).mapToDouble(Lens.Sample::g1).toArray();
    double[] g2 =
        IntStream.range(0, 1600).mapToObj(lensOn(40, wcs)).mapToDouble(Lens.Sample::g2).toArray();
    RawPlanes raw = raw(40, wcs, g1);
    double[] ones = Arrays.stream(g1).map(g -> 1).toArray();
    ShearField found = raw.upright(raw.alongImage(field(40, g1, g2, ones)), Monitor.SILENT);
    ShearField truth = Fields.shear(Fields.TWO_CLUMPS, found.grid());
    assertThat(found.g1()).containsExactly(truth.g1(), within(1e-3));
    assertThat(found.g2()).containsExactly(truth.g2(), within(1e-3));
  }
}

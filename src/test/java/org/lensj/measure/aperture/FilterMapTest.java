package org.lensj.measure.aperture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lensj.testing.Fields.GRID;
import static org.lensj.testing.Fields.TWO_CLUMPS;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lensj.cosmos.GaussianLens;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockSurvey;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.ShearField;
import org.lensj.measure.Samples;
import org.lensj.sky.Point;
import org.lensj.testing.Fields;

class FilterMapTest {
  private static final Grid COARSE = Fields.square(40);
  private static final Observation CATALOGUE =
      Shapes.catalogue(MockSurvey.of(COARSE, 800, 0.25).withRandomHoles(3, 0.15, 1), TWO_CLUMPS, 1);

  @Test
  void agreesWithTheDirectSumOverGalaxies() {
    Galaxies galaxies = Objects.requireNonNull(CATALOGUE.galaxies());
    for (Window window :
        List.of(
            Window.polynomial(0.4),
            Window.schirmer(0.6),
            Window.mexicanHat(0.1),
            Window.topHat(0.15, 0.5))) {
      Planes map = FilterMap.of(Samples.of(CATALOGUE), window);
      double integral =
          IntStream.range(0, 10_000)
              .mapToDouble(k -> (k + 0.5) * 1e-4)
              .map(r -> 2e-4 * Math.PI * r * window.q().applyAsDouble(r))
              .sum();
      for (Point point :
          List.of(
              Shapes.CLUMP, new Point(0.75, 0.4), new Point(-0.95, 0.3), new Point(0.2, -0.7))) {
        int p = COARSE.index(point.x(), point.y());
        double[] sums = new double[4];
        for (int g = 0; g < galaxies.count(); g++) {
          double dx = galaxies.x()[g] - COARSE.centre(p).x();
          double dy = galaxies.y()[g] - COARSE.centre(p).y();
          double q = window.q().applyAsDouble(Math.hypot(dx, dy));
          double twice = 2 * Math.atan2(dy, dx);
          double w = galaxies.weight()[g];
          sums[0] -=
              w * q * (galaxies.e1()[g] * Math.cos(twice) + galaxies.e2()[g] * Math.sin(twice));
          sums[1] -=
              w * q * (galaxies.e2()[g] * Math.cos(twice) - galaxies.e1()[g] * Math.sin(twice));
          sums[2] += w * q * q;
          sums[3] += w * q / integral;
        }
        double error = Math.sqrt(sums[2]) / sums[3];
        assertThat(map.image(Planes.KAPPA)[p]).isCloseTo(sums[0] / sums[3], within(0.25 * error));
        assertThat(map.image(Planes.BMODE)[p]).isCloseTo(sums[1] / sums[3], within(0.25 * error));
        assertThat(map.image(Planes.ERROR)[p]).isCloseTo(error, withinPercentage(3));
      }
    }
  }

  /** Each window's W, which acts on κ itself. */
  private static Map<Window, DoubleUnaryOperator> kappaWindows() {
    DoubleUnaryOperator polynomial =
        r -> r < 0.5 ? 36 / Math.PI * (1 - 4 * r * r) * (1.0 / 3 - 4 * r * r) : 0;
    double[] radii = IntStream.rangeClosed(0, 50).mapToDouble(k -> k / 100.0).toArray();
    return Map.of(
        Window.polynomial(0.5),
        polynomial,
        Window.ofKappaWeights(radii, Arrays.stream(radii).map(polynomial).toArray()),
        polynomial,
        Window.topHat(0.15, 0.5),
        r -> ((r < 0.15 ? 1 / 0.0225 : 0) - (r < 0.5 ? 4 : 0)) / Math.PI,
        Window.mexicanHat(0.1),
        r -> (1 - 50 * r * r) * Math.exp(-50 * r * r) * 50 / Math.PI);
  }

  @Test
  void isTheTrueKappaUnderTheWindow() {
    Samples samples = Shapes.stack(Fields.shear(TWO_CLUMPS, GRID));
    int p = GRID.index(-0.25, -0.05);
    Point at = GRID.centre(p);
    Grid fine = Grid.centred(300, 300, 0.004, null);
    kappaWindows()
        .forEach(
            (window, w) -> {
              double truth =
                  IntStream.range(0, fine.size())
                          .mapToObj(fine::centre)
                          .mapToDouble(
                              d ->
                                  w.applyAsDouble(Math.hypot(d.x(), d.y()))
                                      * TWO_CLUMPS.at(at.x() + d.x(), at.y() + d.y()).kappa())
                          .sum()
                      * 0.004
                      * 0.004;
              Planes map = FilterMap.of(samples, window);
              assertThat(map.first()[p]).isCloseTo(truth, withinPercentage(1));
              assertThat(map.image(Planes.BMODE)[p]).isCloseTo(0, within(0.005 * truth));
            });
  }

  @Test
  void aGaussianSmoothsKappaWhetherNamedOrTabulated() {
    Samples samples =
        Shapes.stack(Fields.shear(new GaussianLens(GRID.x(60), GRID.y(70), 1, 0.06), GRID));
    double[] radii = IntStream.rangeClosed(0, 50).mapToDouble(k -> k / 100.0).toArray();
    double[] weights =
        Arrays.stream(radii).map(r -> Math.exp(-r * r / 0.0128) / (0.0128 * Math.PI)).toArray();
    for (Window window : List.of(Window.gaussian(0.08), Window.ofKappaWeights(radii, weights))) {
      assertThat(window.tail()).isTrue();
      // The shear beyond the field is missing, which lowers the whole map. Its shape is right.
      double[] map = FilterMap.of(samples, window).first();
      double fall = -Math.expm1(-Math.pow(12 * GRID.pixel(), 2) / 0.02);
      assertThat(map[70 * 128 + 60] - map[70 * 128 + 72])
          .isCloseTo(0.36 * fall, withinPercentage(1));
    }
  }

  @Test
  void cornersAreBlankButStraightEdgesAreNot() {
    double[] map =
        FilterMap.of(Shapes.stack(Fields.shear(TWO_CLUMPS, COARSE)), Window.schirmer(0.5)).first();
    assertThat(map[COARSE.index(0.98, -0.98)]).isNaN();
    assertThat(map[COARSE.index(1, 0)]).isFinite();
  }

  @Test
  void noiseHasUnitSignificanceAndHolesAreBlank() {
    boolean[] footprint = Fields.holed(GRID, Fields.tilted(GRID, 20), 0.2, 1);
    double[] depth =
        IntStream.range(0, GRID.size())
            .mapToDouble(p -> !footprint[p] ? 0 : p % 128 < 50 ? 9 : 1)
            .toArray();
    ShearField blank = Fields.shear((x, y) -> new Lens.Sample(0, 0, 0), GRID, footprint, depth);
    double[] snr =
        FilterMap.of(Shapes.stack(Fields.noisy(blank, 0.3, 1)), Window.polynomial(0.08))
            .image(Planes.SNR);
    assertThat(IntStream.range(0, snr.length).filter(p -> Double.isFinite(snr[p]) && !footprint[p]))
        .isEmpty();
    assertThat(IntStream.range(0, snr.length).filter(p -> Double.isNaN(snr[p]) && footprint[p]))
        .hasSizeLessThan(blank.footprintSize() / 20);
    assertThat(Fields.std(Arrays.stream(snr).filter(Double::isFinite).toArray()))
        .isCloseTo(1, within(0.06));
  }
}

package org.lensj.cosmos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.data.Grid;
import org.lensj.sky.Point;
import org.lensj.testing.Fields;

class LensTest {
  private static final Cosmology COSMOLOGY = new Cosmology(70, 0.3);

  private static double integral(DoubleUnaryOperator f, double to) {
    int steps = 20_000;
    return IntStream.range(0, steps).mapToDouble(k -> f.applyAsDouble((k + 0.5) * to / steps)).sum()
        * to
        / steps;
  }

  @ParameterizedTest
  @CsvSource({"0.277, 1, 2881.9, 868.72", "0.2, 0.9, 3335.5, 680.60"})
  void distancesAndSigmaCritAreAstropys(double zl, double zs, double sigmaCrit, double distance) {
    assertThat(COSMOLOGY.angularDistance(zl)).isCloseTo(distance, withinPercentage(0.01));
    assertThat(COSMOLOGY.sigmaCrit(zl, COSMOLOGY.distanceRatio(zl).applyAsDouble(zs)))
        .isCloseTo(sigmaCrit, withinPercentage(0.01));
  }

  @Test
  void einsteinDeSitterHasItsClosedForm() {
    assertThat(new Cosmology(50, 1).angularDistance(3))
        .isCloseTo(Cosmology.LIGHT / 50 / 4, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.7, 0.9996, 1, 1.0004, 1.001, 6})
  void nfwIsItsDensityAlongTheLineOfSight(double u) {
    double projected = integral(t -> 2 / Math.pow(1 + u * Math.cosh(t), 2), 15);
    NfwHalo halo = new NfwHalo(0, 0, 0.3, 2);
    assertThat(halo.kappa(2 * u)).isCloseTo(0.3 * projected, withinPercentage(1e-3));
    assertThat(halo.meanKappa(2 * u))
        .isCloseTo(
            integral(r -> 2 * r * halo.kappa(r), 2 * u) / (4 * u * u), withinPercentage(1e-2));
  }

  @Test
  void aHaloHoldsItsMassWithinR200() {
    LensPlane plane = new LensPlane(COSMOLOGY, 0.3, 3000, Math.toRadians(1.0 / 60));
    NfwHalo halo = plane.halo(1e15, 4);
    double rs = halo.scaleRadius() * plane.megaparsecs();
    double density = halo.strength() * 3000e12 / rs;
    double mass =
        integral(u -> 4 * Math.PI * Math.pow(rs, 3) * density * u / ((1 + u) * (1 + u)), 4);
    assertThat(mass).isCloseTo(1e15, withinPercentage(0.01));
    // The critical density today is 2.775e11 h² M☉/Mpc³.
    double critical = 2.775e11 * 0.49 * (0.3 * Math.pow(1.3, 3) + 0.7);
    assertThat(mass / (4 * Math.PI / 3 * Math.pow(4 * rs, 3)))
        .isCloseTo(200 * critical, withinPercentage(0.1));
  }

  @Test
  void everyLensObeysKaisersRelationBetweenShearAndKappa() {
    Grid grid = Fields.square(64);
    double h = grid.pixel();
    for (Lens lens :
        List.of(
            new NfwHalo(1.5, 0.2, 0.3, 0.5),
            new EllipticalLens(new NfwHalo(1.5, 0.2, 0.3, 0.5), 0.5, 0.6),
            new EllipticalLens(new GaussianLens(0.1, -0.2, 0.4, 0.3), 0.6, 2),
            new GaussianLens(0.1, -0.2, 0.4, 0.3),
            new RandomField(grid, 0.05, 3, 1))) {
      double miss = 0;
      double size = 0;
      for (int p = 0; p < grid.size(); p += 7) {
        Point at = grid.centre(p);
        Lens.Sample right = lens.at(at.x() + h, at.y());
        Lens.Sample left = lens.at(at.x() - h, at.y());
        Lens.Sample up = lens.at(at.x(), at.y() + h);
        Lens.Sample down = lens.at(at.x(), at.y() - h);
        double dx = right.kappa() - left.kappa();
        double dy = up.kappa() - down.kappa();
        miss +=
            Math.hypot(
                right.g1() - left.g1() + up.g2() - down.g2() - dx,
                right.g2() - left.g2() - up.g1() + down.g1() - dy);
        size += Math.hypot(dx, dy);
      }
      assertThat(miss).isLessThan(0.04 * size);
    }
  }

  @Test
  void aRandomFieldHasItsRmsAndFollowsItsSeed() {
    Grid grid = Fields.square(96);
    double[] kappa = Fields.kappa(new RandomField(grid, 0.05, 0, 1), grid);
    assertThat(Fields.std(kappa)).isCloseTo(0.05, withinPercentage(10));
    assertThat(Fields.kappa(new RandomField(grid, 0.05, 0, 1), grid)).isEqualTo(kappa);
    assertThat(Fields.kappa(new RandomField(grid, 0.05, 0, 2), grid)).isNotEqualTo(kappa);
  }
}

package org.lensj.measure.aperture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.report.Table;
import org.lensj.sky.Region;
import org.lensj.sky.SkyProjection;
import org.lensj.task.measure.ApertureTask;
import org.lensj.task.measure.Bench;
import org.lensj.testing.Fields;

class CosmicNoiseTest {
  private static final Observation DATA =
      Observation.of(
          Fields.shear(
              new IsothermalSphere(0, 0, 0.01, 0),
              Grid.centred(32, 32, 1, new SkyProjection(150, 30))));

  private static Table weigh(String options) {
    return new Bench(DATA).table(new ApertureTask(), "center=150,30 " + options);
  }

  /** From the spectrum of CCL 3.3.2 for sources at z = 1. */
  @ParameterizedTest
  @CsvSource({"1, 3, 0.0095", "1, 5, 0.0119", "2, 10, 0.0101", "4, 14, 0.0072"})
  void circlesHaveTheRmsOfCcl(double inner, double outer, double rms) {
    Table table = weigh("zl=0.3 zs=1 radius=" + inner + " outer=" + outer);
    assertThat(table.columns()).last().isEqualTo("cosmic_err");
    assertThat(table.number(0, "cosmic_err")).isCloseTo(rms, withinPercentage(2));
  }

  @Test
  void itNeedsTheSourcesRedshifts() {
    assertThat(weigh("radius=3 zl=0.3 sigmacrit=3000").columns()).doesNotContain("cosmic_err");
    assertThat(weigh("radius=3 zl=0.3 zs=1 sigma8=0").number(0, "cosmic_err")).isZero();
  }

  /** With C = 2π·exp(−ℓ²/2), ξ = exp(−r²/2), whose mean over rectangles is a product. */
  @Test
  void rectanglesApartAgreeWithTheSumOverTheirAreas() {
    double radians = 1e-3;
    CosmicNoise noise =
        new CosmicNoise(
            l -> 2 * Math.PI * radians * radians * Math.exp(-Math.pow(l * radians, 2) / 2),
            radians);
    Aperture apart =
        Aperture.between(Region.rectangle("a", 0, 0, 3, 0.5), Region.rectangle("b", 1, 1, 5, 4));
    double variance =
        mean(0, 3, 0, 3) * mean(0, 0.5, 0, 0.5)
            + mean(1, 5, 1, 5) * mean(1, 4, 1, 4)
            - 2 * mean(0, 3, 1, 5) * mean(0, 0.5, 1, 4);
    assertThat(noise.deltaKappa(apart)).isCloseTo(Math.sqrt(variance), withinPercentage(1));
    assertThat(noise.zeta(apart)).isCloseTo(Math.sqrt(variance), withinPercentage(1));
  }

  private static double mean(double from1, double to1, double from2, double to2) {
    int steps = 200;
    double sum = 0;
    for (int i = 0; i < steps; i++) {
      for (int j = 0; j < steps; j++) {
        double one = from1 + (to1 - from1) * (i + 0.5) / steps;
        double other = from2 + (to2 - from2) * (j + 0.5) / steps;
        sum += Math.exp(-(one - other) * (one - other) / 2);
      }
    }
    return sum / (steps * steps);
  }
}

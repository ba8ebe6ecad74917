package org.lensj.cosmos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;

class LineOfSightTest {
  private static final double ARCMINUTE = Math.toRadians(1.0 / 60);
  private static final Cosmology COSMOLOGY = new Cosmology(70, 0.3);
  private static final ShearCorrelation TO_REDSHIFT_ONE =
      new ShearCorrelation(new LineOfSight(COSMOLOGY, 0.8, SourceDistribution.at(1), 1), ARCMINUTE);

  /** CCL's spectrum, times exp(−ℓ²·spread/2), integrated with J0 and J4 by SciPy. */
  @ParameterizedTest
  @CsvSource({
    "0.3, 0.01, 0.0003926, 1.12e-05",
    "1, 0.03, 0.0002183, 2.81e-05",
    "3, 0.2, 9.533e-05, 2.914e-05",
    "10, 2, 3.49e-05, 1.681e-05",
    "25, 4, 1.628e-05, 9.177e-06"
  })
  void correlationsAreTheTransformsOfCclsSpectrum(
      double arcminutes, double spread, double plus, double minus) {
    ShearCorrelation.Pair xi = TO_REDSHIFT_ONE.between(arcminutes * arcminutes, spread);
    assertThat(xi.plus()).isCloseTo(plus, withinPercentage(4));
    assertThat(xi.minus()).isCloseTo(minus, withinPercentage(2));
  }

  /** ξ− is blind to the waves that are longer than the mock's box. */
  @Test
  void aMockHasTheCorrelationOfItsSources() {
    SourceDistribution sources = SourceDistribution.ofDepth(0.35);
    MockCluster blank = MockCluster.of(0.3, sources).withLineOfSight(0.8);
    MockSurvey survey = new MockSurvey(Grid.centred(192, 192, 0.25, null), 3, 0, List.of(), false);
    double sum = 0;
    int pairs = 0;
    for (int seed = 0; seed < 2; seed++) {
      Galaxies seen = blank.galaxies(survey, seed);
      for (int a = 0; a < seen.count(); a++) {
        for (int b = 0; b < a; b++) {
          double dx = seen.x()[a] - seen.x()[b];
          double dy = seen.y()[a] - seen.y()[b];
          if (Math.abs(dx * dx + dy * dy - 9) < 2) {
            double angle = 4 * Math.atan2(dy, dx);
            double real = seen.e1()[a] * seen.e1()[b] - seen.e2()[a] * seen.e2()[b];
            double imaginary = seen.e1()[a] * seen.e2()[b] + seen.e2()[a] * seen.e1()[b];
            sum += real * Math.cos(angle) + imaginary * Math.sin(angle);
            pairs++;
          }
        }
      }
    }
    ShearCorrelation expected =
        new ShearCorrelation(new LineOfSight(COSMOLOGY, 0.8, sources, 1), ARCMINUTE);
    assertThat(sum / pairs).isCloseTo(expected.between(9, 0).minus(), withinPercentage(10));
  }
}

package org.lensj.measure.mass.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.lensj.numerics.Seeds;
import org.lensj.report.Monitor;

class SamplerTest {
  /**
   * a is exponential, b is Gaussian about a, and c, in a block of its own, is Gaussian about b/2.
   */
  @Test
  void aSkewedPosteriorIsDrawnFromAPoorStart() {
    ToDoubleFunction<double[]> cost =
        s ->
            s[0] < 0 || s[2] < -9
                ? Double.POSITIVE_INFINITY
                : 2 * s[0] + Math.pow(s[1] - s[0], 2) + Math.pow(s[2] - s[1] / 2, 2);
    Target target = new Target(new int[] {0, 2, 3}, -9, 30, () -> cost);
    Sampler.Drawn drawn =
        new Sampler(
                target, new double[3], MatrixUtils.createRealIdentityMatrix(3), 1, Monitor.SILENT)
            .draw(10_000);
    assertThat(drawn.convergence().agreed()).isTrue();
    assertThat(drawn.convergence().independent()).isGreaterThan(10_000);
    double[] a = drawn.states().stream().mapToDouble(s -> s[0]).toArray();
    double[] c = drawn.states().stream().mapToDouble(s -> s[2]).toArray();
    assertThat(StatUtils.percentile(a, 50)).isCloseTo(Math.log(2), within(0.03));
    assertThat(StatUtils.percentile(a, 95)).isCloseTo(Math.log(20), within(0.13));
    assertThat(StatUtils.mean(c)).isCloseTo(0.5, within(0.04));
    assertThat(StatUtils.variance(c)).isCloseTo(1.5, withinPercentage(5));
  }

  /** x′ = ρx + noise is worth (1 − ρ)/(1 + ρ) of its length. */
  @Test
  void correlatedChainsAreWorthFewerSamples() {
    Convergence convergence = Convergence.of(chains(0.8, 0));
    assertThat(convergence.independent()).isCloseTo(40_000 / 9.0, withinPercentage(12));
    assertThat(convergence.agreed()).isTrue();
  }

  @Test
  void chainsInDifferentPlacesHaveNotConverged() {
    Convergence convergence = Convergence.of(chains(0, 0.3));
    assertThat(convergence.agreed()).isFalse();
    assertThat(convergence.independent()).isLessThan(400);
  }

  private static List<List<double[]>> chains(double memory, double apart) {
    List<List<double[]>> chains = new ArrayList<>();
    for (int c = 0; c < 4; c++) {
      RandomGenerator random = Seeds.stream(1, c);
      List<double[]> chain = new ArrayList<>();
      double x = 0;
      for (int i = 0; i < 10_000; i++) {
        x = memory * x + random.nextGaussian();
        chain.add(new double[] {x + c * apart});
      }
      chains.add(chain);
    }
    return chains;
  }
}

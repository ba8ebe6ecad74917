package org.lensj.mapping;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * Lensing makes no B mode, so one above the noise points to systematics.
 *
 * @param pipeline a linear map
 * @param error the map's error at each pixel
 */
record BModeCheck(Pipeline pipeline, double[] error, Draws draws, Monitor monitor) {
  /** Fewer draws than this cannot tell how much the B mode should scatter. */
  private static final int FEWEST_DRAWS = 10;

  private static final int SECOND_LOOK_DRAWS = 30;

  /** In standard deviations of the draws; noise alone passes it in a few maps out of a thousand. */
  private static final double SIGNIFICANT = 3.3;

  /** However significant, an excess below this is within the errors of the weights. */
  private static final double NOTABLE = 1.1;

  private static final double FAINT = 0.5;

  /** The B mode's rms over what noise gives, and whether that is more than chance. */
  private record Excess(double ratio, boolean significant) {}

  /**
   * Reports the B mode's rms over the noise, and returns it. The draws' mean (S/N)² say what to
   * expect.
   */
  double report(double[] bMode, double[] expected) {
    double meanSquare = meanSquare(bMode);
    if (!Double.isFinite(meanSquare)) {
      return Double.NaN;
    }
    Excess excess = new Excess(Math.sqrt(meanSquare), excessive(meanSquare, expected));
    monitor.info(
        "B mode: " + Text.number(excess.ratio(), 2) + " times the noise, in rms; 1 is expected.");
    if (excess.significant()) {
      Excess left = withoutLens();
      if (left.significant()) {
        monitor.warn(
            "The B mode is "
                + Text.number(left.ratio(), 2)
                + " times the noise even with the lens taken out, which points to systematics."
                + " Check the signs of the shapes (--flip), their PSF correction and the weights.");
      } else {
        monitor.info(
            "That excess is the lens leaking in at edges and holes: with it taken out, "
                + Text.number(left.ratio(), 2)
                + " times the noise is left.");
      }
    } else if (excess.ratio() < FAINT) {
      monitor.info(
          "The shear may be less noisy than its weights or shapes suggest; if so, ERROR is too large.");
    }
    return excess.ratio();
  }

  /**
   * A strong lens leaks into B at edges and holes, so this looks at what the fitted lens leaves.
   */
  private Excess withoutLens() {
    Pipeline.Residual residual = pipeline.residualBMode();
    BlankSkies skies = pipeline.blankSkies(draws.seed());
    DoubleStream.Builder drawn = DoubleStream.builder();
    Draws.inOrder(
        Math.min(draws.count(), SECOND_LOOK_DRAWS),
        index -> meanSquare(residual.ofNoise().apply(skies.draw(index))),
        drawn::add,
        "B-mode check",
        monitor);
    double[] expected = drawn.build().toArray();
    double meanSquare = meanSquare(residual.ofData());
    return new Excess(
        Math.sqrt(meanSquare / StatUtils.mean(expected)), excessive(meanSquare, expected));
  }

  private double meanSquare(double[] bMode) {
    return NoiseEnsemble.meanSquare(Vectors.quotient(bMode, error));
  }

  /** The cube root of a χ² is nearly Gaussian. */
  private static boolean excessive(double meanSquare, double[] expected) {
    double[] roots = Arrays.stream(expected).map(Math::cbrt).toArray();
    return expected.length >= FEWEST_DRAWS
        && meanSquare > NOTABLE * NOTABLE * StatUtils.mean(expected)
        && Math.cbrt(meanSquare)
            > StatUtils.mean(roots) + SIGNIFICANT * Math.sqrt(StatUtils.variance(roots));
  }
}

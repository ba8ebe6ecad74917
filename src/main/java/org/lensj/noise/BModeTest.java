package org.lensj.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.lensj.estimator.Pipeline;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/** Lensing makes no B mode, so one above the noise points to systematics. */
final class BModeTest {
  /** Fewer draws than this cannot tell how much the B mode should scatter. */
  private static final int FEWEST_DRAWS = 10;

  /** In standard deviations of the draws; noise alone passes it about once in a thousand maps. */
  private static final double SIGNIFICANT = 3.3;

  /** However significant, an excess below this is within the errors of the weights. */
  private static final double NOTABLE = 1.1;

  private static final double FAINT = 0.5;

  private BModeTest() {}

  /**
   * Reports the B mode's rms over the error, and returns it. The draws' mean (S/N)² say what to
   * expect.
   */
  static double report(
      Pipeline pipeline, double[] bMode, double[] error, double[] draws, Monitor monitor) {
    double ratio = ratio(bMode, error);
    if (!Double.isFinite(ratio)) {
      return ratio;
    }
    monitor.info("B mode: " + Text.number(ratio, 2) + " times the noise, in rms; 1 is expected.");
    if (excessive(ratio, draws)) {
      double residual = ratio(pipeline.residualBMode(), error);
      if (excessive(residual, draws)) {
        monitor.warn(
            "The B mode is "
                + Text.number(residual, 2)
                + " times the noise even with the lens taken out, which points to systematics."
                + " Check the signs of the shapes (--flip), their PSF correction and the weights.");
      } else {
        monitor.info(
            "That excess is the lens leaking in at edges and holes: with it taken out, "
                + Text.number(residual, 2)
                + " is left.");
      }
    } else if (ratio < FAINT && pipeline.estimate().model() == null) {
      monitor.info(
          "The shear may be less noisy than its weights or shapes suggest; if so, ERROR is too large.");
    }
    return ratio;
  }

  private static double ratio(double[] bMode, double[] error) {
    return Math.sqrt(
        NoiseEnsemble.meanSquare(
            IntStream.range(0, error.length).mapToDouble(p -> bMode[p] / error[p]).toArray()));
  }

  /** The cube root of a χ² is nearly Gaussian. */
  private static boolean excessive(double ratio, double[] draws) {
    double[] roots = Arrays.stream(draws).map(Math::cbrt).toArray();
    return draws.length >= FEWEST_DRAWS
        && ratio > NOTABLE
        && Math.cbrt(ratio * ratio)
            > StatUtils.mean(roots) + SIGNIFICANT * Math.sqrt(StatUtils.variance(roots));
  }
}

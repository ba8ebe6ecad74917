package org.lensj.mapping.model;

import org.lensj.data.CellNoise;
import org.lensj.data.ShearField;

/**
 * How far the data's spectrum stands above their noise, as measured and not as declared. It sets
 * the height of the plateau prior and how tightly the solvers must converge.
 *
 * @param level the P·w̄ that would lie above the data's spectrum
 * @param height as much of that as the map can show
 */
public record Precision(double level, double height) {
  /** Biases a map by 1/(1 + 50); more only adds noise at the edges. */
  static final double NOISY = 50;

  static final double NOISE_FREE = 1e5;

  /** Enough for any smoothed map: the solvers' steps grow as the root of the height. */
  private static final double SMOOTHED = 1000;

  /**
   * For data that will be smoothed by σ pixels, which hides the small scales that need the most
   * height.
   */
  public static Precision of(ShearField field, double smoothing) {
    double ratio = ShearPower.of(field).peak() / Math.pow(CellNoise.of(field), 2);
    double level = ratio > NOISY ? Math.min(ratio, NOISE_FREE) : NOISY;
    return new Precision(
        level, Math.min(level, Math.max(NOISE_FREE / (1 + Math.pow(2 * smoothing, 4)), SMOOTHED)));
  }

  public double tolerance() {
    return tolerance(height);
  }

  /**
   * The relative residual at which what a solver has left is far below the noise, under a prior
   * this high.
   */
  static double tolerance(double height) {
    return 5e-4 * Math.sqrt(NOISY / Math.max(height, NOISY));
  }

  /**
   * How much looser than a map's the tolerance of its noise draws may be, for their rms to stay
   * within 1% at the edges. A tight one mostly serves the bias, which draws do not have.
   */
  static double looseningForNoise(double tolerance) {
    return 25 * Math.cbrt(tolerance(NOISY) / tolerance);
  }
}

package org.lensj.mapping;

import java.util.Optional;
import org.lensj.data.Observation;

/**
 * An estimator made ready for one survey. It is given other shear on the same galaxies and weights,
 * from several threads at once, and returns new arrays that are finite over the footprint.
 */
@FunctionalInterface
public interface Inversion {
  /** The unsmoothed κ on the grid, up to a constant. */
  double[] kappa(Observation shear);

  /**
   * A quicker inversion for noise draws that will be smoothed by σ pixels. Its errors must have the
   * same rms everywhere, within a few percent, but need not match one by one.
   */
  default Inversion forNoise(double smoothing) {
    return this;
  }

  /** Whether it reads the galaxies themselves, and not only their cells. */
  default boolean sumsGalaxies() {
    return false;
  }

  /** κ with whatever else the method has to show. Called for the data, never for noise draws. */
  default Estimate explain(Observation shear) {
    return Estimate.of(kappa(shear));
  }

  /**
   * The weight of each pixel in the mean that sets the zero point; if empty, the footprint's mean.
   */
  default Optional<double[]> reference() {
    return Optional.empty();
  }

  /**
   * For a method that shrinks: a random κ of the structure that its fit cannot resolve, which is
   * error too.
   */
  default Optional<double[]> unresolved(long seed) {
    return Optional.empty();
  }

  /** The standard error of the unsmoothed κ, where the method has a formula for it. */
  default Optional<double[]> analyticError() {
    return Optional.empty();
  }
}

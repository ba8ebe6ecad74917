package org.lensj.mapping;

import java.util.Optional;
import org.lensj.data.Observation;
import org.lensj.report.Monitor;

/**
 * A method of making κ from shear. Smoothing, the zero point, reduced shear, B modes and error maps
 * are added by the pipeline, the same for all.
 */
public interface Estimator {
  /**
   * Does all that depends only on the survey, and fixes any prior that is fitted to the data.
   *
   * @param smoothing the σ, in pixels, with which the pipeline will smooth the result
   */
  Inversion prepare(Observation data, double smoothing, Monitor monitor);

  /** Whether the map needs smoothing to be read, so that users get some without asking. */
  default boolean needsSmoothing() {
    return true;
  }

  /**
   * For a method that is not linear, a linear one that says how significant its structure is, and
   * whether the data have a B mode.
   */
  default Optional<Estimator> detector() {
    return Optional.empty();
  }

  /**
   * Roughly how many arrays of the grid's size one solve holds at once, to refuse a job too large.
   */
  default double workingPlanes() {
    return 24;
  }
}

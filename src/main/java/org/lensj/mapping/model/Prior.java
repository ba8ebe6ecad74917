package org.lensj.mapping.model;

import java.util.function.DoubleUnaryOperator;
import org.lensj.data.ShearField;
import org.lensj.report.Monitor;

/** Chooses the Gaussian prior of the maximum probability method. */
@FunctionalInterface
public interface Prior {
  /**
   * The prior power of κ, in units of the noise power 1/w̄.
   *
   * @param power as a function of the wavenumber in cycles a pixel
   * @param limit the wavenumber beyond which there is none
   * @param tolerance the relative residual to solve to
   */
  record Spectrum(DoubleUnaryOperator power, double limit, double tolerance) {}

  /** The spectrum for these data, which will be smoothed by σ pixels. */
  Spectrum spectrum(ShearField field, double smoothing, Monitor monitor);
}

package org.lensj.estimator;

import org.lensj.field.ShearField;
import org.lensj.report.Monitor;

/**
 * The paper's choice: white, and so far above signal and noise that the map does not depend on it.
 * It falls away where the smoothing leaves nothing, and before there are more modes than cells with
 * data, since modes that live in the gaps would soak up the signal.
 */
public record PlateauPrior() implements Prior {
  @Override
  public Spectrum spectrum(ShearField field, double smoothing, Monitor monitor) {
    Precision precision = Precision.of(field);
    double height = precision.height();
    double sampling = Math.sqrt(Depth.filledFraction(field));
    double knee = Math.min(0.3 / smoothing, sampling / Math.pow(height, 0.25));
    // Precise data still have signal beyond the smoothing, which would leak in if it were not
    // fitted.
    double limit =
        Math.min(0.45 / smoothing, 0.4 * sampling) * Math.pow(height / Precision.NOISY, 0.25);
    return new Spectrum(k -> height / (1 + square(square(k / knee))), limit, precision.tolerance());
  }

  private static double square(double value) {
    return value * value;
  }
}

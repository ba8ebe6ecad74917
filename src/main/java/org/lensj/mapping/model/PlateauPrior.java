package org.lensj.mapping.model;

import org.lensj.data.ShearField;
import org.lensj.report.Monitor;

/**
 * The paper's choice: white, and so far above the noise that the map does not depend on it. It
 * falls away where the smoothing leaves nothing, and before there are more modes than cells with
 * data, since modes that live in the gaps would soak up the signal. Where the data's own spectrum
 * is higher, it is raised above that at low k.
 */
public record PlateauPrior() implements Prior {
  /** The raised part is left out where it has fallen to this power. */
  private static final double NEGLIGIBLE = 5;

  @Override
  public Spectrum spectrum(ShearField field, double smoothing, Monitor monitor) {
    Precision precision = Precision.of(field, smoothing);
    // Cells with data per pixel along a line. Both parts end, at their highest, in (sampling/k)⁴.
    double sampling = Math.sqrt(Depth.filledFraction(field));
    double knee = Math.min(0.3 / smoothing, sampling / Math.pow(Precision.NOISY, 0.25));
    double raisedKnee =
        sampling * Math.pow(precision.level(), 0.25) / Math.sqrt(Precision.NOISE_FREE);
    double limit =
        Math.max(
            Math.min(0.45 / smoothing, 0.4 * sampling),
            raisedKnee * Math.pow(precision.height() / NEGLIGIBLE, 0.25));
    return new Spectrum(
        k ->
            Math.max(
                Precision.NOISY * falling(k / knee), precision.height() * falling(k / raisedKnee)),
        limit,
        precision.tolerance());
  }

  private static double falling(double x) {
    return 1 / (1 + x * x * x * x);
  }
}

package org.lensj.measure.aperture;

import java.util.List;
import org.lensj.cosmos.Lens;

/**
 * A weighted sum of the shear, with its error from shape noise.
 *
 * @param patches its weights, gathered into a few hundred places
 */
public record ShearSum(double value, double error, List<Patch> patches) {
  /** The weights of γ1 and γ2 at a place. */
  public record Patch(double x, double y, double weight1, double weight2) {}

  /** What the same sum would make of another shear, to a few percent. */
  public double of(Lens shear) {
    double sum = 0;
    for (Patch patch : patches) {
      Lens.Sample sample = shear.at(patch.x, patch.y);
      sum += patch.weight1 * sample.g1() + patch.weight2 * sample.g2();
    }
    return sum;
  }

  ShearSum times(double factor) {
    return new ShearSum(
        factor * value,
        factor * error,
        patches.stream()
            .map(p -> new Patch(p.x, p.y, factor * p.weight1, factor * p.weight2))
            .toList());
  }
}

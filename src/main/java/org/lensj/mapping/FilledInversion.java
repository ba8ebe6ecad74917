package org.lensj.mapping;

import java.util.Optional;
import java.util.function.Function;
import org.lensj.data.Observation;
import org.lensj.mapping.model.DenseShear;
import org.lensj.mapping.model.GapFilling;

/**
 * A method that needs the shear on every pixel, with the gaps filled for it.
 *
 * @param integral makes κ of complete shear
 */
public record FilledInversion(
    GapFilling gaps, Function<DenseShear, double[]> integral, Optional<double[]> reference)
    implements Inversion {
  public FilledInversion(GapFilling gaps, Function<DenseShear, double[]> integral) {
    this(gaps, integral, Optional.empty());
  }

  @Override
  public double[] kappa(Observation shear) {
    return integral.apply(gaps.complete(shear.field()));
  }

  @Override
  public Inversion forNoise(double smoothing) {
    return new FilledInversion(gaps.forNoise(smoothing), integral, reference);
  }
}

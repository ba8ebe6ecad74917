package org.lensj.mapping.halo;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.lensj.numerics.Seeds;

/**
 * The structure that the data are too noisy to show. The fitted model lacks it, so noise draws on
 * the model miss it too. For a Wiener filter W the error has power P(1 − W), of which such draws
 * find P(1 − W)(2W − W²); this is the remaining P(1 − W)³.
 */
final class UnresolvedStructure {
  private final Hartley box;
  private final double[] amplitude;

  /** The spectrum is that of all but the listed haloes. */
  UnresolvedStructure(SurveyResponse response, FieldSpectrum spectrum) {
    box = response.box();
    double weight = response.meanWeight();
    amplitude =
        Arrays.stream(spectrum.power(response))
            .map(power -> Math.sqrt(power / Math.pow(1 + weight * power, 3)))
            .toArray();
  }

  /** A Gaussian realisation on the grid. */
  double[] draw(long seed) {
    RandomGenerator random = Seeds.stream(seed, 0);
    return box.image(Arrays.stream(amplitude).map(a -> a * random.nextGaussian()).toArray());
  }
}

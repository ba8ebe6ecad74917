package org.lensj.mapping;

import java.util.Arrays;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockSurvey;
import org.lensj.data.Observation;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;

/**
 * What a method gets wrong on the noise-free shear of a known lens.
 *
 * @param map the estimate minus the truth, less the mean of that; NaN in the holes
 * @param error its standard deviation over the truth's
 */
public record Bias(double[] map, double error) {
  public static Bias of(Estimator estimator, Lens lens, MockSurvey survey, Monitor monitor) {
    Observation data = Observation.of(survey.stack(lens, 0));
    double[] seen = Vectors.indicator(data.field().footprint());
    double[] truth = survey.kappa(lens);
    double[] map = new Pipeline(estimator, data, MapSettings.PLAIN, monitor).estimate().kappa();
    Vectors.add(map, -1, truth);
    Vectors.shift(map, -Vectors.weightedMean(map, seen));
    return new Bias(map, Math.sqrt(variance(map, seen) / variance(truth, seen)));
  }

  private static double variance(double[] image, double[] seen) {
    double mean = Vectors.weightedMean(image, seen);
    return Vectors.weightedMean(
        Arrays.stream(image).map(v -> Math.pow(v - mean, 2)).toArray(), seen);
  }
}

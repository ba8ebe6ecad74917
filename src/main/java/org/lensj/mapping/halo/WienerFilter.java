package org.lensj.mapping.halo;

import java.util.Arrays;
import org.lensj.data.ShearField;
import org.lensj.numerics.ConjugateGradient;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;

/** The most probable field under given haloes, with the true weights and mask. */
final class WienerFilter {
  /** The χ² a mode that a solve may leave: an error of about 1% of the field's own uncertainty. */
  private static final double PRECISION = 1e-5;

  private static final int MOST_STEPS = 150;

  private final SurveyResponse response;
  private final double[] power;
  private final double[] variance;
  private final double allowedMisfit;

  WienerFilter(SurveyResponse response, FieldSpectrum spectrum) {
    this.response = response;
    power = spectrum.power(response);
    double weight = response.meanWeight();
    variance = Arrays.stream(power).map(p -> p / (1 + p * weight)).toArray();
    allowedMisfit = PRECISION * (1 + weight * Arrays.stream(variance).sum());
  }

  double[] power() {
    return power;
  }

  /** Q = w/(1 + wP) of every mode, as it would be if every pixel had this weight. */
  double[] precision(double weight) {
    double[] precision = new double[power.length];
    Arrays.setAll(precision, m -> weight / (1 + weight * power[m]));
    return precision;
  }

  /** Solves (1/P + DᴴwD) f = Dᴴw(γ − Dh), starting from a guess. */
  double[] field(ShearField data, double[] haloes, double[] guess, Monitor monitor) {
    double[] gradient = response.score(data, Vectors.add(haloes.clone(), 1, guess));
    double misfit = 0;
    for (int m = 0; m < power.length; m++) {
      gradient[m] -= guess[m] / power[m];
      misfit += variance[m] * gradient[m] * gradient[m];
    }
    if (misfit <= allowedMisfit) {
      return guess;
    }
    double tolerance = Math.sqrt(allowedMisfit / misfit);
    double[] change =
        ConjugateGradient.solve(this::apply, gradient, variance, tolerance, MOST_STEPS, monitor)
            .x();
    return Vectors.add(change, 1, guess);
  }

  private void apply(double[] in, double[] out) {
    double[] curvature = response.curvature(in);
    for (int m = 0; m < out.length; m++) {
      out[m] = curvature[m] + in[m] / power[m];
    }
  }
}

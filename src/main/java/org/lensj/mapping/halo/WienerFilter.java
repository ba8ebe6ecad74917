package org.lensj.mapping.halo;

import java.util.Arrays;
import org.lensj.data.ShearField;
import org.lensj.mapping.model.Solver;
import org.lensj.numerics.ConjugateGradient;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;

/** The most probable field under given haloes, with the true weights and mask. */
final class WienerFilter {
  /** The χ² a mode that a solve may leave: an error of about 1% of the field's own uncertainty. */
  private static final double PRECISION = 1e-5;

  private static final int MOST_STEPS = 1000;

  private final SurveyResponse response;
  private final double[] power;
  private final double[] variance;

  /** About how many modes the data measure. */
  private final double modes;

  /**
   * A solution.
   *
   * @param score Dᴴw(γ − Dκ) for the haloes and this field together
   */
  record Filtered(double[] field, double[] score) {}

  WienerFilter(SurveyResponse response, FieldSpectrum spectrum) {
    this.response = response;
    power = spectrum.power(response);
    double weight = response.meanWeight();
    variance = Arrays.stream(power).map(p -> p / (1 + p * weight)).toArray();
    modes = 1 + weight * Arrays.stream(variance).sum();
  }

  /** The solver for every filter of one map, so that it warns only once. */
  static Solver solver(Monitor monitor) {
    return new Solver("halo method's field", Math.sqrt(PRECISION), MOST_STEPS, monitor);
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

  /** A fit's field under other haloes, as it would be in a survey of even depth. */
  double[] guess(HaloFit fit, double[] haloes) {
    double weight = response.meanWeight();
    double[] guess = fit.field().clone();
    // The mean of κ, mode 0, has no shear.
    for (int m = 1; m < guess.length; m++) {
      guess[m] += weight * variance[m] * (fit.haloes()[m] - haloes[m]);
    }
    return guess;
  }

  /** Solves (1/P + DᴴwD) f = Dᴴw(γ − Dh), starting from a guess. */
  Filtered field(ShearField data, double[] haloes, double[] guess, Solver solver) {
    double[] gradient = response.score(data, Vectors.add(haloes.clone(), 1, guess));
    double misfit = 0;
    for (int m = 0; m < power.length; m++) {
      gradient[m] -= guess[m] / power[m];
      misfit += variance[m] * gradient[m] * gradient[m];
    }
    ConjugateGradient.Solution change =
        solver.solve(this::apply, gradient, variance, Math.sqrt(misfit / modes));
    double[] field = Vectors.add(change.x(), 1, guess);
    double[] score = change.left();
    for (int m = 0; m < power.length; m++) {
      score[m] += field[m] / power[m];
    }
    return new Filtered(field, score);
  }

  private void apply(double[] in, double[] out) {
    for (int m = 0; m < out.length; m++) {
      out[m] = in[m] / power[m];
    }
    response.addCurvature(in, out);
  }
}

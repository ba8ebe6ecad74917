package org.lensj.mapping.halo;

import org.lensj.numerics.Parallel;
import org.lensj.numerics.Vectors;

/**
 * The local noise of every atom. The exact aᵀQa would cost a solve an atom, so it is taken from a
 * uniform survey as deep as the mean weight under the atom's own shear.
 */
final class MatchedFilter {
  /** Outside the footprint, an atom needs this share of the mean weight beneath it. */
  private static final double LEAST_COVER = 0.3;

  /** The depths, over the mean, at which aᵀQa is tabulated: a geometric series. */
  private static final double SHALLOWEST = 0.01;

  private static final double DEPTH_RATIO = 2;
  private static final int DEPTHS = 16;

  private final Atoms atoms;
  private final int nx;
  private final double[] precision;
  private final double[][] noise;

  MatchedFilter(SurveyResponse response, Atoms atoms, WienerFilter wiener) {
    this.atoms = atoms;
    nx = response.box().nx();
    precision = wiener.precision(response.meanWeight());
    Hartley whole = response.box().whole();
    double[] weights = response.box().spectrum(response.survey().weight());
    noise = new double[atoms.sizes()][];
    Parallel.forEach(
        atoms.sizes(),
        size -> {
          double[] window = window(response, whole, atoms.filter(size));
          double[] local = response.box().image(Hartley.product(window, weights));
          noise[size] = noise(response, local, logNoise(response, wiener, atoms.filter(size)));
        });
  }

  /** Q at the mean weight. */
  double[] precision() {
    return precision;
  }

  /** The standard error of one size's amplitude at each pixel; 0 where no atom may lie. */
  double[] noise(int size) {
    return noise[size];
  }

  /** An atom's amplitude over its standard error. */
  double strength(Atom atom) {
    double error = noise[atom.size()][atom.y() * nx + atom.x()];
    return error > 0 ? atom.amplitude() / error : 0;
  }

  /** The S/N of every size at every pixel, from the gradient of the log-likelihood. */
  double[][] signal(double[] score) {
    double[][] signal = atoms.correlate(score);
    for (int size = 0; size < signal.length; size++) {
      Vectors.multiply(signal[size], noise[size]);
    }
    return signal;
  }

  /** The filter that averages over the squared shear of an atom, less what the field explains. */
  private double[] window(SurveyResponse response, Hartley whole, double[] atom) {
    double[][] shear = whole.filtered(Hartley.product(atom, precision), response.shearFilters());
    double[] squared =
        Vectors.add(Hartley.product(shear[0], shear[0]), 1, Hartley.product(shear[1], shear[1]));
    double[] window = whole.convolution(squared);
    return Vectors.times(1 / window[0], window);
  }

  private static double[] logNoise(SurveyResponse response, WienerFilter wiener, double[] atom) {
    double[] power = wiener.power();
    double[] table = new double[DEPTHS];
    for (int d = 0; d < DEPTHS; d++) {
      double variance = 1 / (response.meanWeight() * SHALLOWEST * Math.pow(DEPTH_RATIO, d));
      double sum = 0;
      // The mean of κ, mode 0, has no shear.
      for (int m = 1; m < atom.length; m++) {
        sum += atom[m] * atom[m] / (variance + power[m]);
      }
      table[d] = -0.5 * Math.log(sum / atom.length);
    }
    return table;
  }

  private static double[] noise(SurveyResponse response, double[] localWeight, double[] logNoise) {
    boolean[] footprint = response.survey().footprint();
    double[] noise = new double[localWeight.length];
    for (int p = 0; p < noise.length; p++) {
      double depth = localWeight[p] / response.meanWeight();
      if (depth > (footprint[p] ? SHALLOWEST : LEAST_COVER)) {
        double at = Math.log(depth / SHALLOWEST) / Math.log(DEPTH_RATIO);
        int below = Math.min((int) at, DEPTHS - 2);
        noise[p] =
            Math.exp(logNoise[below] + (at - below) * (logNoise[below + 1] - logNoise[below]));
      }
    }
    return noise;
  }
}

package org.lensj.mapping.halo;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.lensj.data.ShearField;
import org.lensj.numerics.Minimum;

/**
 * The field's power law, which levels off at the size of the grid.
 *
 * @param logPower ln(P·w̄) at a wavelength of {@link #PIVOT} spacings
 */
record FieldSpectrum(double logPower, double slope) {
  private static final double PIVOT = 20;
  private static final double LEAST_LOG_POWER = -4;
  private static final double MOST_LOG_POWER = 20;
  private static final double STEEPEST = -4;
  private static final double SHALLOWEST = -1;

  /** A weak prior on the slope, for fields that hold too little power to measure it. */
  private static final double USUAL_SLOPE = -1.8;

  private static final double SLOPE_SCATTER = 0.3;
  private static final double RINGS_PER_E_FOLD = 5;

  /** In cycles a pixel; below it, edges leak the signal into B. */
  private static final double FLOOR_FROM = 0.25;

  private static final double LOG_POWER_STEP = 0.02;

  /**
   * The best fit, by Whittle's likelihood, to the E modes of what some haloes leave of the data.
   */
  static FieldSpectrum fit(SurveyResponse response, ShearField data, double[] haloes) {
    return best(response, rings(response, response.weightedResidual(data, haloes)));
  }

  /**
   * The posterior mean of the power, under a prior that is flat in it. A field too faint to detect
   * fits best as none, yet may be there, and errors must allow for it.
   */
  static FieldSpectrum expected(SurveyResponse response, ShearField data, double[] haloes) {
    List<Ring> rings = rings(response, response.weightedResidual(data, haloes));
    FieldSpectrum best = best(response, rings);
    double least = best.misfit(response, rings);
    double sum = 0;
    double total = 0;
    for (double log = LEAST_LOG_POWER; log < best.logPower + 4; log += LOG_POWER_STEP) {
      double misfit = new FieldSpectrum(log, best.slope).misfit(response, rings);
      double weight = Math.exp(log + (least - misfit) / 2);
      sum += weight * Math.exp(log);
      total += weight;
    }
    return total > 0 ? new FieldSpectrum(Math.log(sum / total), best.slope) : best;
  }

  private static FieldSpectrum best(SurveyResponse response, List<Ring> rings) {
    DoubleFunction<Minimum> bestPower =
        n ->
            Minimum.of(
                power -> new FieldSpectrum(power, n).misfit(response, rings),
                LEAST_LOG_POWER,
                MOST_LOG_POWER);
    double slope = Minimum.of(n -> bestPower.apply(n).value(), STEEPEST, SHALLOWEST).point();
    return new FieldSpectrum(bestPower.apply(slope).point(), slope);
  }

  /** The spectrum with a share of its power. */
  FieldSpectrum times(double share) {
    return new FieldSpectrum(logPower + Math.log(share), slope);
  }

  /** P of every mode. */
  double[] power(SurveyResponse response) {
    return response
        .box()
        .filter((kx, ky) -> overNoise(response, kx * kx + ky * ky) / response.meanWeight());
  }

  private double overNoise(SurveyResponse response, double squaredK) {
    double lowest = 1.0 / Math.max(response.box().nx(), response.box().ny());
    double pivot = 1 / (PIVOT * response.spacing());
    return Math.exp(
        logPower + slope / 2 * Math.log((squaredK + lowest * lowest) / (pivot * pivot)));
  }

  /**
   * Independent modes of about one k, with their mean power in units of the noise that w declares.
   */
  private record Ring(double k, double modes, double power, double noise) {}

  private double misfit(SurveyResponse response, List<Ring> rings) {
    double sum = Math.pow((slope - USUAL_SLOPE) / SLOPE_SCATTER, 2);
    for (Ring ring : rings) {
      double expected = ring.noise + overNoise(response, ring.k * ring.k);
      sum += ring.modes * (Math.log(expected) + ring.power / expected);
    }
    return sum;
  }

  private static List<Ring> rings(SurveyResponse response, double[][] residual) {
    Hartley box = response.box();
    double[][] shear = {box.spectrum(residual[0]), box.spectrum(residual[1])};
    double[][] d = response.shearFilters();
    double[] k = response.wavenumbers();
    double side = Math.max(box.nx(), box.ny());
    double[][] sums = new double[(int) (RINGS_PER_E_FOLD * Math.log(side)) + 2][3];
    double bPower = 0;
    int modes = 0;
    for (int m = 0; m < k.length; m++) {
      if (k[m] > 0 && k[m] < 0.5) {
        double e = d[0][m] * shear[0][m] + d[1][m] * shear[1][m];
        double b = d[0][m] * shear[1][m] - d[1][m] * shear[0][m];
        double[] ring = sums[(int) Math.max(0, RINGS_PER_E_FOLD * Math.log(k[m] * side) + 1)];
        ring[0]++;
        ring[1] += k[m];
        ring[2] += e * e;
        if (k[m] >= FLOOR_FROM) {
          bPower += b * b;
          modes++;
        }
      }
    }
    double share = (double) response.survey().footprintSize() / box.modes();
    double declared = share * response.meanWeight();
    // Uneven weights scatter signal into both modes alike, so B measures the floor under E.
    double noise = Math.max(bPower / modes / declared, 1e-6);
    return Arrays.stream(sums)
        .filter(ring -> ring[0] > 0)
        .map(
            ring ->
                new Ring(ring[1] / ring[0], share * ring[0], ring[2] / ring[0] / declared, noise))
        .toList();
  }
}

package org.lensj.catalog.selection;

import java.util.Arrays;

/**
 * The mean shape of the galaxies that each sheared step selects. Their difference over the shear is
 * the response, selection included (Sheldon and Huff 2017; Sheldon et al. 2020).
 */
final class StepSums {
  /** The sky is dealt into so many sets of patches, for a jackknife. */
  private static final int SETS = 64;

  /** Patches a degree: a galaxy's five detections nearly always share one. */
  private static final double PATCHES = 40;

  private final double[] weight = new double[4 * SETS];
  private final double[] shape = new double[4 * SETS];

  /** A response, and its standard error. */
  record Measured(double value, double error) {}

  static int set(double ra, double dec) {
    long patch = (long) Math.floor(ra * PATCHES) * 0x10001 + (long) Math.floor(dec * PATCHES);
    return (int) (patch * 0x9e3779b97f4a7c15L >>> 58);
  }

  void add(int step, int set, double w, double e) {
    weight[step * SETS + set] += w;
    shape[step * SETS + set] += w * e;
  }

  void add(StepSums other) {
    Arrays.setAll(weight, k -> weight[k] + other.weight[k]);
    Arrays.setAll(shape, k -> shape[k] + other.shape[k]);
  }

  /** The mean over the components that have both of their steps; NaN if neither has. */
  Measured response(double step) {
    double value = without(-1) / (2 * step);
    double squares = 0;
    for (int set = 0; set < SETS; set++) {
      double change = without(set) / (2 * step) - value;
      squares += Double.isNaN(change) ? 0 : change * change;
    }
    return new Measured(value, Math.sqrt(squares));
  }

  private double without(int set) {
    return Arrays.stream(new double[] {mean(0, set) - mean(1, set), mean(2, set) - mean(3, set)})
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private double mean(int step, int leftOut) {
    double sum = 0;
    double total = 0;
    for (int set = 0; set < SETS; set++) {
      sum += set == leftOut ? 0 : shape[step * SETS + set];
      total += set == leftOut ? 0 : weight[step * SETS + set];
    }
    return sum / total;
  }
}

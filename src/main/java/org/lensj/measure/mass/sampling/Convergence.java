package org.lensj.measure.mass.sampling;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How well some chains have sampled their worst parameter, from their halves, as in Gelman et al.,
 * Bayesian Data Analysis, 3rd edition, section 11.5. Values are replaced by their ranks, since the
 * results are percentiles.
 *
 * @param independent the effective number of samples
 * @param disagreement R̂, which is 1 for chains that agree
 */
public record Convergence(double independent, double disagreement) {
  private static final double AGREED = 1.02;
  private static final int LONGEST_LAG = 1000;

  static Convergence of(List<List<double[]>> chains) {
    int length = chains.get(0).size() / 2;
    double independent = Double.POSITIVE_INFINITY;
    double disagreement = 0;
    for (int p = 0; p < chains.get(0).get(0).length; p++) {
      double[] values = new double[2 * chains.size() * length];
      for (int i = 0; i < values.length; i++) {
        values[i] = chains.get(i / (2 * length)).get(i % (2 * length))[p];
      }
      double[] sorted = values.clone();
      Arrays.sort(sorted);
      double[][] halves = new double[2 * chains.size()][length];
      for (int i = 0; i < values.length; i++) {
        halves[i / length][i % length] = Arrays.binarySearch(sorted, values[i]);
      }
      Convergence one = of(halves);
      independent = Math.min(independent, one.independent());
      disagreement = Math.max(disagreement, one.disagreement());
    }
    return new Convergence(independent, disagreement);
  }

  private static Convergence of(double[][] halves) {
    int length = halves[0].length;
    double within =
        StatUtils.mean(Arrays.stream(halves).mapToDouble(StatUtils::variance).toArray());
    double between =
        StatUtils.variance(Arrays.stream(halves).mapToDouble(StatUtils::mean).toArray());
    if (!(within > 0)) {
      return new Convergence(1, Double.POSITIVE_INFINITY);
    }
    double variance = within * (length - 1) / length + between;
    double time = -1;
    for (int lag = 0; lag + 1 < Math.min(length, LONGEST_LAG); lag += 2) {
      double pair = 2 - (variogram(halves, lag) + variogram(halves, lag + 1)) / (2 * variance);
      if (pair < 0) {
        break;
      }
      time += 2 * pair;
    }
    return new Convergence(
        halves.length * length / Math.max(time, 1), Math.sqrt(variance / within));
  }

  private static double variogram(double[][] halves, int lag) {
    double sum = 0;
    for (double[] half : halves) {
      for (int i = lag; i < half.length; i++) {
        sum += (half[i] - half[i - lag]) * (half[i] - half[i - lag]);
      }
    }
    return sum / (halves.length * (halves[0].length - lag));
  }

  public boolean agreed() {
    return disagreement < AGREED;
  }
}

package org.lensj.cosmos;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * How the sources' weight is shared among redshifts.
 *
 * @param share of each redshift; they are scaled to sum to 1
 */
public record SourceDistribution(double[] redshift, double[] share) {
  /** A catalogue's redshifts are gathered in bins this wide in ln(1 + z). */
  private static final double BIN = 0.01;

  public SourceDistribution {
    double total = Arrays.stream(share).sum();
    share = Arrays.stream(share).map(part -> part / total).toArray();
  }

  /** Every source at one redshift. */
  public static SourceDistribution at(double redshift) {
    return new SourceDistribution(new double[] {redshift}, new double[] {1});
  }

  /** n(z) ∝ z²·exp(−z/z0), whose mean is 3·z0. */
  public static SourceDistribution ofDepth(double z0) {
    double[] z = IntStream.range(0, 140).mapToDouble(i -> (i + 0.5) * z0 / 10).toArray();
    return new SourceDistribution(
        z, Arrays.stream(z).map(v -> v * v * Math.exp(-v / z0)).toArray());
  }

  /** The histogram of the galaxies that have a weight, and a redshift above 0. */
  public static SourceDistribution ofGalaxies(double[] redshift, double[] weight) {
    double[] sum = new double[(int) (Math.log1p(1100) / BIN)];
    double[] moment = new double[sum.length];
    for (int g = 0; g < redshift.length; g++) {
      if (weight[g] > 0 && redshift[g] > 0) {
        int bin = Math.min((int) (Math.log1p(redshift[g]) / BIN), sum.length - 1);
        sum[bin] += weight[g];
        moment[bin] += weight[g] * redshift[g];
      }
    }
    int[] filled = IntStream.range(0, sum.length).filter(bin -> sum[bin] > 0).toArray();
    return new SourceDistribution(
        Arrays.stream(filled).mapToDouble(bin -> moment[bin] / sum[bin]).toArray(),
        Arrays.stream(filled).mapToDouble(bin -> sum[bin]).toArray());
  }

  /** The mean of a function of redshift. */
  public double mean(DoubleUnaryOperator function) {
    double sum = 0;
    for (int i = 0; i < share.length; i++) {
      sum += share[i] * function.applyAsDouble(redshift[i]);
    }
    return sum;
  }

  /** The highest redshift that has sources. */
  public double farthest() {
    return IntStream.range(0, share.length)
        .filter(i -> share[i] > 0)
        .mapToDouble(i -> redshift[i])
        .max()
        .orElseThrow();
  }

  /** The index of a redshift, drawn by its share. */
  int draw(RandomGenerator random) {
    double left = random.nextDouble();
    int i = 0;
    while (i < share.length - 1 && left >= share[i]) {
      left -= share[i++];
    }
    return i;
  }
}

package org.lensj.measure.stacking;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Patches of sky with about equal numbers of the lenses that have pairs, so that lenses off the
 * survey leave none empty.
 *
 * @param patchOfGroup for each of {@link PairSums}'s groups
 * @param width the median angle in radians from a patch's centre to the nearest other's
 */
record Jackknife(int patches, int[] patchOfGroup, double width) {
  /** At most so many patches; fewer if lenses are few, or share their places. */
  static Jackknife of(PairSums sums, int wanted) {
    int[] group = sums.groups();
    double[] directions = sums.lenses().directions();
    double[] centres = centres(directions, group, sums.groupCount());
    int[] used = IntStream.range(0, group.length).filter(sums::paired).map(l -> group[l]).toArray();
    int[] filled = Arrays.stream(used).distinct().sorted().toArray();
    double[] places = new double[3 * filled.length];
    Arrays.setAll(places, k -> centres[3 * filled[k / 3] + k % 3]);
    int[] patch =
        new SkyPatches(places, Math.max(1, Math.min(wanted, filled.length))).locate(centres);
    int[] kept = Arrays.stream(filled).map(g -> patch[g]).distinct().sorted().toArray();
    Arrays.setAll(patch, g -> Math.max(0, Arrays.binarySearch(kept, patch[g])));
    int[] ofFilled = Arrays.stream(filled).map(g -> patch[g]).toArray();
    return new Jackknife(kept.length, patch, spacing(centres(places, ofFilled, kept.length)));
  }

  private static double[] centres(double[] vectors, int[] owner, int owners) {
    double[] sums = new double[3 * owners];
    int[] counts = new int[owners];
    for (int k = 0; k < vectors.length; k++) {
      sums[3 * owner[k / 3] + k % 3] += vectors[k];
      counts[owner[k / 3]] += k % 3 == 0 ? 1 : 0;
    }
    Arrays.setAll(sums, k -> sums[k] / Math.max(1, counts[k / 3]));
    return sums;
  }

  private static double spacing(double[] centres) {
    double[] nearest = new double[centres.length / 3];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (int a = 0; a < nearest.length; a++) {
      for (int b = 0; b < nearest.length; b++) {
        double squared = 0;
        for (int k = 0; k < 3; k++) {
          squared += Math.pow(centres[3 * a + k] - centres[3 * b + k], 2);
        }
        nearest[a] = a == b ? nearest[a] : Math.min(nearest[a], squared);
      }
    }
    Arrays.sort(nearest);
    return Math.sqrt(nearest[nearest.length / 2]);
  }

  /** (N − 1)/N Σ(x − x̄)(x − x̄)ᵀ, over the estimates that each leave out one of N patches. */
  static double[][] covariance(List<double[]> estimates) {
    int n = estimates.size();
    double[] mean = new double[estimates.get(0).length];
    estimates.forEach(x -> Arrays.setAll(mean, i -> mean[i] + x[i] / n));
    double[][] covariance = new double[mean.length][mean.length];
    for (double[] x : estimates) {
      for (int i = 0; i < mean.length; i++) {
        for (int j = 0; j < mean.length; j++) {
          covariance[i][j] += (x[i] - mean[i]) * (x[j] - mean[j]) * (n - 1) / n;
        }
      }
    }
    return covariance;
  }
}

package org.lensj.data;

/** Distances on a grid in linear time, after Felzenszwalb and Huttenlocher (2012). */
final class Distances {
  private Distances() {}

  /**
   * Replaces each f(p) by the least f(q) + |p − q|². With f = 0 on a set and +∞ off it, that is the
   * squared distance to the set; with f = −r² at the centres of discs, it is negative inside them.
   */
  static void lowerEnvelope(double[] f, int nx, int ny) {
    int longer = Math.max(nx, ny);
    int[] apex = new int[longer];
    double[] height = new double[longer];
    double[] from = new double[longer];
    for (int i = 0; i < nx; i++) {
      line(f, i, nx, ny, apex, height, from);
    }
    for (int j = 0; j < ny; j++) {
      line(f, j * nx, 1, nx, apex, height, from);
    }
  }

  private static void line(
      double[] f, int start, int stride, int length, int[] apex, double[] height, double[] from) {
    int count = 0;
    for (int q = 0; q < length; q++) {
      double value = f[start + q * stride];
      if (value == Double.POSITIVE_INFINITY) {
        continue;
      }
      double crossing = Double.NEGATIVE_INFINITY;
      for (; count > 0; count--) {
        int p = apex[count - 1];
        crossing = ((value - height[count - 1]) / (q - p) + q + p) / 2;
        if (crossing > from[count - 1]) {
          break;
        }
      }
      apex[count] = q;
      height[count] = value;
      from[count++] = crossing;
    }
    for (int q = 0, k = 0; count > 0 && q < length; q++) {
      while (k + 1 < count && from[k + 1] < q) {
        k++;
      }
      f[start + q * stride] = height[k] + (double) (q - apex[k]) * (q - apex[k]);
    }
  }
}

package org.lensj.picture;

import java.util.Arrays;

/** The values at the two ends of a colour bar or an axis. */
public record Range(double low, double high) {
  private static final int SAMPLES = 20_000;
  private static final double TAIL = 0.002;

  /** Up to an image's peak, from above its few lowest pixels, which are noise at the edge. */
  public static Range forDisplay(double[] image) {
    int stride = image.length / SAMPLES | 1;
    double[] sample = new double[image.length / stride + 1];
    int count = 0;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int p = 0; p < image.length; p++) {
      if (Double.isFinite(image[p])) {
        low = Math.min(low, image[p]);
        high = Math.max(high, image[p]);
        if (p % stride == 0) {
          sample[count++] = image[p];
        }
      }
    }
    Arrays.sort(sample, 0, count);
    double floor = sample[(int) (TAIL * count)];
    return spanning(count > 0 && floor < high ? floor : low, high);
  }

  /** A range of some width, even if the two are equal or there were no values. */
  static Range spanning(double low, double high) {
    if (!(low <= high)) {
      return new Range(0, 1);
    }
    double size = Math.max(Math.abs(low), Math.abs(high));
    if (high - low > 1e-9 * size) {
      return new Range(low, high);
    }
    double margin = size == 0 ? 1 : size / 10;
    return new Range(low - margin, high + margin);
  }

  public double width() {
    return high - low;
  }

  /** 0 at the low end and 1 at the high end. */
  public double fraction(double value) {
    return (value - low) / width();
  }
}

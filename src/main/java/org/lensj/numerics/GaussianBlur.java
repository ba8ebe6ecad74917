package org.lensj.numerics;

import java.util.Arrays;

/** Convolution with a Gaussian, taking the image as zero beyond its edges. */
public final class GaussianBlur {
  private static final double REACH = 4;

  private final int nx;
  private final int ny;
  private final double[] taps;

  /** A blur of an nx × ny image, with σ in pixels. */
  public GaussianBlur(int nx, int ny, double sigma) {
    this.nx = nx;
    this.ny = ny;
    taps = new double[1 + (int) Math.min(Math.ceil(REACH * sigma), Math.max(nx, ny))];
    taps[0] = 1;
    double sum = 1;
    for (int d = 1; d < taps.length; d++) {
      taps[d] = Math.exp(-0.5 * d * d / (sigma * sigma));
      sum += 2 * taps[d];
    }
    for (int d = 0; d < taps.length; d++) {
      taps[d] /= sum;
    }
  }

  /** The blurred copy. */
  public double[] apply(double[] image) {
    // Whole lines at equal indices are what the compiler vectorises, so both passes work across
    // lines.
    double[][] rows = new double[ny][];
    Arrays.setAll(rows, j -> Arrays.copyOfRange(image, j * nx, (j + 1) * nx));
    double[][] columns = acrossLines(Lines.transposed(acrossLines(rows)));
    return Lines.interleaved(columns);
  }

  private double[][] acrossLines(double[][] lines) {
    double[][] blurred = new double[lines.length][];
    double[] outside = new double[lines[0].length];
    Parallel.forEach(
        lines.length,
        j -> {
          double[] sum = new double[outside.length];
          addPair(sum, taps[0], lines[j], outside);
          for (int d = 1; d < Math.min(taps.length, lines.length); d++) {
            addPair(
                sum,
                taps[d],
                j >= d ? lines[j - d] : outside,
                j + d < lines.length ? lines[j + d] : outside);
          }
          blurred[j] = sum;
        });
    return blurred;
  }

  private static void addPair(double[] sum, double tap, double[] one, double[] other) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += tap * (one[i] + other[i]);
    }
  }
}

package org.lensj.data;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Measures the noise of a shear field on the scale of its cells, where the signal is weakest. */
public final class CellNoise {
  /** Noise-free shear is given this share of its rms, so that its weights are finite. */
  public static final double FLOOR = 1e-3;

  private static final int ENOUGH = 200;
  private static final int AT_MOST = 1 << 17;

  private CellNoise() {}

  /** The rms of one component's noise times √weight, which is 1 if the weights are true. */
  public static double of(ShearField field) {
    double[] residuals = curl(field);
    if (residuals.length < Math.min(ENOUGH, field.footprintSize() / 5 + 1)) {
      residuals = differences(field);
    }
    double power = 0;
    int count = 0;
    for (int p = 0; p < field.weight().length; p++) {
      power += field.weight()[p] * (field.g1()[p] * field.g1()[p] + field.g2()[p] * field.g2()[p]);
      count += field.weight()[p] > 0 ? 2 : 0;
    }
    double rms = power > 0 ? Math.sqrt(power / count) : 1;
    return residuals.length == 0 ? rms : Math.max(clippedRms(residuals), FLOOR * rms);
  }

  /** (∂xx − ∂yy)γ2 − 2∂xy γ1, which is zero for every lens, over its standard deviation. */
  private static double[] curl(ShearField field) {
    int nx = field.grid().nx();
    double[] g1 = field.g1();
    double[] g2 = field.g2();
    double[] w = field.weight();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int j = 1; j < field.grid().ny() - 1; j += 1 + w.length / AT_MOST) {
      for (int p = j * nx + 1; p < (j + 1) * nx - 1; p++) {
        double variance =
            1 / w[p - 1]
                + 1 / w[p + 1]
                + 1 / w[p - nx]
                + 1 / w[p + nx]
                + (1 / w[p + nx + 1] + 1 / w[p - nx - 1] + 1 / w[p + nx - 1] + 1 / w[p - nx + 1])
                    / 4;
        if (Double.isFinite(variance)) {
          double curl =
              g2[p - 1]
                  + g2[p + 1]
                  - g2[p - nx]
                  - g2[p + nx]
                  - (g1[p + nx + 1] + g1[p - nx - 1] - g1[p + nx - 1] - g1[p - nx + 1]) / 2;
          values.add(Math.abs(curl) / Math.sqrt(variance));
        }
      }
    }
    return values.build().toArray();
  }

  /** For a sparse field: each cell less the nearest one before it with data, in any direction. */
  private static double[] differences(ShearField field) {
    int nx = field.grid().nx();
    double[] w = field.weight();
    long filled = Arrays.stream(w).filter(value -> value > 0).count();
    int side = (int) Math.ceil(Math.sqrt(2.0 * field.footprintSize() / (double) filled));
    int across = nx / side + 1;
    int[] last = new int[across * (field.grid().ny() / side + 1)];
    Arrays.fill(last, -1);
    DoubleStream.Builder values = DoubleStream.builder();
    for (int p = 0; p < w.length; p++) {
      int block = p / nx / side * across + p % nx / side;
      if (w[p] > 0) {
        int q = last[block];
        last[block] = p;
        if (q >= 0) {
          double sigma = Math.sqrt(1 / w[p] + 1 / w[q]);
          values.add(Math.abs(field.g1()[p] - field.g1()[q]) / sigma);
          values.add(Math.abs(field.g2()[p] - field.g2()[q]) / sigma);
        }
      }
    }
    return values.build().toArray();
  }

  /** The rms without the values beyond 5σ, which a lens's cusp leaves. */
  private static double clippedRms(double[] sizes) {
    Arrays.sort(sizes);
    double limit = 5 * sizes[sizes.length / 2] / 0.6745;
    return Math.sqrt(
        Arrays.stream(sizes).filter(v -> v <= limit).map(v -> v * v).average().orElse(0));
  }
}

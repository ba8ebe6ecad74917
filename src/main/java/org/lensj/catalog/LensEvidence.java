package org.lensj.catalog;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.lensj.data.Flip;

/**
 * How well one round lens explains the shear under each choice of signs. It uses only the cells
 * that were seen, so unlike a map's peak it holds for a lens behind a mask or beyond the edge.
 */
final class LensEvidence {
  /** The lens's core, in cells. */
  private static final double CORE = 1.5;

  /** How far beyond the field a lens is sought, as a share of its side. */
  private static final double MARGIN = 0.3;

  /** Centres are tried at about so many places along a side. */
  private static final int PLACES = 32;

  private final Map<Flip, Double> best = new EnumMap<>(Flip.class);
  private final double[][] shear;
  private final double[] root;
  private final int nx;
  private final double noise;
  private double turned;

  /**
   * Tries a shear that falls as 1/r and one that falls as 1/r², at every centre.
   *
   * @param shear each cell's two components, less their mean and over their noise; then its weight
   */
  LensEvidence(double[][] shear, int nx, int ny, double noise) {
    this.shear = shear;
    this.nx = nx;
    this.noise = noise;
    root = Arrays.stream(shear[2]).map(Math::sqrt).toArray();
    int margin = (int) (MARGIN * Math.max(nx, ny));
    int stride = Math.max(1, Math.max(nx, ny) / PLACES);
    for (int y = -margin; y < ny + margin; y += stride) {
      for (int x = -margin; x < nx + margin; x += stride) {
        tryCentre(x, y, true);
        tryCentre(x, y, false);
      }
    }
  }

  /** The highest signal-to-noise of a lens of positive mass. */
  double of(Flip flip) {
    return best.getOrDefault(flip, 0.0);
  }

  /** The same for any choice, with the shapes turned by 45°. */
  double turned() {
    return turned;
  }

  Flip highest() {
    return best.keySet().stream().max((a, b) -> Double.compare(of(a), of(b))).orElse(Flip.NONE);
  }

  private void tryCentre(int x, int y, boolean isothermal) {
    double[] sums = new double[8];
    for (int p = 0; p < root.length; p++) {
      int row = p / nx;
      double dx = p - row * nx - x;
      double dy = row - y;
      double soft = dx * dx + dy * dy + CORE * CORE;
      double scale = -root[p] / (soft * (isothermal ? Math.sqrt(soft) : soft));
      double model1 = scale * (dx * dx - dy * dy);
      double model2 = scale * 2 * dx * dy;
      sums[0] += model1 * shear[0][p];
      sums[1] += model2 * shear[1][p];
      sums[2] += model2 * shear[0][p];
      sums[3] += model1 * shear[1][p];
      sums[4] += model1 * model1 + model2 * model2;
      sums[5] += model1 * root[p];
      sums[6] += model2 * root[p];
      sums[7] += shear[2][p];
    }
    // The model loses its mean, as the data have.
    double error = noise * Math.sqrt(sums[4] - (sums[5] * sums[5] + sums[6] * sums[6]) / sums[7]);
    if (error > 0) {
      for (Flip flip : Flip.values()) {
        best.merge(flip, (flip.sign1() * sums[0] + flip.sign2() * sums[1]) / error, Math::max);
      }
      turned = Math.max(turned, (Math.abs(sums[2]) + Math.abs(sums[3])) / error);
    }
  }
}

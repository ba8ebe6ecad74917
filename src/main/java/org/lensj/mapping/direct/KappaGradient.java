package org.lensj.mapping.direct;

import java.util.Arrays;
import org.lensj.mapping.model.DenseShear;

/** u = ∇κ = (γ1,x + γ2,y, γ2,x − γ1,y), on the sides between neighbouring pixels. */
final class KappaGradient {
  private KappaGradient() {}

  /** Writes κ(i + 1, j) − κ(i, j) for one row, and zero for its last pixel. */
  static void alongX(DenseShear shear, int nx, int j, double[] out) {
    double[] g1 = shear.g1();
    double[] g2 = shear.g2();
    int here = j * nx;
    int below = Math.max(here - nx, 0);
    int above = Math.min(here + nx, g1.length - nx);
    double half = 0.5 * nx / (above - below);
    double before = g2[above] - g2[below];
    for (int i = 1; i < nx; i++) {
      double rise = g2[above + i] - g2[below + i];
      out[i - 1] = g1[here + i] - g1[here + i - 1] + half * (before + rise);
      before = rise;
    }
    out[nx - 1] = 0;
  }

  /** Writes κ(i, j + 1) − κ(i, j) for one row, and zeros for the last row. */
  static void alongY(DenseShear shear, int nx, int j, double[] out) {
    double[] g1 = shear.g1();
    double[] g2 = shear.g2();
    int here = j * nx;
    int above = here + nx;
    if (above == g1.length) {
      Arrays.fill(out, 0, nx, 0);
      return;
    }
    for (int i = 0; i < nx; i++) {
      int left = Math.max(i - 1, 0);
      int right = Math.min(i + 1, nx - 1);
      double rise = g2[here + right] - g2[here + left] + g2[above + right] - g2[above + left];
      out[i] = g1[here + i] - g1[above + i] + (right - left == 2 ? 0.25 : 0.5) * rise;
    }
  }
}

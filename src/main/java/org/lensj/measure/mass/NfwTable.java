package org.lensj.measure.mass;

import org.lensj.cosmos.NfwHalo;

/**
 * The NFW profile with no logarithm or root. The top bits of a double, u² = (r/rs)², number a table
 * that is even in ln u to within an octave, and the other bits interpolate it to 5e-5.
 */
final class NfwTable {
  private static final int SHIFT = 52 - 7;
  private static final long LEAST = Double.doubleToRawLongBits(0x1p-20);
  private static final long MOST = Double.doubleToRawLongBits(0x1p24);

  /** κ and −γT/u², in turn. */
  private static final double[] TABLE = new double[2 * (int) ((MOST - LEAST >> SHIFT) + 2)];

  static {
    NfwHalo unit = new NfwHalo(0, 0, 1, 1);
    for (int i = 0; i < TABLE.length / 2; i++) {
      double squared = Double.longBitsToDouble(LEAST + ((long) i << SHIFT));
      double u = Math.sqrt(squared);
      TABLE[2 * i] = unit.kappa(u);
      TABLE[2 * i + 1] = (TABLE[2 * i] - unit.meanKappa(u)) / squared;
    }
  }

  private NfwTable() {}

  /** Adds a halo's κ and γ at some places. */
  static void add(NfwHalo halo, double[] x, double[] y, double[] kappa, double[] g1, double[] g2) {
    double inverse = 1 / halo.scaleRadius();
    double strength = halo.strength();
    for (int p = 0; p < x.length; p++) {
      double dx = (x[p] - halo.x()) * inverse;
      double dy = (y[p] - halo.y()) * inverse;
      long bits = Double.doubleToRawLongBits(dx * dx + dy * dy);
      if (bits > MOST) {
        continue;
      }
      long above = Math.max(bits - LEAST, 0);
      int i = 2 * (int) (above >> SHIFT);
      double part = (above & ((1L << SHIFT) - 1)) * (1.0 / (1L << SHIFT));
      double scale = strength * (TABLE[i + 1] + part * (TABLE[i + 3] - TABLE[i + 1]));
      kappa[p] += strength * (TABLE[i] + part * (TABLE[i + 2] - TABLE[i]));
      g1[p] += scale * (dx * dx - dy * dy);
      g2[p] += scale * 2 * dx * dy;
    }
  }
}

package org.lensj.measure.mass;

import java.util.Arrays;
import java.util.List;
import org.lensj.cosmos.NfwHalo;
import org.lensj.measure.LensedSources;

/** Places at which a model's mean shapes are wanted again and again. It serves one thread. */
final class ShapePoints {
  final double[] e1;
  final double[] e2;

  private final double[] x;
  private final double[] y;
  private final double[] focusing;
  private final double[] kappa;

  ShapePoints(double[] x, double[] y, double[] focusing) {
    this.x = x;
    this.y = y;
    this.focusing = focusing;
    kappa = new double[x.length];
    e1 = new double[x.length];
    e2 = new double[x.length];
  }

  /** Fills {@link #e1} and {@link #e2} with the reduced shear of some haloes. */
  void predict(List<NfwHalo> haloes) {
    Arrays.fill(kappa, 0);
    Arrays.fill(e1, 0);
    Arrays.fill(e2, 0);
    for (NfwHalo halo : haloes) {
      NfwTable.add(halo, x, y, kappa, e1, e2);
    }
    for (int p = 0; p < x.length; p++) {
      double factor = LensedSources.reduction(kappa[p], e1[p] * e1[p] + e2[p] * e2[p], focusing[p]);
      e1[p] *= factor;
      e2[p] *= factor;
    }
  }
}

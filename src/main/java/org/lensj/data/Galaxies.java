package org.lensj.data;

import org.jspecify.annotations.Nullable;

/**
 * Clean galaxies in the map's plane, with their shapes in its frame.
 *
 * @param weight the inverse variance of one component of each shape
 * @param redshift each source's, where the user named a column for it
 * @param response each one's own, with its 1 + m, where there are redshifts. The shapes are
 *     calibrated for its weighted mean already, so only its trends matter
 */
public record Galaxies(
    double[] x,
    double[] y,
    double[] e1,
    double[] e2,
    double[] weight,
    double @Nullable [] redshift,
    double @Nullable [] response) {

  /** Galaxies that all respond alike to a shear. */
  public Galaxies(
      double[] x,
      double[] y,
      double[] e1,
      double[] e2,
      double[] weight,
      double @Nullable [] redshift) {
    this(x, y, e1, e2, weight, redshift, null);
  }

  public int count() {
    return x.length;
  }

  /** The same galaxies with other shapes. */
  public Galaxies withShapes(double[] other1, double[] other2) {
    return new Galaxies(x, y, other1, other2, weight, redshift, response);
  }
}

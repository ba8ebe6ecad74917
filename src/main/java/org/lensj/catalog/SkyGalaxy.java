package org.lensj.catalog;

/**
 * One galaxy of a {@link GalaxyStream}, filled in place for each row. The shear of any set of them,
 * such as a ring, is Σ weight·e / Σ weight·response: never divide galaxy by galaxy.
 */
public final class SkyGalaxy {
  /** How many numbers {@link #store} writes. */
  public static final int WIDTH = 7;

  /** ICRS, in degrees. */
  public double ra;

  public double dec;

  /** The shape about the galaxy's own north, with x to the west, less any additive bias. */
  public double e1;

  public double e2;

  /** Positive, and relative to the others'. */
  public double weight;

  /** NaN if no column was named for it. */
  public double redshift;

  /** Of the shape to a shear; 1 in a calibrated catalogue. */
  public double response;

  public void store(double[] values, int at) {
    values[at] = ra;
    values[at + 1] = dec;
    values[at + 2] = e1;
    values[at + 3] = e2;
    values[at + 4] = weight;
    values[at + 5] = redshift;
    values[at + 6] = response;
  }
}

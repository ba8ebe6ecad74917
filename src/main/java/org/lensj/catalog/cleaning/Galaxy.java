package org.lensj.catalog.cleaning;

/** One galaxy on its way from a row to a cell. It is filled in place, once for each row. */
public final class Galaxy {
  public double x;
  public double y;
  public double e1;
  public double e2;
  public double weight;
  public double redshift;
  public double response;

  /** Its multiplicative bias, m. */
  public double bias;

  /** Turns the shape by the angle whose double has this cosine and sine. */
  void turn(double cos2, double sin2) {
    double first = e1;
    e1 = cos2 * first - sin2 * e2;
    e2 = sin2 * first + cos2 * e2;
  }
}

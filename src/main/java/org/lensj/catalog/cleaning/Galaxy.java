package org.lensj.catalog.cleaning;

/** One galaxy on its way from a row to a cell. It is filled in place, once for each row. */
public final class Galaxy {
  public double x;
  public double y;
  public double e1;
  public double e2;
  public double weight;
  double redshift;
}

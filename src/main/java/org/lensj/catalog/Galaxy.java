package org.lensj.catalog;

/** One galaxy on its way from a row to a cell. It is filled in place, once for each row. */
final class Galaxy {
  double x;
  double y;
  double e1;
  double e2;
  double weight;
  double redshift;
}

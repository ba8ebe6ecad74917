package org.lensj.catalog.columns;

/** The unit of a right ascension. */
public enum RaUnit {
  AUTO,
  DEG,
  HOUR,
  RAD
}

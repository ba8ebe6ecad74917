package org.lensj.catalog;

/** The unit of a right ascension. */
public enum RaUnit {
  AUTO,
  DEG,
  HOUR,
  RAD
}

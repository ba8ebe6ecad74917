package org.lensj.catalog.columns;

import java.util.Locale;

/** What a column is for. */
public enum Role {
  RA,
  DEC,
  X,
  Y,
  G1,
  G2,
  MAJOR,
  MINOR,
  ANGLE,
  WEIGHT,
  ZS;

  /** The key of the option that names the column. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}

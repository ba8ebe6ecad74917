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
  ZS,
  RESPONSE,
  MBIAS,
  C1,
  C2;

  /** Whether it corrects the shapes. For these a number is a value, and not a column's. */
  public boolean isCalibration() {
    return compareTo(RESPONSE) >= 0;
  }

  /** The key of the option that names the column. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}

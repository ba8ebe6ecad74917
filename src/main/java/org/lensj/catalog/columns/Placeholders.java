package org.lensj.catalog.columns;

/** The numbers that catalogues write in place of a missing value. */
public final class Placeholders {
  private Placeholders() {}

  /** Whether a value is all nines, as ±99, −999.9 and −9.999 are, or is beyond ±10¹⁵. */
  public static boolean matches(double value) {
    double size = Math.abs(value);
    if (size < 8.99) {
      return false;
    }
    if (size >= 1e15) {
      return true;
    }
    double power = 10;
    while (power < size) {
      power *= 10;
    }
    for (double gap = 1; gap > 5e-5; gap /= 10) {
      if (Math.abs(power - gap - size) < 1e-7 * size) {
        return true;
      }
    }
    return false;
  }
}

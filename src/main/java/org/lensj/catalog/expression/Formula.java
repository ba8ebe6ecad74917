package org.lensj.catalog.expression;

/** A compiled expression. It keeps no state, so any thread may call it. */
@FunctionalInterface
public interface Formula {
  /** Its value on one row: 1 and 0 for true and false, and NaN where a cell leaves it unknown. */
  double of(double[] numbers, String[] texts);

  /** An unknown value is not true. */
  default boolean holds(double[] numbers, String[] texts) {
    return Math.abs(of(numbers, texts)) > 0;
  }
}

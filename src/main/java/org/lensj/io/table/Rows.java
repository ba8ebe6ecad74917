package org.lensj.io.table;

/** Receives a table's rows, in arrays that are used again for the next row. */
@FunctionalInterface
public interface Rows {
  /**
   * Takes one row's cells, in the order in which their columns were asked for.
   *
   * @param numbers NaN where a cell holds no number; true and false are 1 and 0
   * @param texts without blanks at either end; empty where a cell has no value
   */
  void accept(double[] numbers, String[] texts);
}

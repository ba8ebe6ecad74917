package org.lensj.io.table;

import java.util.List;
import java.util.function.Consumer;
import org.lensj.report.Monitor;

/** A table of any format, which can be read row by row as often as needed. */
public interface InputTable {
  /** The file's name, for messages. */
  String source();

  List<Column> columns();

  /**
   * Gives each row's numbers in some columns, in an array that is used again. A cell with no number
   * is NaN, and the monitor hears of any that is damaged.
   */
  void scan(int[] columns, Consumer<double[]> rows, Monitor monitor);

  /** Whether there is no header to go by, so that the usual order of columns may be assumed. */
  default boolean headerless() {
    return false;
  }
}

package org.lensj.io.table;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.lensj.report.Monitor;

/** A table of any format, which can be read row by row as often as needed. */
public interface InputTable {
  /** The file's name, for messages. */
  String source();

  List<Column> columns();

  /**
   * Gives each row's cells in order, on the caller's thread: some columns as numbers and some as
   * text. The monitor hears of damaged cells.
   */
  void scan(int[] numbers, int[] texts, Rows rows, Monitor monitor);

  /** The same, for numbers alone. */
  default void scan(int[] columns, Consumer<double[]> rows, Monitor monitor) {
    scan(columns, new int[0], (numbers, texts) -> rows.accept(numbers), monitor);
  }

  /** The number of rows, where the file declares it. */
  default OptionalLong rowCount() {
    return OptionalLong.empty();
  }

  /**
   * Runs of rows that follow one another, and that may be scanned at the same time. They depend on
   * the file alone, and not on the number of cores. {@link TableScan} reads them.
   */
  default List<InputTable> parts() {
    return List.of(this);
  }

  /** Whether there is no header to go by, so that the usual order of columns may be assumed. */
  default boolean headerless() {
    return false;
  }
}

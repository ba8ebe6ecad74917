package org.lensj.io.table;

import java.util.List;
import org.lensj.report.Monitor;

/**
 * A table with what its file's header says about its columns.
 *
 * @param warning given whenever it is read, unless empty
 */
public record AnnotatedTable(InputTable table, List<Column> columns, String warning)
    implements TableView {
  @Override
  public InputTable over(InputTable part) {
    return new AnnotatedTable(part, columns, warning);
  }

  @Override
  public void scan(int[] numbers, int[] texts, Rows rows, Monitor monitor) {
    if (!warning.isEmpty()) {
      monitor.warn(warning);
    }
    table.scan(numbers, texts, rows, monitor);
  }
}

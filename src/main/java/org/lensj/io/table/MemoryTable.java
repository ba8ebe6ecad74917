package org.lensj.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.lensj.report.Monitor;
import org.lensj.report.Table;

/** A table in memory, such as ImageJ's Results table, as a catalogue. */
public record MemoryTable(Table table) implements InputTable {
  @Override
  public String source() {
    return table.title();
  }

  @Override
  public List<Column> columns() {
    return table.columns().stream().map(Column::named).toList();
  }

  /** ImageJ names the columns of a file with no header C1, C2 and so on. */
  @Override
  public boolean headerless() {
    return table.columns().stream().allMatch(name -> name.matches("C\\d+"));
  }

  @Override
  public void scan(int[] columns, Consumer<double[]> rows, Monitor monitor) {
    double[] values = new double[columns.length];
    for (List<Object> row : table.rows()) {
      Arrays.setAll(values, k -> Numerals.POINT.of(row.get(columns[k])));
      rows.accept(values);
    }
  }
}

package org.lensj.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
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

  @Override
  public OptionalLong rowCount() {
    return OptionalLong.of(table.rows().size());
  }

  /** ImageJ names the columns of a file with no header C1, C2 and so on. */
  @Override
  public boolean headerless() {
    return table.columns().stream().allMatch(name -> name.matches("C\\d+"));
  }

  @Override
  public void scan(int[] columns, int[] texts, Rows rows, Monitor monitor) {
    double[] values = new double[columns.length];
    String[] words = new String[texts.length];
    for (List<Object> row : table.rows()) {
      Arrays.setAll(values, k -> Numerals.POINT.value(row.get(columns[k])));
      Arrays.setAll(words, k -> Numerals.text(row.get(texts[k])));
      rows.accept(values, words);
    }
  }
}

package org.lensj.report;

import java.util.List;
import java.util.Map;

/**
 * A result table, the same in ImageJ and as CSV.
 *
 * @param rows one cell a column, each a {@link Number} or a {@link String}
 */
public record Table(String title, List<String> columns, List<List<Object>> rows) {
  public Table {
    columns = List.copyOf(columns);
    rows = rows.stream().map(List::copyOf).toList();
    for (List<Object> row : rows) {
      if (row.size() != columns.size()) {
        throw new IllegalArgumentException("A row of " + title + " does not fit " + columns);
      }
    }
  }

  /** From rows of named cells, which must share their names and their order. */
  public static Table of(String title, List<Map<String, Object>> rows) {
    List<List<Object>> cells = rows.stream().map(row -> List.copyOf(row.values())).toList();
    return new Table(title, List.copyOf(rows.get(0).keySet()), cells);
  }

  /** The number in a named column. */
  public double number(int row, String column) {
    return ((Number) rows.get(row).get(columns.indexOf(column))).doubleValue();
  }
}

package org.lensj.task.measure;

import java.util.List;
import java.util.Map;
import org.lensj.report.Table;

/** Tables from rows of named cells. */
final class Rows {
  private Rows() {}

  /** The rows must share their names, and their order. */
  static Table table(String title, List<Map<String, Object>> rows) {
    return new Table(
        title,
        List.copyOf(rows.get(0).keySet()),
        rows.stream().map(row -> List.copyOf(row.values())).toList());
  }
}

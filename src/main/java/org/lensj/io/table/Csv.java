package org.lensj.io.table;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.lensj.report.Table;
import org.lensj.report.Text;

/** Result tables as comma-separated text. */
public final class Csv {
  private static final int DIGITS = 10;

  private Csv() {}

  /** A line of column names, then a line a row. Text can neither split a cell nor be a formula. */
  public static void write(Table table, Appendable out) throws IOException {
    line(table.columns(), out);
    for (List<Object> row : table.rows()) {
      line(row, out);
    }
  }

  private static void line(List<?> cells, Appendable out) throws IOException {
    out.append(cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n")));
  }

  private static String cell(Object value) {
    if (value instanceof Double || value instanceof Float) {
      return Text.number(((Number) value).doubleValue(), DIGITS);
    }
    String text = value.toString();
    if (value instanceof Number) {
      return text;
    }
    // A spreadsheet would run a cell that starts with one of these.
    String inert = text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
    return inert.matches("(?s)[\\s#].*|.*[\",;\\t\\r\\n].*|.*\\s")
        ? '"' + inert.replace("\"", "\"\"") + '"'
        : inert;
  }
}

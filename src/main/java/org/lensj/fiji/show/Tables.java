package org.lensj.fiji.show;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GUI;
import ij.measure.ResultsTable;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.report.Monitor;
import org.lensj.report.Table;

/** Tables in ImageJ's form, and the rules for sharing the one Results table. */
final class Tables {
  private static final String RESULTS = "Results";
  private static final int DIGITS = 4;
  private static final int COLUMN_WIDTH = 110;

  /** The columns that LensJ last put into the Results table. */
  private static List<String> written = List.of();

  private Tables() {}

  static ResultsTable convert(Table table) {
    ResultsTable converted = new ResultsTable();
    append(table, converted);
    return converted;
  }

  /**
   * Measurements join the rows that are there if the columns agree; otherwise the table starts
   * anew. Rows that the user may want are first moved to a window of their own.
   */
  static synchronized void intoResults(
      Table table, boolean accumulates, boolean byHand, Monitor monitor) {
    ResultsTable results = ResultsTable.getResultsTable();
    List<String> present = List.of(results.getHeadings());
    boolean agree = present.containsAll(table.columns()) || table.columns().containsAll(present);
    if (results.size() > 0 && !(accumulates && agree)) {
      if (byHand || !written.containsAll(present)) {
        setAside(results, monitor);
      }
      results.reset();
    }
    append(table, results);
    written = List.of(results.getHeadings());
    if (IJ.getInstance() != null) {
      boolean opens = !IJ.isResultsWindow();
      results.show(RESULTS);
      Window window = WindowManager.getWindow(RESULTS);
      if (opens && window != null) {
        widen(window, table);
      }
    }
  }

  /** ImageJ's own width would hide the mass. */
  private static void widen(Window window, Table table) {
    Rectangle screen = GUI.getMaxWindowBounds(window);
    int width =
        Math.min(
            Math.max(window.getWidth(), COLUMN_WIDTH * table.columns().size()),
            screen.width * 4 / 5);
    window.setBounds(
        Math.min(window.getX(), screen.x + screen.width - width),
        window.getY(),
        width,
        window.getHeight());
  }

  private static void setAside(ResultsTable results, Monitor monitor) {
    if (IJ.getInstance() == null) {
      monitor.info("The Results table held other columns, and was cleared.");
      return;
    }
    String title = freeTitle(RESULTS);
    ((ResultsTable) results.clone()).show(title);
    monitor.info("The earlier Results are now in the window '" + title + "'.");
  }

  /** The title, with a number if a window has it already. */
  static String freeTitle(String title) {
    String free = title;
    for (int n = 1; free.equals(RESULTS) || WindowManager.getWindow(free) != null; n++) {
      free = title + "-" + n;
    }
    return free;
  }

  private static void append(Table table, ResultsTable target) {
    int first = target.size();
    List<String> before = List.of(target.getHeadings());
    for (List<Object> row : table.rows()) {
      target.incrementCounter();
      for (int c = 0; c < row.size(); c++) {
        if (row.get(c) instanceof Number number) {
          target.addValue(table.columns().get(c), number.doubleValue());
        } else {
          // A tab or a line break would split the cell when the table is shown or saved.
          target.addValue(
              table.columns().get(c), row.get(c).toString().replaceAll("\\p{Cntrl}", " "));
        }
      }
    }
    for (String column : target.getHeadings()) {
      int index = target.getColumnIndex(column);
      if (index >= 0) {
        // ImageJ would fill the cells that a row lacks with 0, which reads as a mass of zero.
        int from = before.contains(column) ? first : 0;
        int to = table.columns().contains(column) ? first : target.size();
        IntStream.range(from, to).forEach(row -> target.setValue(index, row, Double.NaN));
        target.setDecimalPlaces(index, decimals(column, target.getColumnAsDoubles(index)));
      }
    }
  }

  /** ImageJ saves a table as it shows it, and its three decimals would lose small errors. */
  private static int decimals(String column, double[] values) {
    double[] sizes =
        Arrays.stream(values).filter(Double::isFinite).map(Math::abs).sorted().toArray();
    if (sizes.length == 0 || Arrays.stream(sizes).allMatch(v -> v == Math.rint(v) && v < 1e9)) {
      return 0;
    }
    if (column.equals("ra") || column.equals("dec")) {
      return 6;
    }
    double typical =
        sizes[sizes.length / 2] > 0 ? sizes[sizes.length / 2] : sizes[sizes.length - 1];
    int decimals = DIGITS - 1 - (int) Math.floor(Math.log10(typical));
    // A negative count asks for an exponent.
    return typical >= 1e6 || decimals > 8 ? -DIGITS : Math.max(1, decimals);
  }
}

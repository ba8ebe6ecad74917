package org.lensj.fiji.show;

import ij.IJ;
import ij.WindowManager;
import ij.measure.ResultsTable;
import java.awt.Window;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.report.Monitor;
import org.lensj.report.Table;

/** Tables in ImageJ's form, and the rules for sharing the one Results table. */
final class Tables {
  private static final String RESULTS = "Results";
  private static final int DIGITS = 4;

  /** A row's name and its mass, which must be in sight. */
  private static final List<String> FIRST =
      List.of(
          "name",
          "halo",
          "mass",
          "mass_err",
          "total_mass",
          "total_mass_err",
          "m200",
          "m200_err",
          "m200_lo",
          "m200_hi");

  /** The columns that LensJ last put into the Results table. */
  private static List<String> written = List.of();

  private static String writtenTitle = RESULTS;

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
        setAside(results, written.containsAll(present), monitor);
      }
      results.reset();
    }
    append(byHand ? answerFirst(table) : table, results);
    written = List.of(results.getHeadings());
    writtenTitle = table.title();
    if (IJ.getInstance() != null) {
      boolean opens = !IJ.isResultsWindow();
      results.show(RESULTS);
      Window window = WindowManager.getWindow(RESULTS);
      if (window != null) {
        if (opens) {
          Desk.placeTable(window, true);
        }
        if (opens || byHand) {
          Desk.clearLogOf(window);
          window.toFront();
        }
      }
    }
  }

  /** For the eye. Macros get the command line's order. */
  private static Table answerFirst(Table table) {
    List<String> columns =
        table.columns().stream()
            .sorted(
                Comparator.comparing(
                    name -> FIRST.contains(name) ? FIRST.indexOf(name) : FIRST.size()))
            .toList();
    return new Table(
        table.title(),
        columns,
        table.rows().stream()
            .map(
                row ->
                    columns.stream().map(name -> row.get(table.columns().indexOf(name))).toList())
            .toList());
  }

  /** Opens a table that is not the answer, or no longer. */
  static void behindResults(ResultsTable table, String title) {
    boolean opens = WindowManager.getWindow(title) == null;
    table.show(title);
    Window window = WindowManager.getWindow(title);
    if (opens && window != null) {
      Desk.placeTable(window, false);
    }
    Window results = WindowManager.getWindow(RESULTS);
    if (results != null) {
      results.toFront();
    }
  }

  private static void setAside(ResultsTable results, boolean own, Monitor monitor) {
    if (IJ.getInstance() == null) {
      monitor.info("The Results table held other columns, and was cleared.");
      return;
    }
    String title = freeTitle(own ? writtenTitle : RESULTS);
    behindResults((ResultsTable) results.clone(), title);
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

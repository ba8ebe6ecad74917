package org.lensj.fiji.action;

import ij.measure.ResultsTable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.MemoryTable;
import org.lensj.report.BadInputException;
import org.lensj.report.Table;
import org.lensj.report.UsageException;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.Task;

/** An open table, such as Results, in place of a catalogue's file. */
public final class TableCatalogue {
  public static final Option<String> CATALOG =
      Option.text(
              "catalog",
              "Table",
              "The title of an open table to read in place of a file, such as Results.")
          .shownAs("TITLE");

  public static final String RESULTS = "Results";

  private TableCatalogue() {}

  /** The open table of this title, unless there is none or it is empty. */
  public static Optional<Table> find(String title) {
    ResultsTable open =
        title.equals(RESULTS)
            ? ResultsTable.getResultsTable()
            : ResultsTable.getResultsTable(title);
    if (open == null || open.size() == 0) {
      return Optional.empty();
    }
    List<String> columns = List.of(open.getHeadings());
    List<List<Object>> rows =
        IntStream.range(0, open.size())
            .mapToObj(row -> columns.stream().map(column -> cell(open, column, row)).toList())
            .toList();
    return Optional.of(new Table(title, columns, rows));
  }

  /** Numbers are taken whole, and not as they are rounded for display. */
  private static Object cell(ResultsTable table, String column, int row) {
    int index = table.getColumnIndex(column);
    if (index < 0) {
      return Objects.requireNonNullElse(table.getLabel(row), "");
    }
    double value = table.getValueAsDouble(index, row);
    return Double.isNaN(value)
        ? Objects.requireNonNullElse(table.getStringValue(index, row), "")
        : (Object) value;
  }

  static void checkChoice(Arguments arguments) {
    if (arguments.changed(CATALOG) == arguments.changed(Task.INPUT)) {
      throw new UsageException(
          "Name either a file, with --input, or an open table, with --catalog.");
    }
  }

  static InputTable open(String title) {
    return new MemoryTable(
        find(title)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "No table '"
                            + title
                            + "' with rows is open. With no display, only Results can be found.")));
  }
}

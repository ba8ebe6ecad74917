package org.lensj.fiji.action;

import ij.measure.ResultsTable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.data.Observation;
import org.lensj.report.BadInputException;
import org.lensj.report.Table;
import org.lensj.report.UsageException;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;
import org.lensj.task.input.Inputs;

/** Bins an open table, such as Results, in place of a file. */
public record TableCatalogue(Task binning, Table table) implements Task {
  public static final Option<String> CATALOG =
      Option.text(
              "catalog",
              "Table",
              "The title of an open table to bin in place of a file, such as Results.")
          .shownAs("TITLE");

  public static final String RESULTS = "Results";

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

  /** The task that a call means: on its table if it names one, and else on its file. */
  static Task chosen(Task binning, Arguments arguments) {
    if (arguments.changed(CATALOG) == arguments.changed(INPUT)) {
      throw new UsageException(
          "Name either a file, with --input, or an open table, with --catalog.");
    }
    if (arguments.changed(INPUT)) {
      return binning;
    }
    String title = arguments.get(CATALOG);
    return new TableCatalogue(
        binning,
        find(title)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "No table '"
                            + title
                            + "' with rows is open. With no display, only Results can be found.")));
  }

  @Override
  public Usage usage() {
    return binning.usage();
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    Observation data = Inputs.shear(table, arguments, host);
    return Result.of(ShearStacks.toPlanes(data.field()), data);
  }
}

package org.lensj.catalog;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lensj.catalog.cleaning.SkyUnits;
import org.lensj.catalog.columns.ColumnNames;
import org.lensj.catalog.columns.Frames;
import org.lensj.catalog.columns.RaUnit;
import org.lensj.catalog.columns.Role;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.Vocabulary;
import org.lensj.io.table.file.InputTables;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.report.WarningOnce;
import org.lensj.sky.Frame;
import org.lensj.sky.Point;

/** A table that is no shape catalogue, such as a list of lenses or an n(z), read by usual names. */
public final class ListTable {
  private final InputTable table;
  private final List<String> words;
  private final Monitor monitor;

  public ListTable(InputTable table, Monitor monitor) {
    this.table = table;
    // Each column takes a pass over the table, and each pass meets the same faults.
    this.monitor = new WarningOnce(monitor);
    words = ColumnNames.words(table.columns());
  }

  /** The table in a file of any format. */
  public static ListTable open(Path file, Monitor monitor) {
    return new ListTable(
        InputTables.open(file, null, new ListVocabulary())
            .orElseThrow(() -> new BadInputException(file + " holds an image, and not a table.")),
        monitor);
  }

  private record ListVocabulary() implements Vocabulary {
    @Override
    public boolean isName(String word) {
      return ColumnNames.isKnown(word)
          || ColumnNames.word(word).matches("name|id|redshift|[np]_?z|n|z(_?[a-z]+)?");
    }

    @Override
    public boolean isUnit(String word) {
      return ColumnNames.isUnit(word);
    }

    @Override
    public boolean allowsUsualOrder(List<String> names) {
      return names.size() < 2;
    }

    @Override
    public boolean suits(InputTable table) {
      return table.columns().size() > 1;
    }
  }

  public InputTable table() {
    return table;
  }

  /**
   * The first column that fits the first pattern that any fits.
   *
   * @param patterns regular expressions for a name in lower case, with no unit and with underscores
   *     between its words, as {@code "z", "z_?(lens|cl)|redshift"}
   */
  public OptionalInt find(String... patterns) {
    return Arrays.stream(patterns)
        .flatMapToInt(p -> IntStream.range(0, words.size()).filter(c -> words.get(c).matches(p)))
        .findFirst();
  }

  /** A column's numbers, with NaN where a cell has none. */
  public double[] numbers(int column) {
    DoubleStream.Builder values = DoubleStream.builder();
    table.scan(new int[] {column}, row -> values.add(row[0]), monitor);
    return values.build().toArray();
  }

  /** The numbers of the column that {@link #find} finds. */
  public Optional<double[]> numbers(String... patterns) {
    return find(patterns).stream().mapToObj(this::numbers).findFirst();
  }

  /** A column's cells as text. */
  public List<String> texts(int column) {
    List<String> cells = new ArrayList<>();
    table.scan(new int[0], new int[] {column}, (numbers, texts) -> cells.add(texts[0]), monitor);
    return cells;
  }

  /** Each row's RA and Dec in ICRS degrees, which are NaN where it has none. */
  public List<Point> positions() {
    int[] columns = {position(Role.RA), position(Role.DEC)};
    Column ra = table.columns().get(columns[0]);
    Column dec = table.columns().get(columns[1]);
    SkyUnits units = SkyUnits.usual(ra, dec, RaUnit.AUTO);
    Frame frame = Frames.of(ra, dec, table.source());
    if (!frame.agreesWithIcrs()) {
      monitor.info(
          "The positions in " + table.source() + " were converted from " + frame + " to ICRS.");
    }
    List<Point> points = new ArrayList<>();
    table.scan(
        columns,
        row -> {
          Point own = new Point(row[0] * units.ra(), row[1] * units.dec());
          boolean converts = !frame.agreesWithIcrs() && Math.abs(own.y()) <= 90;
          points.add(converts ? frame.toIcrs(own.x(), own.y()) : own);
        },
        monitor);
    return points;
  }

  private int position(Role role) {
    if (table.headerless() && words.size() > 1) {
      return role == Role.RA ? 0 : 1;
    }
    return ColumnNames.find(role, table.columns(), words).stream()
        .findFirst()
        .orElseThrow(() -> missing(role.key()));
  }

  /** The error for a column that is needed, which lists those that there are. */
  public BadInputException missing(String name) {
    return new BadInputException(
        table.source()
            + " needs a column named "
            + name
            + ". Its columns are: "
            + table.columns().stream()
                .limit(80)
                .map(Column::name)
                .map(Text::quoted)
                .collect(Collectors.joining(", "))
            + ".");
  }
}

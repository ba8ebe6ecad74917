package org.lensj.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.sky.Frame;

/** Several tables with the same columns, such as a survey's tiles, one after another. */
public final class JoinedTable implements InputTable {
  private final List<InputTable> tiles;

  private JoinedTable(List<InputTable> tiles) {
    this.tiles = tiles;
  }

  /**
   * Has the first table's columns. The others may hold them in any order; one that lacks a column,
   * or gives it another unit or frame, is refused when that column is read.
   */
  public static InputTable of(List<InputTable> tables) {
    InputTable first = tables.get(0);
    if (tables.size() == 1) {
      return first;
    }
    InputTable joined =
        new JoinedTable(tables.stream().<InputTable>map(t -> new Tile(t, first)).toList());
    return new AnnotatedTable(joined, joined.columns(), extraColumns(tables));
  }

  /** A weight or a flag that the first tile lacks would go unused in all of them. */
  private static String extraColumns(List<InputTable> tables) {
    Set<String> known = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    tables.get(0).columns().forEach(column -> known.add(column.name()));
    for (InputTable table : tables) {
      List<String> extra =
          table.columns().stream()
              .map(Column::name)
              .filter(name -> !known.contains(name))
              .limit(5)
              .map(Text::quoted)
              .toList();
      if (!extra.isEmpty()) {
        return "%s has columns that %s lacks, and they were not read: %s."
            .formatted(table.source(), tables.get(0).source(), String.join(", ", extra));
      }
    }
    return "";
  }

  @Override
  public String source() {
    int more = tiles.size() - 1;
    return tiles.get(0).source() + " and " + more + (more == 1 ? " more file" : " more files");
  }

  @Override
  public List<Column> columns() {
    return tiles.get(0).columns();
  }

  @Override
  public boolean headerless() {
    return tiles.get(0).headerless();
  }

  @Override
  public OptionalLong rowCount() {
    return tiles.stream().allMatch(tile -> tile.rowCount().isPresent())
        ? OptionalLong.of(tiles.stream().mapToLong(tile -> tile.rowCount().getAsLong()).sum())
        : OptionalLong.empty();
  }

  @Override
  public List<InputTable> parts() {
    return tiles.stream().flatMap(tile -> tile.parts().stream()).toList();
  }

  @Override
  public void scan(int[] numbers, int[] texts, Rows rows, Monitor monitor) {
    TableScan.inOrder(tiles, numbers, texts, rows, monitor);
  }

  /** A table with its columns in the order of the first one's. */
  private record Tile(InputTable table, InputTable first) implements TableView {
    @Override
    public List<Column> columns() {
      return first.columns();
    }

    @Override
    public InputTable over(InputTable part) {
      return new Tile(part, first);
    }

    @Override
    public void scan(int[] numbers, int[] texts, Rows rows, Monitor monitor) {
      table.scan(places(numbers), places(texts), rows, monitor);
    }

    private int[] places(int[] wanted) {
      return Arrays.stream(wanted).map(this::place).toArray();
    }

    private int place(int wanted) {
      Column column = first.columns().get(wanted);
      List<Column> own = table.columns();
      boolean byPlace = column.name().isEmpty();
      String label = byPlace ? String.valueOf(wanted + 1) : Text.quoted(column.name());
      int found =
          IntStream.concat(IntStream.of(wanted), IntStream.range(0, byPlace ? 0 : own.size()))
              .filter(c -> c < own.size() && (!byPlace || own.size() == first.columns().size()))
              .filter(c -> own.get(c).name().equalsIgnoreCase(column.name()))
              .findFirst()
              .orElseThrow(() -> unlike("has no column " + label + " like that of"));
      Column other = own.get(found);
      if (!other.unit().equalsIgnoreCase(column.unit())) {
        throw unlike("gives the column " + label + " another unit than");
      }
      if (!isSameFrame(column, other)) {
        throw unlike("gives the column " + label + " another coordinate frame than");
      }
      return found;
    }

    private static boolean isSameFrame(Column a, Column b) {
      if (a.system().equals(b.system()) && a.equinox().equals(b.equinox())) {
        return true;
      }
      Frame one = a.frame().orElse(Frame.ICRS);
      Frame other = b.frame().orElse(Frame.ICRS);
      return one.equals(other) || one.agreesWithIcrs() && other.agreesWithIcrs();
    }

    private BadInputException unlike(String fault) {
      return new BadInputException(
          "%s %s %s. Files that are read together must have the same columns."
              .formatted(table.source(), fault, first.source()));
    }
  }
}

package org.lensj.io.table.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lensj.io.table.AstropyHeader;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.VectorCells;
import org.lensj.report.BadInputException;

/**
 * Astropy's ECSV: YAML in comments, a line of names, and rows split at blanks or commas. STIL's
 * reader refuses the tags with which Astropy writes quantities and coordinates.
 */
final class EcsvTable {
  private static final Pattern VECTOR = Pattern.compile("\\w+\\[(\\d{1,4}|null)(?:,(\\d{1,4}))?]");

  private EcsvTable() {}

  static Optional<InputTable> of(LineSource source, List<String> head) {
    List<String> comments =
        head.stream()
            .takeWhile(line -> line.isBlank() || line.stripLeading().startsWith("#"))
            .toList();
    if (comments.stream().noneMatch(line -> line.contains("# %ECSV"))) {
      return Optional.empty();
    }
    String yaml =
        comments.stream()
            .dropWhile(line -> !line.contains("# %ECSV"))
            .skip(1)
            .filter(line -> !line.isBlank() && !line.startsWith("##"))
            .map(line -> line.replaceFirst("^\\s*# ?", ""))
            .collect(Collectors.joining("\n"));
    AstropyHeader header = AstropyHeader.parse(yaml, source.name());
    char separator = header.text("delimiter").isEmpty() ? ' ' : header.text("delimiter").charAt(0);
    List<AstropyHeader> entries = header.list("datatype");
    List<String> names = entries.stream().map(entry -> entry.text("name").strip()).toList();
    if (comments.size() == head.size()
        || !names.equals(new CellSplitter(separator).cells(head.get(comments.size())))) {
      throw new BadInputException(
          source.name()
              + " is damaged or truncated: its line of names does not match the columns in its ECSV header.");
    }
    int[] lengths = entries.stream().mapToInt(entry -> length(entry.text("subtype"))).toArray();
    List<VectorCells.Element> elements = VectorCells.elements(lengths);
    List<Column> columns =
        elements.stream()
            .map(element -> Column.named(element.name(names.get(element.column()))))
            .toList();
    LineSource rows =
        source.rewritten(
            () -> {
              CellSplitter splitter = new CellSplitter(separator);
              return (line, rest) ->
                  rest.number() <= comments.size() + 1
                          || line.isBlank()
                          || line.stripLeading().startsWith("#")
                      ? ""
                      : row(splitter.cells(whole(line, rest, source)), lengths.length, elements);
            });
    return Optional.of(header.annotate(TextTable.declared(rows, columns)));
  }

  /** A list whose length varies is taken as a pair. */
  private static int length(String subtype) {
    Matcher shape = VECTOR.matcher(subtype.replace(" ", ""));
    if (!shape.matches()) {
      return 1;
    }
    int rows = shape.group(1).equals("null") ? 2 : Integer.parseInt(shape.group(1));
    return shape.group(2) == null ? rows : rows * Integer.parseInt(shape.group(2));
  }

  /** A cell with a quote in it is always quoted, so an odd number of them leaves one open. */
  private static String whole(String line, LineReader rest, LineSource source) throws IOException {
    return TextTable.joined(line, rest, source, CellSplitter::hasOddQuotes);
  }

  private static String row(List<String> cells, int width, List<VectorCells.Element> elements) {
    if (cells.size() != width) {
      return CellSplitter.joined(cells.size() == elements.size() ? cells.subList(0, 1) : cells);
    }
    List<String> row = new ArrayList<>();
    for (VectorCells.Element element : elements) {
      String cell = cells.get(element.column());
      if (element.length() > 1) {
        String[] values = cell.replaceAll("[\\[\\]]", "").split(",", -1);
        cell = element.index() < values.length ? values[element.index()] : "";
      }
      row.add(cell);
    }
    return CellSplitter.joined(row);
  }
}

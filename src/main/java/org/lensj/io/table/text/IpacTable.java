package org.lensj.io.table.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;

/**
 * IPAC's format: keywords after a backslash, then up to four lines between bars with the names,
 * types, units and nulls, then rows whose cells lie between those bars.
 */
final class IpacTable {
  private static final int UNITS = 2;
  private static final int NULLS = 3;

  private IpacTable() {}

  static Optional<InputTable> of(LineSource source, List<String> head) {
    int at = 0;
    while (at < head.size() && TextLayout.isComment(head.get(at))) {
      at++;
    }
    List<String> bars = head.stream().skip(at).takeWhile(line -> line.startsWith("|")).toList();
    int headerLines = at + bars.size();
    // Other programs draw bars or rules round the rows too.
    boolean drawn =
        head.stream()
            .skip(headerLines)
            .filter(line -> !line.isBlank())
            .limit(2)
            .anyMatch(line -> line.contains("|") || line.matches("[-=+ ]+"));
    if (bars.isEmpty() || bars.size() > NULLS + 1 || drawn || headerLines == head.size()) {
      return Optional.empty();
    }
    String names = bars.get(0).stripTrailing();
    List<Column> columns = new ArrayList<>();
    List<Places.Span> spans = new ArrayList<>();
    for (int from = 1; from < names.length(); ) {
      int bar = names.indexOf('|', from);
      int to = bar < 0 ? names.length() : bar;
      int c = columns.size();
      String name = names.substring(from, to).replaceAll("^[-\\s]+|-{2,}\\s*$", "").strip();
      columns.add(
          new Column(
              name.matches("(?i)dec?-") ? name : name.replaceAll("-$", ""),
              entry(bars, UNITS, c).replaceAll("^-+|-+$", ""),
              ""));
      spans.add(new Places.Span(from, to, entry(bars, NULLS, c)));
      from = to + 1;
    }
    Places places = new Places(spans);
    LineSource.Rewriter rows =
        (line, rest) ->
            rest.number() <= headerLines
                    || line.isBlank()
                    || line.startsWith("\\")
                    || line.startsWith("|")
                ? ""
                : places.row(places.betweenGapsOrWords(line), line, rest);
    return columns.size() < 2
        ? Optional.empty()
        : Optional.of(TextTable.declared(source.rewritten(() -> rows), columns));
  }

  private static String entry(List<String> bars, int line, int column) {
    String[] cells = line < bars.size() ? bars.get(line).split("\\|", -1) : new String[0];
    return column + 1 < cells.length ? cells[column + 1].strip() : "";
  }
}

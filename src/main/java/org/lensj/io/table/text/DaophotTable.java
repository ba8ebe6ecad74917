package org.lensj.io.table.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;

/**
 * IRAF's DAOPHOT format. Lines that start with #N, #U and #F give the names, units and widths of
 * the cells in each line of a record, and a backslash continues the record.
 */
final class DaophotTable {
  private static final Pattern WIDTH = Pattern.compile("%-?(\\d{1,4})");

  private DaophotTable() {}

  static Optional<InputTable> of(LineSource source, List<String> head) {
    List<String> names = entries(head, "#N ");
    List<String> units = entries(head, "#U ");
    List<String> formats = entries(head, "#F ");
    if (names.isEmpty() || names.size() != formats.size()) {
      return Optional.empty();
    }
    List<Column> columns = new ArrayList<>();
    List<Places> lines = new ArrayList<>();
    for (int n = 0; n < names.size(); n++) {
      String[] words = names.get(n).split("\\s+", -1);
      String[] unit = n < units.size() ? units.get(n).split("\\s+", -1) : new String[0];
      List<MatchResult> widths = WIDTH.matcher(formats.get(n)).results().toList();
      if (widths.size() != words.length) {
        return Optional.empty();
      }
      List<Places.Span> spans = new ArrayList<>();
      for (int c = 0, from = 0; c < words.length; c++) {
        int to = from + Integer.parseInt(widths.get(c).group(1));
        spans.add(new Places.Span(from, c == words.length - 1 ? TextLines.MAX_LINE : to, "INDEF"));
        boolean hasUnit = unit.length == words.length && !unit[c].equals("##");
        columns.add(new Column(words[c], hasUnit ? unit[c] : "", ""));
        from = to;
      }
      lines.add(new Places(spans));
    }
    return Optional.of(
        TextTable.declared(
            source.rewritten(() -> (line, rest) -> row(line, rest, lines)), columns));
  }

  private static List<String> entries(List<String> head, String mark) {
    return head.stream()
        .filter(line -> line.startsWith(mark))
        .map(line -> bare(line.substring(mark.length())).strip())
        .toList();
  }

  /** Further apertures repeat the last line; the first is kept. */
  private static String row(String start, LineReader rest, List<Places> lines) throws IOException {
    if (start.isBlank() || start.startsWith("#")) {
      return "";
    }
    List<String> cells = new ArrayList<>();
    String line = start;
    for (int n = 0; line != null; n++) {
      if (n < lines.size()) {
        cells.addAll(lines.get(n).exactly(bare(line)));
      }
      line = line.stripTrailing().endsWith("\\") ? rest.next() : null;
    }
    return CellSplitter.joined(cells);
  }

  private static String bare(String line) {
    return line.stripTrailing().replaceFirst("\\*?\\\\?$", "");
  }
}

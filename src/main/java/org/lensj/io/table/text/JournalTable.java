package org.lensj.io.table.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lensj.io.table.Column;
import org.lensj.io.table.DeclaredFrame;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.Numerals;
import org.lensj.report.BadInputException;

/**
 * The machine-readable table of the AAS journals and the CDS: a "Byte-by-byte Description" of the
 * columns, some notes, and the rows.
 */
final class JournalTable {
  private static final Pattern TITLE = Pattern.compile("(?i)\\s*Byte-by-byte Description.*");
  private static final Pattern FIELD =
      Pattern.compile(
          "\\s*(\\d{1,5})(?:\\s*-\\s*(\\d{1,5}))?\\s+([1-9]\\d?)?([AIFED])\\d+(?:\\.\\d+)?\\s+(\\S+)\\s+(\\S+)(.*)");
  private static final Pattern RULE = Pattern.compile("\\s*(-{10,}|={10,}|\\(End\\).*)\\s*");
  private static final Pattern NOTE =
      Pattern.compile("(?i)\\s*(notes?|references?|history)\\b.*:.*");
  private static final Pattern ABSENT =
      Pattern.compile("^\\s*\\*?\\s*(?:[\\[\\]][^\\[\\]]*[\\[\\]])?\\s*\\?=(\\S+)");

  /** The notes may hold many numbers before the rows begin. */
  private static final int LINES_READ = 4000;

  private final List<Column> columns = new ArrayList<>();
  private final List<Places.Span> spans = new ArrayList<>();
  private final List<Integer> numeric = new ArrayList<>();

  private JournalTable() {}

  static Optional<InputTable> of(LineSource source, List<String> start) {
    if (start.stream().noneMatch(line -> TITLE.matcher(line).matches())) {
      return Optional.empty();
    }
    List<String> head = source.head(LINES_READ);
    int[] titles =
        IntStream.range(0, head.size()).filter(n -> TITLE.matcher(head.get(n)).matches()).toArray();
    if (titles.length > 1) {
      throw new BadInputException(
          source.name()
              + " describes several tables. Keep one Byte-by-byte Description, and put its rows below it.");
    }
    JournalTable table = new JournalTable();
    int end = table.describe(head, titles[0]);
    Places places = new Places(table.spans);
    boolean afterRule = false;
    for (int n = end; n < head.size(); n++) {
      String line = head.get(n);
      // Notes may hold numbers too, but they are closed by a rule.
      if (afterRule && !NOTE.matcher(line).matches() && table.isRow(places.exactly(line))) {
        int headerLines = n;
        LineSource.Rewriter rows =
            (row, rest) ->
                rest.number() <= headerLines || row.isBlank() || RULE.matcher(row).matches()
                    ? ""
                    : places.row(places.exactly(row), row, rest);
        return Optional.of(TextTable.declared(source.rewritten(() -> rows), table.columns));
      }
      afterRule = line.isBlank() ? afterRule : RULE.matcher(line).matches();
    }
    throw new BadInputException(
        source.name()
            + " describes a table, but no rows that fit follow. If it is a CDS ReadMe, put the rows of the data file below it.");
  }

  /** Reads the entries, whose explanations may take several lines, and gives the line after. */
  private int describe(List<String> head, int title) {
    List<String> entries = new ArrayList<>();
    int n = title + 1;
    for (; n < head.size() && (entries.isEmpty() || !RULE.matcher(head.get(n)).matches()); n++) {
      if (FIELD.matcher(head.get(n)).matches()) {
        entries.add(head.get(n));
      } else if (!entries.isEmpty()) {
        entries.add(entries.remove(entries.size() - 1) + " " + head.get(n).strip());
      }
    }
    entries.stream().map(FIELD::matcher).filter(Matcher::matches).forEach(this::add);
    return n;
  }

  private void add(Matcher entry) {
    int from = Math.max(0, Integer.parseInt(entry.group(1)) - 1);
    int to = entry.group(2) == null ? from + 1 : Math.max(from, Integer.parseInt(entry.group(2)));
    int repeats = entry.group(3) == null ? 1 : Integer.parseInt(entry.group(3));
    int width = (to - from) / repeats;
    String unit = entry.group(5).matches("-+") ? "" : entry.group(5);
    Matcher absent = ABSENT.matcher(entry.group(7));
    String none = absent.find() ? absent.group(1) : "";
    for (int k = 0; k < repeats; k++) {
      if (!entry.group(4).equals("A")) {
        numeric.add(columns.size());
      }
      String name = entry.group(6) + (repeats > 1 ? "[" + k + "]" : "");
      columns.add(DeclaredFrame.inWords(entry.group(7)).on(new Column(name, unit, "")));
      spans.add(new Places.Span(from + k * width, from + (k + 1) * width, none));
    }
  }

  private boolean isRow(List<String> cells) {
    List<String> filled =
        numeric.stream().map(cells::get).filter(cell -> !Numerals.isMissing(cell)).toList();
    long numbers = filled.stream().filter(cell -> !Double.isNaN(Numerals.POINT.of(cell))).count();
    return 2 * numbers > filled.size();
  }
}

package org.lensj.io.table.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lensj.io.table.Numerals;
import org.lensj.report.BadInputException;

/**
 * How the rows of a text table are written, as its first lines show.
 *
 * @param angles the first of six cells that hold RA and Dec as h m s d m s, or −1
 * @param width the usual number of cells in a row
 * @param needed how many of them a row must have: those up to the last column of numbers
 * @param preamble the lines above the first row
 * @param rows the first rows' cells
 */
record TextLayout(
    char separator,
    int angles,
    Numerals numerals,
    int width,
    int needed,
    List<String> preamble,
    List<List<String>> rows) {
  static final int MAX_COLUMNS = 10_000;
  static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', CellSplitter.BLANKS);

  /** Two numbers make a line a row; titles and headers seldom hold more than one. */
  private static final int NUMBERS_IN_A_ROW = 2;

  private static final int ROWS_TRIED = 24;
  private static final int LINES_READ = 64;

  /** Takes the separator and the decimal mark that make numbers of most of the text. */
  static TextLayout of(LineSource source, List<Character> separators) {
    String file = source.name();
    List<String> head = unwrapped(source.head(LINES_READ), separators);
    List<String> plain = head.stream().filter(line -> !isComment(line)).toList();
    List<String> tried = plain.subList(Math.max(0, plain.size() - ROWS_TRIED), plain.size());
    TextLayout best = null;
    long most = 0;
    for (char separator : separators) {
      if (separator == CellSplitter.BLANKS && best != null && best.explains(tried)) {
        break;
      }
      if (separator != CellSplitter.BLANKS
          && tried.stream().allMatch(line -> line.indexOf(separator) < 0)) {
        continue;
      }
      TextLayout layout = trial(separator, -1, tried);
      long score =
          layout.rows.stream()
              .flatMap(List::stream)
              .filter(layout::isNumber)
              .mapToLong(cell -> cell.replace(" ", "").length())
              .sum();
      if (score > most) {
        most = score;
        best = layout;
      }
    }
    if (best == null) {
      throw new BadInputException(
          file
              + " holds no rows of numbers. A catalogue needs a row for each galaxy, with its position and its shape.");
    }
    if (best.width > MAX_COLUMNS) {
      throw new BadInputException(
          file + " has more than the limit of " + MAX_COLUMNS + " columns.");
    }
    int angles = best.separator == CellSplitter.BLANKS ? best.spacedAngles() : -1;
    return (angles < 0 ? best : trial(CellSplitter.BLANKS, angles, tried)).startingIn(head);
  }

  CellSplitter splitter() {
    return new CellSplitter(separator, angles);
  }

  /**
   * Whether this separator accounts for the rows, so that blanks are part of names like Abell 2744.
   */
  private boolean explains(List<String> lines) {
    return 2 * rows.size() > lines.size()
        && rows.stream().flatMap(List::stream).noneMatch(Places::isSeveralNumbers)
        && rows.stream().allMatch(row -> numbers(row) > NUMBERS_IN_A_ROW);
  }

  int spacedAngles() {
    String parts =
        "[0-2]?\\d [0-5]?\\d [0-6]?\\d[.,]\\d+ [+-]?\\d\\d? [0-5]?\\d [0-6]?\\d([.,]\\d+)?";
    return IntStream.range(0, Math.min(width - 7, 4))
        .filter(
            c ->
                rows.stream()
                    .allMatch(row -> String.join(" ", row.subList(c, c + 6)).matches(parts)))
        .findFirst()
        .orElse(-1);
  }

  /** A line that is blank or a comment. A spreadsheet's error cell, such as #N/A, is neither. */
  static boolean isComment(String line) {
    int at = 0;
    while (at < line.length() && line.charAt(at) <= ' ') {
      at++;
    }
    return at == line.length()
        || "#%!\\".indexOf(line.charAt(at)) >= 0
            && !line.substring(at).matches("#(N/A|[A-Z/0]+[!?])[,;\t].*");
  }

  /** Whether a comment could as well be a row whose name, such as #12, starts with its mark. */
  boolean mayBeNamedRow(String line) {
    if (line.isBlank() || !isComment(line) || rows.stream().allMatch(row -> isNumber(row.get(0)))) {
      return false;
    }
    List<String> cells = splitter().cells(line);
    return cells.size() == width && isRow(cells);
  }

  /** Joins the lines of a quoted cell that is wrapped, and leaves blank ones in their place. */
  private static List<String> unwrapped(List<String> lines, List<Character> separators) {
    List<String> head = new ArrayList<>(lines);
    for (char separator : separators) {
      CellSplitter splitter = new CellSplitter(separator);
      for (int n = 0; n < head.size(); n++) {
        String line = head.get(n);
        // Under the wrong separator, only some of a line's quotes are seen.
        if (!CellSplitter.hasOddQuotes(line) || isComment(line) || !splitter.isOpen(line)) {
          continue;
        }
        int last = n;
        int end = Math.min(head.size(), n + TextTable.MAX_LINES_IN_A_CELL);
        while (splitter.isOpen(line) && last + 1 < end) {
          line = line.concat(" ").concat(head.get(++last));
        }
        if (!splitter.isOpen(line) && !CellSplitter.hasOddQuotes(line)) {
          Collections.fill(head.subList(n, last + 1), "");
          head.set(n, line);
        }
      }
    }
    return head;
  }

  private static TextLayout trial(char separator, int angles, List<String> lines) {
    CellSplitter splitter = new CellSplitter(separator, angles);
    List<List<String>> split = lines.stream().map(splitter::cells).toList();
    List<String> cells =
        split.stream().flatMap(List::stream).filter(cell -> cell.length() < 64).toList();
    long commas =
        cells.stream().filter(cell -> cell.lastIndexOf(',') > cell.lastIndexOf('.')).count();
    long points =
        cells.stream().filter(cell -> cell.lastIndexOf('.') > cell.lastIndexOf(',')).count();
    TextLayout layout =
        new TextLayout(
            separator,
            angles,
            commas > points ? Numerals.COMMA : Numerals.POINT,
            0,
            0,
            List.of(),
            List.of());
    Map<Integer, List<List<String>>> byWidth =
        split.stream()
            .filter(row -> layout.numbers(row) >= NUMBERS_IN_A_ROW)
            .collect(Collectors.groupingBy(List::size, TreeMap::new, Collectors.toList()));
    List<List<String>> rows =
        byWidth.values().stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
    int width = rows.isEmpty() ? 0 : rows.get(0).size();
    int needed =
        rows.stream()
            .mapToInt(
                row ->
                    IntStream.range(0, width)
                            .filter(c -> layout.isNumber(row.get(c)))
                            .max()
                            .orElse(0)
                        + 1)
            .max()
            .orElse(0);
    return new TextLayout(separator, angles, layout.numerals, width, needed, List.of(), rows);
  }

  private TextLayout startingIn(List<String> head) {
    CellSplitter splitter = splitter();
    int first = 0;
    while (isComment(head.get(first)) || !isRow(splitter.cells(head.get(first)))) {
      first++;
    }
    return new TextLayout(separator, angles, numerals, width, needed, head.subList(0, first), rows);
  }

  /** A first row may be damaged, but is not mostly words where the others have numbers. */
  private boolean isRow(List<String> cells) {
    long usual = rows.stream().mapToLong(this::numbers).min().orElse(0);
    long values =
        numbers(cells)
            + cells.stream()
                .filter(
                    cell -> !cell.isEmpty() && Numerals.isMissing(cell) && !cell.startsWith("-"))
                .count();
    // pandas and NumPy may head the columns with their numbers.
    boolean numbered =
        IntStream.range(0, 2)
            .anyMatch(
                from ->
                    cells.size() > 3
                        && IntStream.range(1, cells.size())
                            .allMatch(
                                c ->
                                    cells
                                        .get(c)
                                        .equals(
                                            String.valueOf(
                                                c + from - (cells.get(0).isEmpty() ? 1 : 0)))));
    return rows.contains(cells) && !numbered
        || cells.size() >= needed
            && !numbered
            && values >= Math.max(NUMBERS_IN_A_ROW, usual / 2 + 1);
  }

  private long numbers(List<String> cells) {
    return cells.stream().filter(this::isNumber).count();
  }

  boolean isNumber(String cell) {
    return !Double.isNaN(numerals.of(cell));
  }
}

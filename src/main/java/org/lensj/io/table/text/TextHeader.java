package org.lensj.io.table.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lensj.io.table.Column;
import org.lensj.io.table.DeclaredFrame;
import org.lensj.io.table.Vocabulary;

/**
 * The columns of a text table, from the lines above its rows.
 *
 * @param headerless whether nothing there speaks against the usual order
 */
record TextHeader(List<Column> columns, boolean headerless) {
  /** SExtractor's "# 3 NAME what it is [unit]", and "# Column 3: name". */
  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?i)\\s*#+\\s*(?:col(?:umn)?\\.?\\s*)?\\(?(\\d{1,4})(?:[).:]+\\s*|\\s+)(?:[-=]\\s+)?([^\\s:,]+)(.*)");

  private static final Pattern UNIT = Pattern.compile("[\\[(]([^\\[\\]()]*)[\\])]\\s*$");
  private static final int LINES_TRIED = 40;

  static TextHeader of(TextLayout layout, Vocabulary vocabulary) {
    TextHeader header = numbered(layout, vocabulary).orElseGet(() -> fromRow(layout, vocabulary));
    List<Column> columns = new ArrayList<>(header.columns);
    for (int c = 0; c < columns.size(); c++) {
      for (List<String> row : layout.rows().subList(0, Math.min(3, layout.rows().size()))) {
        columns.set(c, columns.get(c).spelt(row.get(c)));
      }
    }
    return new TextHeader(List.copyOf(columns), header.headerless);
  }

  private static Optional<TextHeader> numbered(TextLayout layout, Vocabulary vocabulary) {
    List<Column> columns = unnamed(layout);
    int last = 0;
    int found = 0;
    for (String line : layout.preamble()) {
      Matcher entry = NUMBERED.matcher(line);
      int number = entry.matches() ? Integer.parseInt(entry.group(1)) : 0;
      if (number > last && number <= columns.size() && (number == 1 || last > 0)) {
        Matcher unit = UNIT.matcher(entry.group(3));
        Column column = new Column(entry.group(2), unit.find() ? unit.group(1) : "", "");
        columns.set(number - 1, DeclaredFrame.inWords(entry.group(3)).on(column));
        last = number;
        found++;
      }
    }
    return found >= 3 && known(vocabulary, columns.stream().map(Column::name).toList()) >= 2
        ? Optional.of(new TextHeader(columns, false))
        : Optional.empty();
  }

  /** Takes the line that has a cell for each column and the most names that we know. */
  private static TextHeader fromRow(TextLayout layout, Vocabulary vocabulary) {
    List<String> lines = layout.preamble().stream().filter(line -> !line.isBlank()).toList();
    List<String> best = List.of();
    int bestLine = -1;
    long bestScore = -1;
    boolean misfit = false;
    for (int n = Math.max(0, lines.size() - LINES_TRIED); n < lines.size(); n++) {
      List<String> names = fitting(lines.get(n), layout);
      boolean comment = TextLayout.isComment(lines.get(n));
      if (names.isEmpty()) {
        misfit |= contradictsUsualOrder(vocabulary, lines.get(n));
      } else if (names.stream().anyMatch(name -> name.chars().anyMatch(Character::isLetter))) {
        long score = 2 * known(vocabulary, names) + (comment ? 0 : 1);
        if (score > bestScore || score == bestScore && !isUnits(vocabulary, names)) {
          best = names;
          bestLine = n;
          bestScore = score;
        }
      }
    }
    List<Column> columns = unnamed(layout);
    for (int c = 0; c < best.size(); c++) {
      columns.set(c, Column.named(best.get(c)));
    }
    for (String line :
        best.isEmpty() ? List.<String>of() : lines.subList(bestLine + 1, lines.size())) {
      List<String> units = fitting(line, layout);
      for (int c = 0; isUnits(vocabulary, units) && c < units.size(); c++) {
        columns.set(c, columns.get(c).withUnit(units.get(c)));
      }
    }
    boolean generic =
        best.stream().allMatch(name -> name.matches("(?i)(col(umn)?|c|v|var|field)?[ _]?\\d*"));
    // A comment that only happens to have as many words as there are columns is no header.
    boolean prose = bestScore < 4 && bestScore % 2 == 0;
    return new TextHeader(columns, !misfit && (generic || prose));
  }

  /** Whether a line that does not fit the rows names columns in another order than the usual. */
  private static boolean contradictsUsualOrder(Vocabulary vocabulary, String line) {
    List<String> words =
        Arrays.stream(line.toLowerCase(Locale.ROOT).split("[^\\w]+"))
            .limit(200)
            .filter(word -> !word.equals("a") && vocabulary.isName(word))
            .toList();
    return !vocabulary.allowsUsualOrder(words);
  }

  private static boolean isUnits(Vocabulary vocabulary, List<String> cells) {
    return cells.stream().anyMatch(vocabulary::isUnit) && known(vocabulary, cells) < 2;
  }

  private static long known(Vocabulary vocabulary, List<String> names) {
    return names.stream().filter(vocabulary::isName).count();
  }

  /** A line's cells, split in whichever way gives one for each column; or none. */
  private static List<String> fitting(String line, TextLayout layout) {
    String bare =
        line.replaceFirst("^ *(\"?)[#%!]+ *", "$1")
            .replaceFirst("(?i)^(columns?|fields?|format|units?) *[:=] *", "");
    for (char separator :
        Stream.concat(Stream.of(layout.separator()), TextLayout.SEPARATORS.stream()).toList()) {
      List<String> cells = new ArrayList<>();
      for (String cell :
          new CellSplitter(separator)
              .cells(
                  separator == layout.separator() ? bare : bare.replaceAll("^\\||\\|\\s*$", ""))) {
        if (separator == CellSplitter.BLANKS
            && cell.matches("[(\\[].*")
            && !cells.isEmpty()
            && !cells.get(cells.size() - 1).matches("[(\\[].*")) {
          cells.add(cells.remove(cells.size() - 1) + " " + cell);
        } else {
          cells.add(cell.replaceFirst("^\\d+[:.)] ?(?=\\D)", ""));
        }
      }
      while (cells.size() > layout.width() && cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
      // The sign of Dec may have a name, DE-, though it is written with the degrees.
      int extra = cells.size() - layout.width();
      if (layout.angles() >= 0
          && (extra == 4 || extra == 5 && cells.get(layout.angles() + 3).endsWith("-"))) {
        cells.subList(layout.angles(), layout.angles() + extra + 2).clear();
        cells.addAll(layout.angles(), List.of("ra", "dec"));
      }
      if (cells.size() == layout.width() - 1 && hasRowLabels(layout)) {
        cells.add(0, "");
      }
      boolean foreign =
          separator == CellSplitter.BLANKS && (bare.contains(",") || bare.contains("|"));
      if (!foreign && cells.size() >= layout.needed() && cells.size() <= layout.width()) {
        return cells;
      }
    }
    return List.of();
  }

  /** R, pandas and ImageJ number the rows in a first column with no name. */
  private static boolean hasRowLabels(TextLayout layout) {
    return layout.needed() == layout.width()
        && layout.rows().stream().allMatch(row -> row.get(0).matches("\\d+"))
        && IntStream.range(1, layout.rows().size())
            .allMatch(
                r ->
                    layout.numerals().of(layout.rows().get(r).get(0))
                        == layout.numerals().of(layout.rows().get(r - 1).get(0)) + 1);
  }

  private static List<Column> unnamed(TextLayout layout) {
    return new ArrayList<>(Collections.nCopies(layout.width(), Column.named("")));
  }
}

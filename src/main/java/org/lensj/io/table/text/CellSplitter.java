package org.lensj.io.table.text;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.io.table.Numerals;

/** Finds the cells of a line in place. Only a line with quotes needs the CSV parser. */
final class CellSplitter {
  /** The separator that stands for any run of spaces and tabs. */
  static final char BLANKS = ' ';

  /** The separator that no file holds, for cells that a format has told apart already. */
  static final char EXACT = 0x1f;

  private final char separator;
  private final int angles;
  private int[] bounds = new int[64];
  private int count;
  private String text = "";
  private @Nullable CsvParser parser;

  CellSplitter(char separator) {
    this(separator, -1);
  }

  /** Joins the six cells from {@code angles} on, h m s d m s, into two; unless that is −1. */
  CellSplitter(char separator, int angles) {
    this.separator = separator;
    this.angles = angles;
  }

  static String joined(List<String> cells) {
    return String.join(String.valueOf(EXACT), cells);
  }

  static boolean hasOddQuotes(String line) {
    return line.indexOf('"') >= 0 && line.chars().filter(c -> c == '"').count() % 2 == 1;
  }

  /** Splits a line, and gives the number of its cells. */
  int split(String line) {
    count = 0;
    text = line;
    if (separator != EXACT && line.indexOf('"') >= 0) {
      splitQuoted(line);
    } else if (separator == BLANKS) {
      splitAtBlanks(line);
    } else {
      int from = 0;
      for (int to = line.indexOf(separator); to >= 0; to = line.indexOf(separator, from)) {
        add(from, to);
        from = to + 1;
      }
      add(from, line.length());
    }
    return count;
  }

  /** Whether a line ends inside a quoted cell, which then goes on in the next line. */
  boolean isOpen(String line) {
    int quote = line.indexOf('"');
    if (quote < 0 || separator == BLANKS || separator == EXACT) {
      return false;
    }
    boolean open = false;
    for (; quote >= 0; quote = line.indexOf('"', quote + 1)) {
      char before = quote == 0 ? separator : line.charAt(quote - 1);
      open = !open && (before == separator || before == '"');
    }
    return open;
  }

  /** The cells, up to one past the limit. */
  List<String> cells(String line) {
    return IntStream.range(0, Math.min(split(line), TextLayout.MAX_COLUMNS + 1))
        .mapToObj(this::cell)
        .toList();
  }

  String cell(int k) {
    return text.substring(bounds[2 * k], bounds[2 * k + 1]);
  }

  double number(int k, Numerals numerals) {
    return numerals.parse(text, bounds[2 * k], bounds[2 * k + 1]);
  }

  private void splitAtBlanks(String line) {
    for (int at = 0; at < line.length(); at++) {
      int from = at;
      while (at < line.length() && line.charAt(at) > ' ') {
        at++;
      }
      if (at > from) {
        add(from, at);
      }
    }
    if (angles >= 0 && count >= angles + 6) {
      int first = 2 * angles;
      bounds[first + 1] = bounds[first + 5];
      bounds[first + 2] = bounds[first + 6];
      bounds[first + 3] = bounds[first + 11];
      System.arraycopy(bounds, first + 12, bounds, first + 4, 2 * count - first - 12);
      count -= 4;
    }
  }

  private void splitQuoted(String line) {
    if (parser == null) {
      CsvParserSettings settings = new CsvParserSettings();
      settings.getFormat().setDelimiter(separator);
      settings.getFormat().setLineSeparator("\n");
      settings.setCommentProcessingEnabled(false);
      settings.setMaxCharsPerColumn(-1);
      settings.setMaxColumns(TextLayout.MAX_COLUMNS);
      settings.setEmptyValue("");
      parser = new CsvParser(settings);
    }
    String[] cells;
    try {
      cells = parser.parseLine(separator == BLANKS ? line.strip().replaceAll("\\s+", " ") : line);
    } catch (TextParsingException e) {
      parser = null;
      return;
    }
    text =
        cells == null
            ? ""
            : Arrays.stream(cells).filter(Objects::nonNull).collect(Collectors.joining());
    int from = 0;
    for (int k = 0; cells != null && k < cells.length; k++) {
      int to = from + (cells[k] == null ? 0 : cells[k].length());
      add(from, to);
      from = to;
    }
  }

  private void add(int start, int end) {
    int from = start;
    int to = end;
    while (from < to && text.charAt(from) <= ' ') {
      from++;
    }
    while (from < to && text.charAt(to - 1) <= ' ') {
      to--;
    }
    if (2 * count == bounds.length) {
      bounds = Arrays.copyOf(bounds, 4 * count);
    }
    bounds[2 * count] = from;
    bounds[2 * count++ + 1] = to;
  }
}

package org.lensj.io.table.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.io.table.Numerals;

/**
 * Where the cells of a fixed-width table lie in a line.
 *
 * @param spans each column's characters, in order
 */
record Places(List<Span> spans) {
  /**
   * The characters from one index to just before another.
   *
   * @param absent how the column writes a cell with no value, or empty
   */
  record Span(int from, int to, String absent) {
    String cell(String line, int start, int end) {
      String cell =
          line.substring(Math.min(start, line.length()), Math.min(end, line.length())).strip();
      boolean numeric = !absent.isEmpty() && Character.isDigit(absent.charAt(absent.length() - 1));
      return cell.equals(absent) || numeric && Numerals.POINT.of(cell) == Numerals.POINT.of(absent)
          ? ""
          : cell;
    }
  }

  /** The cells at exactly their places, where one may touch the next. */
  List<String> exactly(String line) {
    return spans.stream().map(span -> span.cell(line, span.from, span.to)).toList();
  }

  /**
   * The cells of a table with gaps between its columns; or none, if the line does not fit. A cell
   * may reach into a gap, as a minus sign often does, but no word is cut in two.
   */
  List<String> betweenGaps(String line) {
    if (line.indexOf('\t') >= 0) {
      return List.of();
    }
    List<String> cells = new ArrayList<>();
    int start = 0;
    for (int c = 0; c < spans.size(); c++) {
      int cut = Math.max(start, line.length());
      if (c + 1 < spans.size()) {
        cut = spans.get(c).to;
        while (cut < line.length() && line.charAt(cut - 1) != ' ' && line.charAt(cut) != ' ') {
          cut++;
        }
        if (cut > spans.get(c + 1).from) {
          return List.of();
        }
      }
      cells.add(spans.get(c).cell(line, start, cut));
      start = cut;
    }
    return cells;
  }

  /** The same; but a line that is out of place is read by its words, if it has one a column. */
  List<String> betweenGapsOrWords(String line) {
    List<String> cells = betweenGaps(line);
    if (!cells.isEmpty() && cells.stream().noneMatch(Places::isSeveralNumbers)) {
      return cells;
    }
    String[] words = line.strip().split("\\s+", -1);
    if (words.length != spans.size()) {
      return cells.isEmpty() ? List.of(words) : cells;
    }
    return IntStream.range(0, words.length)
        .mapToObj(c -> spans.get(c).cell(words[c], 0, words[c].length()))
        .toList();
  }

  static boolean isSeveralNumbers(String cell) {
    return cell.indexOf(' ') > 0
        && Double.isNaN(Numerals.POINT.of(cell))
        && Arrays.stream(cell.split(" +")).allMatch(word -> !Double.isNaN(Numerals.POINT.of(word)));
  }

  /** The cells as a row, which is short if the file ends before the last of them. */
  String row(List<String> cells, String line, LineReader lines) {
    boolean cut = !lines.terminated() && line.length() <= spans.get(spans.size() - 1).from;
    return CellSplitter.joined(cut ? cells.subList(0, 1) : cells);
  }
}

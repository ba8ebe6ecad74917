package org.lensj.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.io.FileKind;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/** A CSV, TSV or whitespace table. */
record TextTable(Path file, TextLayout layout, List<Column> columns, boolean headerless)
    implements InputTable {
  /** More damaged rows than this share are no accident, and dropping them could bias the map. */
  private static final double TOLERATED = 0.05;

  private static final int MAX_LINES_IN_A_CELL = 100;

  static TextTable of(Path file, Vocabulary vocabulary) {
    TextLayout layout = TextLayout.of(file);
    TextHeader header = TextHeader.of(layout, vocabulary);
    return new TextTable(file, layout, header.columns(), header.headerless());
  }

  @Override
  public String source() {
    return file.toString();
  }

  @Override
  public void scan(int[] wanted, int[] texts, Rows rows, Monitor monitor) {
    CellSplitter splitter = layout.splitter();
    double[] values = new double[wanted.length];
    String[] words = new String[texts.length];
    long count = 0;
    long damaged = 0;
    String first = "";
    try (TextLines lines = new TextLines(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (lines.number() <= layout.preamble().size() || TextLayout.isComment(line)) {
          continue;
        }
        int cells = splitter.split(splitter.isOpen(line) ? joined(line, lines, splitter) : line);
        String fault = read(splitter, cells, wanted, values);
        if ((values.length == 0 || Double.isNaN(values[0])) && isRemark(splitter, cells)) {
          continue;
        }
        if (cells < layout.needed() && !lines.terminated()) {
          throw new BadInputException(
              file
                  + " is truncated: it ends in the middle of line "
                  + lines.number()
                  + ". Copy it again, or delete that line.");
        }
        if (fault != null && damaged++ == 0) {
          first = "line " + lines.number() + ", " + fault;
        }
        count++;
        for (int k = 0; k < texts.length; k++) {
          words[k] = texts[k] < cells ? splitter.cell(texts[k]) : "";
        }
        rows.accept(values, words);
      }
    } catch (IOException e) {
      throw FileKind.unreadable(file, e);
    }
    String summary =
        damaged
            + " of the "
            + count
            + " rows of "
            + file
            + " cannot be read. The first is "
            + first
            + ".";
    if ((double) damaged > Math.max(2, TOLERATED * (double) count)) {
      throw new BadInputException(summary + " Mend the file, or choose other columns.");
    }
    if (damaged > 0) {
      monitor.warn(summary);
    }
  }

  /** Fills in a row's values, and says what is wrong with it, if anything is. */
  private @Nullable String read(CellSplitter splitter, int cells, int[] wanted, double[] values) {
    if (cells < layout.needed()
        || cells > layout.width()
            && !Double.isNaN(splitter.number(layout.width(), layout.numerals()))) {
      Arrays.fill(values, Double.NaN);
      return "which has " + cells + " cells where the others have " + layout.width();
    }
    String fault = null;
    for (int k = 0; k < wanted.length; k++) {
      int column = wanted[k];
      values[k] = column < cells ? splitter.number(column, layout.numerals()) : Double.NaN;
      if (Double.isNaN(values[k]) && column < cells) {
        values[k] = Numerals.truth(splitter.cell(column));
      }
      if (Double.isNaN(values[k]) && column < cells && !Numerals.isMissing(splitter.cell(column))) {
        fault =
            "where column "
                + (column + 1)
                + " holds "
                + Text.quoted(splitter.cell(column))
                + ", which is no number";
      }
    }
    return fault;
  }

  /** A repeated header, a rule, a footer or a row of bare separators. */
  private boolean isRemark(CellSplitter splitter, int cells) {
    return IntStream.range(0, cells)
        .mapToObj(splitter::cell)
        .noneMatch(cell -> layout.isNumber(cell) || cell.equalsIgnoreCase("nan"));
  }

  private String joined(String start, TextLines lines, CellSplitter splitter) throws IOException {
    long number = lines.number();
    String line = start;
    while (splitter.isOpen(line)) {
      String more = lines.next();
      if (more == null
          || lines.number() - number > MAX_LINES_IN_A_CELL
          || line.length() > TextLines.MAX_LINE) {
        throw new BadInputException(file + ", line " + number + ": a quote is never closed.");
      }
      line = line.concat(" ").concat(more);
    }
    return line;
  }
}

package org.lensj.io.table.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.io.FileKind;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.Numerals;
import org.lensj.io.table.Rows;
import org.lensj.io.table.TableScan;
import org.lensj.io.table.Vocabulary;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * A table whose rows are lines of text.
 *
 * @param declared whether its format has set the header and comments aside, so that every line that
 *     is left must be a row
 */
record TextTable(
    LineSource lines, TextLayout layout, List<Column> columns, boolean headerless, boolean declared)
    implements InputTable {
  static final int MAX_LINES_IN_A_CELL = 100;

  /** More damaged rows than this share are no accident, and dropping them could bias the map. */
  private static final double TOLERATED = 0.05;

  private static final int ROWS_SPELT = 3;

  /** With the header that is found above the rows. */
  static TextTable of(LineSource lines, TextLayout layout, Vocabulary vocabulary) {
    TextHeader header = TextHeader.of(layout, vocabulary);
    return new TextTable(lines, layout, header.columns(), header.headerless(), false);
  }

  /** Of rows whose cells are apart by {@link CellSplitter#EXACT}. */
  static InputTable declared(LineSource lines, List<Column> described) {
    int width = described.size();
    TextLayout layout =
        new TextLayout(CellSplitter.EXACT, -1, Numerals.POINT, width, width, List.of(), List.of());
    List<Column> columns = new ArrayList<>(described);
    for (String line : lines.head(ROWS_SPELT)) {
      List<String> cells = layout.splitter().cells(line);
      for (int c = 0; cells.size() == width && c < width; c++) {
        columns.set(c, columns.get(c).spelt(cells.get(c)));
      }
    }
    boolean unnamed = columns.stream().allMatch(Column::isUnnamed);
    return new TextTable(lines, layout, List.copyOf(columns), unnamed, true);
  }

  @Override
  public String source() {
    return lines.name();
  }

  @Override
  public void scan(int[] wanted, int[] texts, Rows rows, Monitor monitor) {
    CellSplitter splitter = layout.splitter();
    Predicate<String> open = splitter::isOpen;
    double[] values = new double[wanted.length];
    String[] words = new String[texts.length];
    long count = 0;
    long damaged = 0;
    String first = "";
    LongSummaryStatistics marked = new LongSummaryStatistics();
    try (LineReader in = lines.opener().open()) {
      for (String line = in.next(); line != null; line = in.next()) {
        if (in.number() <= layout.preamble().size()
            || (declared ? line.isEmpty() : TextLayout.isComment(line))) {
          if (!declared && layout.mayBeNamedRow(line)) {
            marked.accept(in.number());
          }
          continue;
        }
        int cells = splitter.split(joined(line, in, lines, open));
        String fault = read(splitter, cells, wanted, values);
        if (!declared
            && (values.length == 0 || Double.isNaN(values[0]))
            && isRemark(splitter, cells)) {
          continue;
        }
        if (cells < layout.needed() && !in.terminated()) {
          throw new BadInputException(
              source()
                  + " is truncated: it ends in the middle of line "
                  + in.number()
                  + ". Copy it again, or delete that line.");
        }
        if (fault != null && damaged++ == 0) {
          first = "line " + in.number() + ", " + fault;
        }
        for (int k = 0; k < texts.length; k++) {
          words[k] = texts[k] < cells ? splitter.cell(texts[k]) : "";
        }
        rows.accept(values, words);
        if (++count % TableScan.STRIDE == 0) {
          TableScan.report(monitor, in.fraction());
        }
      }
    } catch (IOException e) {
      throw FileKind.unreadable(lines.file(), e);
    }
    TableScan.finish(monitor, count);
    report(damaged, count, first, monitor);
    if (marked.getCount() > 0) {
      monitor.warn(
          "Lines of %s that look like rows are left out as comments: %d, from line %d on. To keep one, put its name in double quotes."
              .formatted(source(), marked.getCount(), marked.getMin()));
    }
  }

  private void report(long damaged, long count, String first, Monitor monitor) {
    String summary =
        damaged
            + " of the "
            + count
            + " rows of "
            + source()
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
    if (isShifted(splitter, cells)) {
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

  /** Whether a row has too few or too many cells to tell which is which. */
  private boolean isShifted(CellSplitter splitter, int cells) {
    if (cells == layout.width()) {
      return false;
    }
    if (cells < layout.needed() || layout.separator() == CellSplitter.EXACT) {
      return true;
    }
    if (cells > layout.width() && isNumber(splitter, layout.width())) {
      return true;
    }
    // Between blanks, an empty cell leaves no trace but that the words at the end have moved.
    int last = layout.needed() - 1;
    return layout.separator() == CellSplitter.BLANKS
        && (cells > layout.width()
            ? isNumber(splitter, last + 1)
            : !isNumber(splitter, last) && !Numerals.isMissing(splitter.cell(last)));
  }

  private boolean isNumber(CellSplitter splitter, int cell) {
    return !Double.isNaN(splitter.number(cell, layout.numerals()));
  }

  /** A repeated header, a rule, a footer or a row of bare separators. */
  private boolean isRemark(CellSplitter splitter, int cells) {
    return IntStream.range(0, cells)
        .mapToObj(splitter::cell)
        .noneMatch(cell -> layout.isNumber(cell) || cell.equalsIgnoreCase("nan"));
  }

  /** A line with those that follow it, up to the end of a quoted cell. */
  static String joined(String start, LineReader lines, LineSource source, Predicate<String> open)
      throws IOException {
    long number = lines.number();
    String line = start;
    while (open.test(line)) {
      String more = lines.next();
      if (more == null
          || lines.number() - number > MAX_LINES_IN_A_CELL
          || line.length() > TextLines.MAX_LINE) {
        throw new BadInputException(
            source.name() + ", line " + number + ": a quote is never closed.");
      }
      line = line.concat(" ").concat(more);
    }
    return line;
  }
}

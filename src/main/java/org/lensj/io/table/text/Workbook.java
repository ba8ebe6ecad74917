package org.lensj.io.table.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.lensj.io.FileKind;
import org.lensj.io.table.NamedTable;
import org.lensj.io.table.Vocabulary;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;

/**
 * The sheets of an Excel workbook, whose titles, headers and units are found as in a text table. A
 * formula gives the value that was saved with it: nothing is computed, and no link is followed.
 */
public final class Workbook {
  private static final int ROWS_TRIED = 200;
  private static final Pattern TIME = Pattern.compile("[^dy]*h]?:m[^dy]*");

  private Workbook() {}

  public static List<NamedTable> sheets(Path file, Vocabulary vocabulary) {
    boolean formats;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.stream().noneMatch(entry -> entry.getName().matches("/?xl/workbook\\d*\\.xml"))) {
        throw new BadInputException(
            file
                + " is a zip archive, and no Excel workbook. Unpack it, or save the sheet as .xlsx or CSV.");
      }
      formats = zip.getEntry("xl/styles.xml") != null;
    } catch (IOException e) {
      throw new BadInputException(
          file + " is a damaged or truncated workbook or zip archive. Copy or download it again.",
          e);
    }
    ReadingOptions options = new ReadingOptions(formats, true);
    try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), options)) {
      List<Sheet> sheets = book.getSheets().toList();
      List<NamedTable> tables = new ArrayList<>();
      for (Sheet sheet : sheets) {
        int index = tables.size();
        String name = file + (sheets.size() > 1 ? ", sheet " + Text.quoted(sheet.getName()) : "");
        LineSource source = new LineSource(file, name, () -> new SheetLines(file, options, index));
        tables.add(
            new NamedTable(
                index + 1,
                sheet.getName(),
                () ->
                    TextFormats.framed(
                        TextTable.of(
                            source, TextLayout.of(source, List.of(CellSplitter.EXACT)), vocabulary),
                        source.head(ROWS_TRIED))));
      }
      return tables;
    } catch (IOException | RuntimeException e) {
      throw FileKind.unreadable(file, damaged(e));
    }
  }

  private static IOException damaged(Exception cause) {
    String reason = FileKind.reason(cause);
    return new IOException(
        reason.toLowerCase(Locale.ROOT).contains("entity")
            ? "it uses an XML entity, and LensJ reads nothing but the file itself ("
                + reason
                + "). Save it again"
            : "the workbook is damaged (" + reason + ")",
        cause);
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
    if (raw.isEmpty() && cell.getType() == CellType.FORMULA && cell.getValue() == null) {
      return "=" + cell.getFormula();
    }
    // Excel takes 10:00:05 for a time, and keeps it as a fraction of a day.
    String format = cell.getDataFormatString();
    if (format != null
        && cell.getValue() instanceof Number days
        && TIME.matcher(format).matches()) {
      long micros = Math.round(Math.abs(days.doubleValue()) * 86_400e6);
      return String.format(
          Locale.ROOT,
          "%s%d:%02d:%09.6f",
          days.doubleValue() < 0 ? "-" : "",
          micros / 3_600_000_000L,
          micros / 60_000_000 % 60,
          (double) (micros % 60_000_000) / 1e6);
    }
    return cell.getValue() instanceof Number
        ? raw
        : cell.getText().replace('\r', ' ').replace('\n', ' ').replace(CellSplitter.EXACT, ' ');
  }

  /** A line for each row, the empty ones too, so that messages give the sheet's row numbers. */
  private static final class SheetLines implements LineReader {
    private final ReadableWorkbook book;
    private final Iterator<Row> rows;
    private final Deque<Row> ahead = new ArrayDeque<>();
    private int width;
    private long number;

    SheetLines(Path file, ReadingOptions options, int index) throws IOException {
      book = new ReadableWorkbook(file.toFile(), options);
      try {
        rows = book.getSheet(index).orElseThrow().openStream().iterator();
        while (ahead.size() < ROWS_TRIED && rows.hasNext()) {
          ahead.add(rows.next());
          width = Math.max(width, filled(ahead.getLast()));
        }
      } catch (IOException | RuntimeException e) {
        book.close();
        throw damaged(e);
      }
    }

    private static int filled(Row row) {
      int count = row.getCellCount();
      while (count > 0 && text(row.getCell(count - 1)).isEmpty()) {
        count--;
      }
      return count;
    }

    @Override
    public @Nullable String next() throws IOException {
      try {
        if (ahead.isEmpty() && rows.hasNext()) {
          ahead.add(rows.next());
        }
      } catch (RuntimeException e) {
        throw damaged(e);
      }
      if (ahead.isEmpty()) {
        return null;
      }
      if (++number < ahead.getFirst().getRowNum()) {
        return "";
      }
      Row row = ahead.removeFirst();
      return CellSplitter.joined(
          IntStream.range(0, width)
              .mapToObj(c -> c < row.getCellCount() ? text(row.getCell(c)) : "")
              .toList());
    }

    @Override
    public long number() {
      return number;
    }

    @Override
    public boolean terminated() {
      return true;
    }

    /** The sheet's length is not known, but it cannot pass Excel's limit. */
    @Override
    public double fraction() {
      return (double) number / (1 << 20);
    }

    @Override
    public void close() throws IOException {
      book.close();
    }
  }
}

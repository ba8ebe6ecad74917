package org.lensj.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lensj.catalog.Column;
import org.lensj.catalog.Numerals;
import org.lensj.catalog.Sheet;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;

/** A FITS table, binary or ASCII, whose rows are streamed and only the wanted cells decoded. */
final class FitsSheet implements Sheet {
  private static final Pattern BINARY_FORM = Pattern.compile("(\\d{0,8})([LXBIJKAEDCMPQ]).*");
  private static final Pattern TEXT_FORM = Pattern.compile("([AIFED])(\\d{1,6})(?:\\.(\\d{1,2}))?");
  private static final int MAX_ROW = 1 << 24;

  /** A longer vector is a spectrum or a stamp, and only its first element becomes a column. */
  private static final int MAX_VECTOR = 4;

  private final Hdu unit;
  private final int rowBytes;
  private final List<Column> columns = new ArrayList<>();
  private final List<Cell> cells = new ArrayList<>();

  /** Reads one column's number from a row that starts at an offset. */
  @FunctionalInterface
  private interface Cell {
    double read(ByteBuffer rows, int row);
  }

  /** The later elements of vectors follow the last column, so that column numbers hold. */
  FitsSheet(Hdu unit) {
    this.unit = unit;
    if (unit.cards().has("ZTABLE")) {
      throw new BadInputException(
          source() + " holds a tile-compressed table. Unpack it with funpack.");
    }
    if (unit.count("NAXIS1", -1) > MAX_ROW || unit.count("TFIELDS", -1) > 999) {
      throw unit.damaged("NAXIS1 or TFIELDS");
    }
    rowBytes = (int) unit.count("NAXIS1", -1);
    boolean binary = !unit.cards().text("XTENSION").equals("TABLE");
    long offset = 0;
    for (int n = 1; n <= unit.count("TFIELDS", -1); n++) {
      offset = binary ? offset + addBinary(n, (int) offset) : addText(n);
      if (offset > rowBytes) {
        throw unit.damaged("TFORM" + n);
      }
    }
  }

  /** Adds a field of a binary table, and gives its width. */
  private long addBinary(int n, int offset) {
    Matcher form = form(BINARY_FORM, n);
    int repeat = form.group(1).isEmpty() ? 1 : Integer.parseInt(form.group(1));
    char type = form.group(2).charAt(0);
    Column column = column(n);
    if (repeat == 0 || "BIJKED".indexOf(type) < 0) {
      add(
          n - 1,
          column,
          type == 'A'
              ? (rows, row) -> Numerals.POINT.of(text(rows, row + offset, repeat))
              : (rows, row) -> Double.NaN);
      if (type == 'A') {
        spellUnit(n, offset, repeat);
      }
      return type == 'X'
          ? (repeat + 7) / 8
          : (long) repeat * ("LA".indexOf(type) >= 0 ? 1 : "CP".indexOf(type) >= 0 ? 8 : 16);
    }
    Cards cards = unit.cards();
    double blank = type == 'E' || type == 'D' ? Double.NaN : cards.number("TNULL" + n, Double.NaN);
    Encoding encoding =
        new Encoding(type, cards.number("TSCAL" + n, 1), cards.number("TZERO" + n, 0), blank);
    for (int k = 0; k < (repeat > MAX_VECTOR ? 1 : repeat); k++) {
      int at = offset + k * encoding.bytes();
      Column element =
          repeat == 1 ? column : new Column(column.name() + "[" + k + "]", column.unit(), "");
      add(k == 0 ? n - 1 : columns.size(), element, (rows, row) -> encoding.decode(rows, row + at));
    }
    return (long) repeat * encoding.bytes();
  }

  /** Adds a field of an ASCII table, and gives where it ends. */
  private long addText(int n) {
    Matcher form = form(TEXT_FORM, n);
    int start = (int) Math.min(MAX_ROW, unit.count("TBCOL" + n, -1)) - 1;
    if (start < 0) {
      throw unit.damaged("TBCOL" + n);
    }
    int width = Integer.parseInt(form.group(2));
    String blank = unit.cards().text("TNULL" + n).strip();
    double scale = unit.cards().number("TSCAL" + n, 1);
    double zero = unit.cards().number("TZERO" + n, 0);
    add(
        n - 1,
        column(n),
        (rows, row) -> {
          String cell = text(rows, row + start, width);
          return cell.equals(blank) ? Double.NaN : zero + scale * Numerals.POINT.of(cell);
        });
    if (form.group(1).equals("A")) {
      spellUnit(n, start, width);
    }
    return (long) start + width;
  }

  private void add(int index, Column column, Cell cell) {
    columns.add(index, column);
    cells.add(index, cell);
  }

  private Matcher form(Pattern pattern, int n) {
    Matcher form = pattern.matcher(unit.cards().text("TFORM" + n).strip().toUpperCase(Locale.ROOT));
    if (!form.matches()) {
      throw unit.damaged("TFORM" + n);
    }
    return form;
  }

  private Column column(int n) {
    Cards cards = unit.cards();
    return new Column(cards.text("TTYPE" + n), cards.text("TUNIT" + n), cards.text("TUCD" + n));
  }

  /** Takes the unit of a column of strings from its first, which may be sexagesimal. */
  private void spellUnit(int n, int offset, int width) {
    if (unit.count("NAXIS2", 0) == 0 || offset + width > rowBytes) {
      return;
    }
    try (InputStream in = unit.open()) {
      String spelt = Numerals.unit(text(ByteBuffer.wrap(in.readNBytes(rowBytes)), offset, width));
      if (!spelt.isEmpty()) {
        columns.set(n - 1, columns.get(n - 1).withUnit(spelt));
      }
    } catch (IOException e) {
      throw FileKind.unreadable(unit.file(), e);
    }
  }

  private static String text(ByteBuffer rows, int at, int width) {
    byte[] bytes = new byte[width];
    rows.get(at, bytes);
    return new String(bytes, StandardCharsets.ISO_8859_1).trim();
  }

  @Override
  public String source() {
    return unit.file().toString();
  }

  @Override
  public List<Column> columns() {
    return Collections.unmodifiableList(columns);
  }

  @Override
  public boolean headerless() {
    return columns.stream().allMatch(column -> column.name().matches("(?i)(col|f)\\d+|"));
  }

  @Override
  public void scan(int[] wanted, Consumer<double[]> rows, Monitor monitor) {
    Cell[] readers = Arrays.stream(wanted).mapToObj(cells::get).toArray(Cell[]::new);
    double[] values = new double[wanted.length];
    int batch = Math.max(1, (1 << 18) / Math.max(1, rowBytes));
    ByteBuffer buffer = ByteBuffer.allocate(batch * rowBytes);
    try (InputStream in = unit.open()) {
      for (long left = rowBytes == 0 ? 0 : unit.count("NAXIS2", 0); left > 0; left -= batch) {
        int bytes = (int) Math.min(left, batch) * rowBytes;
        if (in.readNBytes(buffer.array(), 0, bytes) < bytes) {
          throw new EOFException();
        }
        for (int row = 0; row < bytes; row += rowBytes) {
          for (int k = 0; k < values.length; k++) {
            values[k] = readers[k].read(buffer, row);
          }
          rows.accept(values);
        }
      }
    } catch (IOException e) {
      throw FileKind.unreadable(unit.file(), e);
    }
  }
}

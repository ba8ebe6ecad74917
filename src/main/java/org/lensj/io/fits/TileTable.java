package org.lensj.io.fits;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lensj.io.FileKind;
import org.lensj.report.Memory;

/** The table of a compressed image: a row for each tile, whose bytes lie in the heap. */
final class TileTable implements Closeable {
  private static final Pattern FORM = Pattern.compile("1?([PQ]?)([BIJKED])(\\(\\d*\\))?");

  /** A cell holds a number of this BITPIX, or points with a P or Q to an array of them. */
  private record Field(int offset, String pointer, int bits) {}

  private final Hdu unit;
  private final Map<String, Field> fields = new HashMap<>();
  private final int width;
  private final ByteBuffer rows;
  private InputStream in;
  private long position;

  TileTable(Hdu unit) throws IOException {
    this.unit = unit;
    int offset = 0;
    for (int n = 1; n <= unit.count("TFIELDS", -1); n++) {
      Matcher form = FORM.matcher(unit.cards().text("TFORM" + n).strip());
      if (!form.matches()) {
        throw unit.damaged("TFORM" + n);
      }
      int bits = new int[] {8, 16, 32, 64, -32, -64}["BIJKED".indexOf(form.group(2))];
      Field field = new Field(offset, form.group(1), bits);
      fields.put(unit.cards().text("TTYPE" + n), field);
      offset += field.pointer.isEmpty() ? Math.abs(bits) / 8 : field.pointer.equals("P") ? 8 : 16;
    }
    width = offset;
    if (width != unit.count("NAXIS1", -1) || unit.elements() > Integer.MAX_VALUE) {
      throw unit.damaged("NAXIS1");
    }
    in = FileKind.open(unit.file());
    try {
      rows = ByteBuffer.wrap(bytes(unit.offset(), (long) unit.elements()));
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  boolean has(String column) {
    return fields.containsKey(column);
  }

  int bits(String column) {
    Field field = fields.get(column);
    return field == null ? 8 : field.bits;
  }

  /** A tile's own number, or else the header's, or else NaN. */
  double number(int tile, String name) {
    Field field = fields.get(name);
    if (field == null) {
      return unit.cards().number(name, Double.NaN);
    }
    double[] value = new double[1];
    ImageRows.decode(rows.position(tile * width + field.offset), field.bits, value);
    return value[0];
  }

  /** The bytes of a tile's array, which is empty where there is no such column. */
  byte[] array(int tile, String column) throws IOException {
    Field field = fields.get(column);
    if (field == null) {
      return new byte[0];
    }
    rows.position(tile * width + field.offset);
    boolean wide = field.pointer.equals("Q");
    long length = wide ? rows.getLong() : Integer.toUnsignedLong(rows.getInt());
    long start = wide ? rows.getLong() : Integer.toUnsignedLong(rows.getInt());
    long size = length * (Math.abs(field.bits) / 8);
    if (size < 0
        || start < 0
        || size > Math.min(Integer.MAX_VALUE, unit.count("PCOUNT", 0) - start)) {
      throw unit.damaged("PCOUNT");
    }
    return size == 0
        ? new byte[0]
        : bytes(unit.offset() + unit.count("THEAP", (long) unit.elements()) + start, size);
  }

  /** Tiles are nearly always stored in order, so a stream serves, even of a gzipped file. */
  private byte[] bytes(long from, long count) throws IOException {
    Memory.require((double) count, "Reading " + unit.file());
    if (from < position) {
      in.close();
      in = FileKind.open(unit.file());
      position = 0;
    }
    in.skipNBytes(from - position);
    byte[] bytes = in.readNBytes((int) count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    position = from + count;
    return bytes;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

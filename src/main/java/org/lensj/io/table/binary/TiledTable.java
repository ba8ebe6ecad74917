package org.lensj.io.table.binary;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.GZIPInputStream;
import nom.tam.fits.compression.algorithm.rice.RiceCompressOption;
import nom.tam.fits.compression.algorithm.rice.RiceCompressor;
import org.lensj.io.FileKind;
import org.lensj.io.fits.Hdu;
import org.lensj.io.table.Column;
import org.lensj.report.BadInputException;

/**
 * A FITS table that fpack has compressed (section 10.3 of the standard): each field of each tile of
 * rows lies by itself in the heap. The Rice decoder is nom-tam-fits's; its own reading of single
 * columns gives wrong values in 1.21.2.
 */
final class TiledTable implements RowStore {
  private static final int RICE_BLOCK = 32;

  /** The decoder's notes are not for our users. Held, or its level is lost. */
  private static final Logger LOG = Logger.getLogger(RiceCompressor.class.getName());

  private final Hdu unit;
  private final FitsFields fields;
  private final long rows;
  private final long tileRows;

  TiledTable(Hdu unit) {
    LOG.setLevel(Level.OFF);
    this.unit = unit;
    fields =
        FitsFields.of(unit, "ZFORM")
            .orElseThrow(
                () ->
                    new BadInputException(
                        unit.file()
                            + " holds a tile-compressed table with arrays of varying length. Unpack it with funpack."));
    rows = unit.count("ZNAXIS2", -1);
    tileRows = Math.max(1, unit.count("ZTILELEN", rows));
  }

  @Override
  public Path file() {
    return unit.file();
  }

  @Override
  public List<Column> columns() {
    return fields.columns();
  }

  @Override
  public boolean isText(int column) {
    return fields.isText(column);
  }

  @Override
  public long[] cuts() {
    return RowStore.evenCuts(rows, tileRows * (1 + PART / tileRows));
  }

  @Override
  public Cursor open(long row, Batch batch) throws IOException {
    return new Tiles(row, batch);
  }

  /** Holds one tile of the fields in use. */
  private final class Tiles implements Cursor {
    private final Batch batch;
    private final Map<Integer, ByteBuffer> held = new HashMap<>();
    private long row;

    Tiles(long row, Batch batch) {
      this.row = row;
      this.batch = batch;
    }

    @Override
    public int fill(int most) throws IOException {
      int first = (int) (row % tileRows);
      if (first == 0) {
        held.clear();
      }
      int count = (int) Math.min(most, tileRows - first);
      for (int k = 0; k < batch.numbers.length; k++) {
        int c = batch.numbers[k];
        cell(c).numbers(tile(c), first * stride(c), stride(c), count, batch.values[k], batch);
      }
      for (int k = 0; k < batch.texts.length; k++) {
        int c = batch.texts[k];
        cell(c).texts(tile(c), first * stride(c), stride(c), count, batch.words[k], batch);
      }
      row += count;
      return count;
    }

    private StoredCell cell(int column) {
      StoredCell cell = fields.cells().get(column);
      return cell.at(cell.offset() - fields.starts()[fields.fields()[column]]);
    }

    private int stride(int column) {
      int field = fields.fields()[column];
      return fields.starts()[field + 1] - fields.starts()[field];
    }

    private ByteBuffer tile(int column) throws IOException {
      int field = fields.fields()[column];
      ByteBuffer records = held.get(field);
      if (records == null) {
        long tile = row / tileRows;
        long length = Math.min(tileRows, rows - tile * tileRows) * stride(column);
        records = ByteBuffer.wrap(unpacked(field, packed(tile, field), Math.toIntExact(length)));
        held.put(field, records);
      }
      return records;
    }

    @Override
    public void close() {
      held.clear();
    }
  }

  /** Each tile is a row of descriptors: a length, and a place in the heap. */
  private byte[] packed(long tile, int field) throws IOException {
    long width = unit.count("NAXIS1", -1);
    int size = (int) width / (fields.starts().length - 1);
    ByteBuffer descriptor = ByteBuffer.wrap(bytes(tile * width + (long) field * size, size));
    long length = size == 16 ? descriptor.getLong() : descriptor.getInt();
    long place = size == 16 ? descriptor.getLong() : Integer.toUnsignedLong(descriptor.getInt());
    return bytes(
        unit.count("THEAP", width * unit.count("NAXIS2", -1)) + place, Math.toIntExact(length));
  }

  private byte[] bytes(long from, int length) throws IOException {
    try (InputStream in = FileKind.open(unit.file())) {
      in.skipNBytes(unit.offset() + from);
      return in.readNBytes(length);
    }
  }

  private byte[] unpacked(int field, byte[] packed, int length) throws IOException {
    String method = unit.cards().text("ZCTYP" + (field + 1));
    // The first columns are the fields. Complex numbers are never shuffled.
    StoredCell cell = fields.cells().get(field);
    boolean plain =
        cell.kind() == StoredCell.Kind.TEXT
            || cell.kind() == StoredCell.Kind.BIT
            || unit.cards().text("ZFORM" + (field + 1)).matches(".*[CM].*");
    int size = plain ? 1 : cell.size();
    byte[] bytes =
        switch (method) {
          case "NOCOMPRESS" -> packed;
          case "GZIP_1", "GZIP_2" -> inflated(packed, length);
          case "RICE_1" -> rice(packed, size, length);
          default ->
              throw new BadInputException(
                  "%s is compressed with the method '%s', which LensJ does not read. Unpack it with funpack."
                      .formatted(unit.file(), method));
        };
    if (bytes.length != length) {
      throw new IOException("a tile does not unpack to the length of its rows");
    }
    return method.equals("GZIP_2") ? unshuffled(bytes, size) : bytes;
  }

  private static byte[] inflated(byte[] packed, int length) throws IOException {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      return in.readNBytes(length + 1);
    }
  }

  /** All the first bytes come first, then all the second ones. */
  private static byte[] unshuffled(byte[] shuffled, int size) {
    byte[] bytes = new byte[shuffled.length];
    int count = bytes.length / size;
    for (int b = 0; b < size; b++) {
      for (int k = 0; k < count; k++) {
        bytes[k * size + b] = shuffled[b * count + k];
      }
    }
    return bytes;
  }

  private static byte[] rice(byte[] packed, int size, int length) {
    IntBuffer values = IntBuffer.allocate(length / size);
    RiceCompressOption option = new RiceCompressOption().setBlockSize(RICE_BLOCK).setBytePix(size);
    new RiceCompressor.IntRiceCompressor(option).decompress(ByteBuffer.wrap(packed), values);
    byte[] bytes = new byte[length];
    for (int b = 0; b < length; b++) {
      bytes[b] = (byte) (values.get(b / size) >> Byte.SIZE * (size - 1 - b % size));
    }
    return bytes;
  }
}

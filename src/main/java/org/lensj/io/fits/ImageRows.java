package org.lensj.io.fits;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.lensj.io.FileKind;

/** The values of an image HDU, a row at a time, so that an image of any size can be read. */
public final class ImageRows {
  /** Receives a row. Its array is used again for the next one. */
  public interface Visitor {
    void row(int plane, int row, double[] values);
  }

  private final Hdu unit;
  private final int bits;
  private final double scale;
  private final double zero;
  private final double blank;

  private ImageRows(Hdu unit) {
    this.unit = unit;
    Cards cards = unit.cards();
    bits = unit.bits();
    scale = cards.number("BSCALE", 1);
    zero = cards.number("BZERO", 0);
    blank = bits > 0 ? cards.number("BLANK", Double.NaN) : Double.NaN;
  }

  /** The rows from the first to the last of some planes, with BSCALE, BZERO and BLANK applied. */
  public static void read(
      Hdu unit, int firstPlane, int lastPlane, int first, int last, Visitor visitor) {
    ImageRows rows = new ImageRows(unit);
    Visitor scaled = (plane, row, values) -> visitor.row(plane, row, rows.scaled(values));
    try {
      if (unit.isCompressed()) {
        new CompressedTiles(unit, rows.bits).read(firstPlane, lastPlane, first, last, scaled);
      } else {
        rows.plain(firstPlane, lastPlane, first, last, scaled);
      }
    } catch (IOException e) {
      throw FileKind.unreadable(unit.file(), e);
    }
  }

  private void plain(int firstPlane, int lastPlane, int first, int last, Visitor visitor)
      throws IOException {
    byte[] bytes = new byte[unit.side(1) * (Math.abs(bits) / 8)];
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    double[] values = new double[unit.side(1)];
    try (InputStream in = FileKind.open(unit.file())) {
      in.skipNBytes(unit.offset() + (long) bytes.length * unit.side(2) * firstPlane);
      for (int plane = firstPlane; plane <= lastPlane; plane++) {
        in.skipNBytes(
            (long) bytes.length * (plane == firstPlane ? first : unit.side(2) - 1 - last + first));
        for (int row = first; row <= last; row++) {
          if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
            throw new EOFException();
          }
          decode(buffer.rewind(), bits, values);
          visitor.row(plane, row, values);
        }
      }
    }
  }

  /** FITS's bytes are unsigned, and its other integers signed. */
  static void decode(ByteBuffer bytes, int bits, double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] =
          switch (bits) {
            case 8 -> (double) Byte.toUnsignedInt(bytes.get());
            case 16 -> (double) bytes.getShort();
            case 32 -> (double) bytes.getInt();
            case 64 -> (double) bytes.getLong();
            case -32 -> (double) bytes.getFloat();
            default -> bytes.getDouble();
          };
    }
  }

  private double[] scaled(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i] == blank ? Double.NaN : zero + scale * values[i];
    }
    return values;
  }
}

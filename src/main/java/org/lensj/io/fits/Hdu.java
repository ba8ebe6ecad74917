package org.lensj.io.fits;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.lensj.io.FileKind;
import org.lensj.report.BadInputException;

/**
 * One header and data unit of a FITS file. Listing them first, with their sizes checked, lets a
 * truncated or damaged file be refused before STIL or nom-tam-fits reads its data.
 *
 * <p>In nom-tam-fits 1.21.2, Header.readHeader refuses a whole header for one unused card such as
 * 1E999999999999, takes the last of a repeated keyword where Astropy takes the first, and changes a
 * global setting on meeting LONGSTRN; and getDataSize is negative for a table's heap of 3 GB.
 *
 * @param index 0 for the primary one
 * @param offset where its data start, in bytes
 */
public record Hdu(Path file, int index, Cards cards, long offset) {
  public static final int BLOCK = 2880;
  private static final int WIDTH = 80;
  private static final int MAX_CARDS = 100_000;
  private static final int MAX_SIDE = 1 << 24;

  /** All the units of a file, each checked to be whole. */
  public static List<Hdu> all(Path file) {
    List<Hdu> units = new ArrayList<>();
    try (InputStream in = FileKind.open(file)) {
      long offset = 0;
      while (true) {
        List<String> lines = header(in, units.isEmpty() ? "SIMPLE" : "XTENSION");
        if (lines.isEmpty()) {
          return units;
        }
        offset += (long) lines.size() * WIDTH;
        Hdu unit = new Hdu(file, units.size(), new Cards(lines), offset);
        units.add(unit);
        long bytes = unit.bytes();
        in.skipNBytes(bytes);
        // Some programs leave the last block unpadded.
        offset += bytes + in.readNBytes(Math.floorMod(-bytes, BLOCK)).length;
      }
    } catch (IOException e) {
      throw FileKind.unreadable(file, e);
    }
  }

  /** The cards of the next header, or none where no unit follows. */
  private static List<String> header(InputStream in, String first) throws IOException {
    List<String> lines = new ArrayList<>();
    for (boolean ended = false; !ended; ) {
      String block = new String(in.readNBytes(BLOCK), StandardCharsets.ISO_8859_1);
      if (lines.isEmpty() && !block.startsWith(first)) {
        break;
      }
      if (block.length() < BLOCK) {
        throw new EOFException();
      }
      if (lines.size() > MAX_CARDS) {
        throw new IOException("its header has no END within " + MAX_CARDS + " cards");
      }
      for (int at = 0; at < BLOCK; at += WIDTH) {
        lines.add(block.substring(at, at + WIDTH));
        ended |= block.startsWith("END     ", at);
      }
    }
    return lines;
  }

  /** A card that must be a count, such as NAXIS1. */
  public long count(String key, long fallback) {
    double value = cards.number(key, (double) fallback);
    if (!(value >= 0) || value != Math.rint(value)) {
      throw damaged(key);
    }
    return (long) value;
  }

  BadInputException damaged(String key) {
    return new BadInputException(
        "%s is damaged: the card %s of HDU %s is missing or has an impossible value."
            .formatted(file, key, index));
  }

  /** The number of pixels of an image, or of bytes of a table. */
  double elements() {
    long axes = count("NAXIS", -1);
    double product = axes == 0 ? 0 : 1;
    for (int axis = 1; axis <= axes; axis++) {
      product *= (double) count("NAXIS" + axis, -1);
    }
    return product;
  }

  private long bytes() {
    return (long)
        (Math.abs(cards.number("BITPIX", 8)) / 8 * ((double) count("PCOUNT", 0) + elements()));
  }

  public boolean isImage() {
    return isCompressed()
        ? count("ZNAXIS", 0) >= 2 && side(1) > 0 && side(2) > 0 && planes() > 0
        : (index == 0 || cards.text("XTENSION").equals("IMAGE"))
            && count("NAXIS", 0) >= 2
            && elements() > 0;
  }

  /** Whether this is a table that holds an image in compressed tiles. */
  boolean isCompressed() {
    return index > 0 && cards.has("ZIMAGE") && !cards.text("XTENSION").equals("IMAGE");
  }

  /** An image's BITPIX. */
  public int bits() {
    int bits = (int) cards.number(isCompressed() ? "ZBITPIX" : "BITPIX", 0);
    if (!List.of(8, 16, 32, 64, -32, -64).contains(bits)) {
      throw damaged("BITPIX");
    }
    return bits;
  }

  /** An image's length along an axis, counted from 1. */
  public int side(int axis) {
    String key = (isCompressed() ? "ZNAXIS" : "NAXIS") + axis;
    if (count(key, -1) > MAX_SIDE) {
      throw damaged(key);
    }
    return (int) count(key, -1);
  }

  /** The number of an image's planes, along all its further axes. */
  public int planes() {
    double product = 1;
    for (int axis = 3; axis <= count(isCompressed() ? "ZNAXIS" : "NAXIS", 0); axis++) {
      product *= side(axis);
    }
    return (int) product;
  }

  public boolean isTable() {
    return cards.text("XTENSION").endsWith("TABLE") && !cards.has("ZIMAGE");
  }

  public String name() {
    String name = cards.text("EXTNAME");
    return isCompressed() && name.equals("COMPRESSED_IMAGE") ? "" : name;
  }
}

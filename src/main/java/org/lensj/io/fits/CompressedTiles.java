package org.lensj.io.fits;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.List;
import java.util.zip.GZIPInputStream;
import nom.tam.fits.compression.algorithm.hcompress.HCompressor;
import nom.tam.fits.compression.algorithm.hcompress.HCompressorOption;
import nom.tam.fits.compression.algorithm.plio.PLIOCompress;
import nom.tam.fits.compression.algorithm.quant.RandomSequence;
import nom.tam.fits.compression.algorithm.rice.RiceCompressOption;
import nom.tam.fits.compression.algorithm.rice.RiceCompressor;
import org.lensj.report.BadInputException;
import org.lensj.report.Memory;

/**
 * A tile-compressed image (section 10 of the FITS standard), unpacked a band of tiles at a time.
 * The decoders are nom-tam-fits's. Its own assembly of the tiles holds the whole image, and in
 * 1.21.2 gives other pixels than Astropy for several kinds of floating-point file.
 */
final class CompressedTiles {
  private static final List<String> METHODS =
      List.of("RICE_1", "RICE_ONE", "GZIP_1", "GZIP_2", "HCOMPRESS_1", "PLIO_1", "NOCOMPRESS");

  /** What stands for exactly zero under SUBTRACTIVE_DITHER_2. */
  private static final int ZERO = -2147483646;

  private final Hdu unit;
  private final int bits;
  private final String method;
  private final String dither;
  private final int[] tile = new int[3];

  CompressedTiles(Hdu unit, int bits) {
    this.unit = unit;
    this.bits = bits;
    method = unit.cards().text("ZCMPTYPE");
    dither = unit.cards().text("ZQUANTIZ");
    if (!METHODS.contains(method)) {
      throw refusal("the method '" + method + "'");
    }
    if (!dither.matches("|NONE|NO_DITHER|SUBTRACTIVE_DITHER_[12]")) {
      throw refusal("the dithering '" + dither + "'");
    }
    int[] sides = {unit.side(1), unit.side(2), unit.planes()};
    for (int axis = 0; axis < 3; axis++) {
      String key = "ZTILE" + (axis + 1);
      tile[axis] = (int) Math.min(sides[axis], unit.count(key, axis == 0 ? sides[0] : 1));
      if (tile[axis] == 0) {
        throw unit.damaged(key);
      }
    }
    if (unit.count("ZTILE4", 1) > 1 || tile[2] > 1 && unit.planes() != unit.side(3)) {
      throw refusal("tiles along a fourth axis");
    }
  }

  private BadInputException refusal(String what) {
    return new BadInputException(
        "HDU %s of %s is compressed with %s, which LensJ does not read. Unpack it with funpack."
            .formatted(unit.index(), unit.file(), what));
  }

  void read(int firstPlane, int lastPlane, int first, int last, ImageRows.Visitor visitor)
      throws IOException {
    int nx = unit.side(1);
    int ny = unit.side(2);
    int across = (nx + tile[0] - 1) / tile[0];
    int up = (ny + tile[1] - 1) / tile[1];
    if (unit.count("NAXIS2", 0) != (long) across * up * ((unit.planes() + tile[2] - 1) / tile[2])) {
      throw unit.damaged("NAXIS2");
    }
    Memory.require(28.0 * nx * tile[1] * tile[2], "Unpacking " + unit.file());
    double[][] band = new double[tile[1] * tile[2]][nx];
    try (TileTable table = new TileTable(unit)) {
      if (table.has("NULL_PIXEL_MASK")) {
        throw refusal("a mask of null pixels");
      }
      for (int plane = firstPlane - firstPlane % tile[2]; plane <= lastPlane; plane += tile[2]) {
        int depth = Math.min(tile[2], unit.planes() - plane);
        for (int row = first - first % tile[1]; row <= last; row += tile[1]) {
          int height = Math.min(tile[1], ny - row);
          for (int k = 0; k < across; k++) {
            int width = Math.min(tile[0], nx - k * tile[0]);
            int index = (plane / tile[2] * up + row / tile[1]) * across + k;
            double[] values = unpack(table, index, width, height * depth);
            for (int line = 0; line < height * depth; line++) {
              System.arraycopy(values, line * width, band[line], k * tile[0], width);
            }
          }
          for (int line = 0; line < height * depth; line++) {
            int z = plane + line / height;
            int y = row + line % height;
            if (y >= first && y <= last && z >= firstPlane && z <= lastPlane) {
              visitor.row(z, y, band[line]);
            }
          }
        }
      }
    }
  }

  private double[] unpack(TileTable table, int index, int width, int height) throws IOException {
    double[] values = new double[width * height];
    byte[] packed = table.array(index, "COMPRESSED_DATA");
    // A tile that could not be quantised is kept whole, in another column.
    byte[] whole = packed.length > 0 ? packed : table.array(index, "GZIP_COMPRESSED_DATA");
    byte[] plain = whole.length > 0 ? whole : table.array(index, "UNCOMPRESSED_DATA");
    double scale = dither.equals("NONE") ? Double.NaN : table.number(index, "ZSCALE");
    boolean quantised = !Double.isNaN(scale);
    try {
      if (whole.length == 0) {
        ImageRows.decode(ByteBuffer.wrap(plain), table.bits("UNCOMPRESSED_DATA"), values);
      } else if (packed.length == 0) {
        numbers(inflate(whole, values.length), bits < 0, false, values);
      } else {
        decompress(packed, width, bits < 0 && !quantised, values);
      }
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          "%s is damaged: tile %s of HDU %s cannot be unpacked."
              .formatted(unit.file(), index + 1, unit.index()),
          e);
    }
    if (packed.length > 0) {
      restore(values, index, scale, table.number(index, "ZZERO"), table.number(index, "ZBLANK"));
    }
    return values;
  }

  private void decompress(byte[] packed, int width, boolean floats, double[] values)
      throws IOException {
    if (method.startsWith("GZIP") || method.equals("NOCOMPRESS")) {
      byte[] bytes = method.startsWith("GZIP") ? inflate(packed, values.length) : packed;
      numbers(bytes, floats, method.equals("GZIP_2"), values);
      return;
    }
    if (floats) {
      throw new IOException("Only integers are packed by " + method);
    }
    ByteBuffer in = ByteBuffer.wrap(packed);
    IntBuffer out = IntBuffer.allocate(values.length);
    int size = 4;
    if (method.equals("PLIO_1")) {
      new PLIOCompress.IntPLIOCompressor().decompress(in, out);
    } else if (method.equals("HCOMPRESS_1")) {
      HCompressorOption option =
          new HCompressorOption().setTileWidth(width).setTileHeight(values.length / width);
      new HCompressor.IntHCompressor(option.setSmooth(parameter("SMOOTH", 0) != 0))
          .decompress(in, out);
    } else {
      size = parameter("BYTEPIX", 4);
      RiceCompressOption option =
          new RiceCompressOption().setBlockSize(parameter("BLOCKSIZE", 32)).setBytePix(size);
      new RiceCompressor.IntRiceCompressor(option).decompress(in, out);
    }
    for (int p = 0; p < values.length; p++) {
      // Rice's differences wrap around at the width of a pixel.
      values[p] = size == 1 ? out.get(p) & 0xff : size == 2 ? (short) out.get(p) : out.get(p);
    }
  }

  private int parameter(String name, int fallback) {
    for (int n = 1; unit.cards().has("ZNAME" + n); n++) {
      if (unit.cards().text("ZNAME" + n).equals(name)) {
        String value = unit.cards().text("ZVAL" + n);
        return value.matches("[TF]") ? "FT".indexOf(value) : (int) unit.count("ZVAL" + n, fallback);
      }
    }
    return fallback;
  }

  private static byte[] inflate(byte[] packed, int pixels) throws IOException {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      return in.readNBytes(8 * pixels + 1);
    }
  }

  /** The width of a number is told by the length. Shuffled, all the first bytes come first. */
  private static void numbers(byte[] bytes, boolean floats, boolean shuffled, double[] values)
      throws IOException {
    int size = bytes.length / values.length;
    if (Integer.bitCount(size) != 1 || bytes.length != size * values.length || floats && size < 4) {
      throw new IOException("A tile has the wrong length");
    }
    byte[] ordered = shuffled ? new byte[bytes.length] : bytes;
    for (int k = 0; shuffled && k < bytes.length; k++) {
      ordered[k] = bytes[k % size * values.length + k / size];
    }
    ImageRows.decode(ByteBuffer.wrap(ordered), (floats ? -8 : 8) * size, values);
  }

  /** From stored integers to values. Each tile starts at its own place in the standard's dither. */
  private void restore(double[] values, int index, double scale, double zero, double blank) {
    boolean dithered = dither.startsWith("SUBTRACTIVE");
    boolean keepsZero = dither.endsWith("_2");
    int length = RandomSequence.length();
    int seed = Math.floorMod(index + unit.count("ZDITHER0", 1) - 1, length);
    int next = (int) (500 * (float) RandomSequence.get(seed));
    for (int p = 0; p < values.length; p++) {
      double offset = dithered ? 0.5 - (float) RandomSequence.get(next) : 0;
      if (values[p] == blank) {
        values[p] = Double.NaN;
      } else if (keepsZero && values[p] == ZERO) {
        values[p] = 0;
      } else if (!Double.isNaN(scale)) {
        values[p] = (values[p] + offset) * scale + (Double.isNaN(zero) ? 0 : zero);
      }
      if (++next == length) {
        seed = (seed + 1) % length;
        next = (int) (500 * (float) RandomSequence.get(seed));
      }
    }
  }
}

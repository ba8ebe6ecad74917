package org.lensj.io;

import io.airlift.compress.MalformedInputException;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** The compression round a whole file. */
enum Packing {
  NONE,
  GZIP,
  BZIP2,
  XZ,
  ZSTD;

  private static final String DAMAGED = "its packing is damaged or truncated";

  /** Looks at the first bytes, and leaves them to be read. */
  static Packing of(InputStream in) throws IOException {
    in.mark(10);
    String start = new String(in.readNBytes(10), StandardCharsets.ISO_8859_1);
    in.reset();
    if (start.startsWith("\u001f\u008b")) {
      return GZIP;
    }
    if (start.startsWith("BZh") && start.startsWith("1AY&SY", 4)) {
      return BZIP2;
    }
    if (start.startsWith("\u00fd7zXZ")) {
      return XZ;
    }
    return start.startsWith("(\u00b5/\u00fd") ? ZSTD : NONE;
  }

  InputStream unpack(InputStream in) throws IOException {
    return this == GZIP ? new GZIPInputStream(in, 1 << 16) : Libraries.unpack(this, in);
  }

  /** A class of its own, so that only a file that needs these libraries loads them. */
  private static final class Libraries {
    static InputStream unpack(Packing packing, InputStream in) throws IOException {
      try {
        return switch (packing) {
          case BZIP2 -> new Checked(new BZip2CompressorInputStream(in, true));
          case XZ -> new XZInputStream(in);
          default -> new Checked(new ZstdInputStream(in));
        };
      } catch (IOException e) {
        throw new IOException(DAMAGED, e);
      }
    }
  }

  /** Reports damage as such, and as an IOException. */
  private static final class Checked extends FilterInputStream {
    Checked(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      try {
        return in.read(into, offset, length);
      } catch (IOException | MalformedInputException e) {
        throw new IOException(DAMAGED, e);
      }
    }

    @Override
    public long skip(long count) throws IOException {
      return Math.max(0, read(new byte[(int) Math.min(count, 1 << 16)]));
    }
  }
}

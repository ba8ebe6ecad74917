package org.lensj.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.lensj.report.BadInputException;

/** What a file holds, told by its first bytes and never by its name. */
public enum FileKind {
  FITS,
  TIFF,
  OTHER;

  private static final int BUFFER = 1 << 16;

  /** Refuses a file that is missing, empty or a folder. */
  public static FileKind of(Path file) {
    try (InputStream in = open(file)) {
      String start = new String(in.readNBytes(9), StandardCharsets.ISO_8859_1);
      if (start.isEmpty()) {
        throw new BadInputException(file + " is empty.");
      }
      if (start.equals("SIMPLE  =")) {
        return FITS;
      }
      return start.startsWith("II*\0") || start.startsWith("MM\0*") ? TIFF : OTHER;
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** The file's bytes, unpacked if it is gzipped. */
  public static InputStream open(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          Files.exists(file)
              ? file + " is a folder or a pipe. Name a file."
              : "The file " + file + " does not exist.");
    }
    InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER);
    try {
      in.mark(2);
      boolean packed = in.read() == 0x1f && in.read() == 0x8b;
      in.reset();
      return packed ? new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The error for a read that failed. */
  public static BadInputException unreadable(Path file, IOException cause) {
    if (cause instanceof EOFException) {
      return new BadInputException(
          file + " is truncated: it ends before its data do. Copy or download it again.", cause);
    }
    String reason =
        cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new BadInputException(file + " cannot be read: " + reason + ".", cause);
  }
}

package org.lensj.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.lensj.report.BadInputException;

/** What a file holds, told by its first bytes and never by its name. */
public enum FileKind {
  FITS,
  TIFF,
  PARQUET,
  HDF5,
  /** A workbook, or another zip archive. */
  ZIP,
  OTHER;

  private static final int BUFFER = 1 << 16;
  private static final String HDF5_MARK = "\u0089HDF\r\n\u001a\n";

  /** An HDF5 file may start with a block of the user's own, of 512 bytes times a power of two. */
  private static final int LONGEST_USER_BLOCK = 8192;

  /** Refuses a file that is missing, empty or a folder. */
  public static FileKind of(Path file) {
    try (InputStream in = open(file)) {
      String start =
          new String(
              in.readNBytes(LONGEST_USER_BLOCK + HDF5_MARK.length()), StandardCharsets.ISO_8859_1);
      if (start.isEmpty()) {
        throw new BadInputException(file + " is empty.");
      }
      if (start.startsWith("SIMPLE  =")) {
        return FITS;
      }
      if (start.startsWith("II*\0") || start.startsWith("MM\0*")) {
        return TIFF;
      }
      FileKind kind = needingRandomAccess(start);
      if (kind != OTHER && isPacked(file)) {
        throw new BadInputException(
            file
                + " is a packed Parquet, HDF5 or zip file, which cannot be read from end to end. Unpack it.");
      }
      return kind;
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static FileKind needingRandomAccess(String start) {
    for (int at = 0; at < start.length(); at = Math.max(512, 2 * at)) {
      if (start.startsWith(HDF5_MARK, at)) {
        return HDF5;
      }
    }
    if (start.startsWith("PK\3\4")) {
      return ZIP;
    }
    // A text table's first column may be called PAR1.
    return (start.startsWith("PAR1") || start.startsWith("PARE")) && start.indexOf(0) > 0
        ? PARQUET
        : OTHER;
  }

  /** The file's bytes, unpacked if gzip, bzip2, xz or zstd has packed it. */
  public static InputStream open(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          Files.exists(file)
              ? file + " is a folder or a pipe. Name a file."
              : "The file " + file + " does not exist.");
    }
    return unpacked(Files.newInputStream(file));
  }

  /** The same for a stream, which is closed with the result. */
  public static InputStream unpacked(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw, BUFFER);
    try {
      Packing packing = Packing.of(in);
      return packing == Packing.NONE ? in : new BufferedInputStream(packing.unpack(in), BUFFER);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Whether a place in the file can be reached only by unpacking all that comes before it. */
  public static boolean isPacked(Path file) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      return Packing.of(in) != Packing.NONE;
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** The error for a file on which a library has failed, unless it is one of ours already. */
  public static BadInputException damaged(Path file, Exception cause) {
    for (Throwable inner = cause; inner != null; inner = inner.getCause()) {
      if (inner instanceof BadInputException refusal) {
        return refusal;
      }
    }
    return cause instanceof EOFException end
        ? unreadable(file, end)
        : new BadInputException(file + " is damaged or truncated: " + reason(cause), cause);
  }

  /** The first line of the innermost message. */
  public static String reason(Throwable failure) {
    String reason = "its structure makes no sense";
    for (Throwable inner = failure; inner != null; inner = inner.getCause()) {
      reason = inner.getMessage() == null ? reason : inner.getMessage();
    }
    return reason.lines().findFirst().orElse("");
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

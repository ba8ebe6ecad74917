package org.lensj.io.table.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.lensj.io.FileKind;
import org.lensj.report.BadInputException;

/** The lines of a text file in UTF-8, UTF-16 or a Western code page, with any line ends. */
final class TextLines implements LineReader {
  static final int MAX_LINE = 1 << 20;

  private final Path file;
  private final FileChannel channel;
  private final Reader reader;
  private final boolean bytewise;
  private final char[] buffer = new char[1 << 16];
  private final StringBuilder partial = new StringBuilder();
  private int at;
  private int end;
  private long number;
  private boolean afterReturn;
  private boolean terminated = true;

  TextLines(Path file) throws IOException {
    this.file = file;
    String start;
    try (InputStream in = FileKind.open(file)) {
      start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
    }
    if (start.equals("\u00d0\u00cf\u0011\u00e0")) {
      throw new BadInputException(
          file + " is an old or encrypted Excel workbook. Save the sheet as .xlsx or CSV.");
    }
    Charset charset = StandardCharsets.ISO_8859_1;
    if (start.startsWith("\u00ff\u00fe") || start.matches("(?s)[^\0]\0[^\0]\0")) {
      charset = StandardCharsets.UTF_16LE;
    } else if (start.startsWith("\u00fe\u00ff") || start.matches("(?s)\0[^\0]\0[^\0]")) {
      charset = StandardCharsets.UTF_16BE;
    }
    bytewise = charset.equals(StandardCharsets.ISO_8859_1);
    channel = FileChannel.open(file);
    reader = new InputStreamReader(FileKind.unpacked(Channels.newInputStream(channel)), charset);
  }

  @Override
  public long number() {
    return number;
  }

  @Override
  public boolean terminated() {
    return terminated;
  }

  @Override
  public double fraction() throws IOException {
    return (double) channel.position() / (double) channel.size();
  }

  @Override
  public @Nullable String next() throws IOException {
    partial.setLength(0);
    int bits = 0;
    while (fill()) {
      int start = at;
      char c = 0;
      while (at < end && ((c = buffer[at]) >= ' ' || c == '\t')) {
        bits |= c;
        at++;
      }
      if (partial.length() + at - start > MAX_LINE) {
        throw new BadInputException(
            file
                + ", line "
                + (number + 1)
                + ": it is longer than the limit of "
                + MAX_LINE
                + " characters, so this is no table.");
      }
      partial.append(buffer, start, at - start);
      if (at < end) {
        at++;
        afterReturn = c == '\r';
        if (c == '\n' || c == '\r') {
          return line(bits);
        }
        // A form feed and DOS's end-of-file mark are harmless.
        if (c != '\f' && c != 0x1a) {
          throw new BadInputException(
              file
                  + " holds binary data (in line "
                  + (number + 1)
                  + "), and is neither a text table nor a FITS or TIFF file.");
        }
      }
    }
    terminated = partial.isEmpty();
    return terminated ? null : line(bits);
  }

  private boolean fill() throws IOException {
    while (true) {
      if (at == end) {
        at = 0;
        end = Math.max(0, reader.read(buffer));
        if (end == 0) {
          return false;
        }
      }
      boolean skip = afterReturn && buffer[at] == '\n';
      afterReturn = false;
      if (!skip) {
        return true;
      }
      at++;
    }
  }

  private String line(int bits) {
    number++;
    String line = partial.toString();
    if (bits < 0x80) {
      return line;
    }
    if (bytewise) {
      byte[] bytes = line.getBytes(StandardCharsets.ISO_8859_1);
      try {
        line = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException e) {
        line = new String(bytes, Charset.forName("windows-1252"));
      }
    }
    return line.replace("\ufeff", "");
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}

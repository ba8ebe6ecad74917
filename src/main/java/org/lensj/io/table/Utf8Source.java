package org.lensj.io.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import uk.ac.starlink.util.DataSource;

/** A text file in any encoding and with any line ends, as the plain UTF-8 that STIL expects. */
final class Utf8Source extends DataSource {
  private final Path file;

  Utf8Source(Path file) {
    this.file = file;
    setName(file.toString());
  }

  @Override
  protected InputStream getRawInputStream() throws IOException {
    TextLines lines = new TextLines(file);
    return new InputStream() {
      private ByteArrayInputStream line = new ByteArrayInputStream(new byte[0]);

      @Override
      public int read() throws IOException {
        return filled().read();
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        return filled().read(into, offset, length);
      }

      private ByteArrayInputStream filled() throws IOException {
        String next = line.available() == 0 ? lines.next() : null;
        if (next != null) {
          // STIL wants a space after the colon of an empty "Title:".
          line =
              new ByteArrayInputStream(
                  (next + (next.equals("Title:") ? " \n" : "\n")).getBytes(StandardCharsets.UTF_8));
        }
        return line;
      }

      @Override
      public void close() throws IOException {
        lines.close();
      }
    };
  }
}

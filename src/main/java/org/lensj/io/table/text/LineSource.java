package org.lensj.io.table.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lensj.io.FileKind;

/**
 * Where a table's lines come from. Formats that know their cells give them apart by {@link
 * CellSplitter#EXACT}, and so share one way to read numbers and to report damage.
 *
 * @param name for messages
 */
record LineSource(Path file, String name, Opener opener) {
  /** Starts at the first line. */
  interface Opener {
    LineReader open() throws IOException;
  }

  /** Makes a row of a line, taking further lines if the row goes on; or an empty text for none. */
  interface Rewriter {
    String row(String line, LineReader rest) throws IOException;
  }

  private static final int MAX_HEAD = 4 << 20;

  static LineSource of(Path file) {
    return new LineSource(file, file.toString(), () -> new TextLines(file));
  }

  /** The first lines: the header, and as many as wanted of those that look like rows. */
  List<String> head(int wanted) {
    List<String> head = new ArrayList<>();
    try (LineReader lines = opener.open()) {
      int rows = 0;
      long size = 0;
      for (String line = lines.next();
          line != null && rows < wanted && size < MAX_HEAD;
          line = lines.next()) {
        head.add(line);
        size += line.length() + 40;
        rows +=
            !TextLayout.isComment(line) && line.chars().filter(Character::isDigit).count() >= 4
                ? 1
                : 0;
      }
    } catch (IOException e) {
      throw FileKind.unreadable(file, e);
    }
    return head;
  }

  /** The same lines, rewritten by one rewriter for each pass. They keep their numbers. */
  LineSource rewritten(Supplier<Rewriter> rewriters) {
    return new LineSource(file, name, () -> new Rewritten(opener.open(), rewriters.get()));
  }

  private record Rewritten(LineReader lines, Rewriter rewriter) implements LineReader {
    @Override
    public @Nullable String next() throws IOException {
      String line = lines.next();
      return line == null ? null : rewriter.row(line, lines);
    }

    @Override
    public long number() {
      return lines.number();
    }

    @Override
    public boolean terminated() {
      return lines.terminated();
    }

    @Override
    public double fraction() throws IOException {
      return lines.fraction();
    }

    @Override
    public void close() throws IOException {
      lines.close();
    }
  }
}

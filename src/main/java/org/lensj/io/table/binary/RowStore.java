package org.lensj.io.table.binary;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.lensj.io.table.Column;

/** A binary table, which can be read from any of its cuts on. */
interface RowStore {
  /** About how many rows make a part. */
  int PART = 1 << 20;

  Path file();

  List<Column> columns();

  /** Whether a column holds text, whose spelling may give its unit. */
  boolean isText(int column);

  /** The rows at which parts begin, from 0, and last the number of rows. */
  long[] cuts();

  /** Starts at a cut, with the columns that the batch wants. */
  Cursor open(long row, Batch batch) throws IOException;

  /** A place in the table. */
  interface Cursor extends Closeable {
    /** Puts the next rows into the batch: at least one, and at most so many. */
    int fill(int most) throws IOException;
  }

  static long[] evenCuts(long rows, long step) {
    return LongStream.concat(
            LongStream.iterate(0, row -> row == 0 || row < rows, row -> row + step),
            LongStream.of(rows))
        .toArray();
  }
}

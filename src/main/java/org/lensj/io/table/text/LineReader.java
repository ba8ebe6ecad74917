package org.lensj.io.table.text;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The lines of a table, read once. */
interface LineReader extends Closeable {
  /** The next line, or null at the end. */
  @Nullable String next() throws IOException;

  /** The number of the last line read, from 1. */
  long number();

  /** Whether the last line read had a line end. */
  boolean terminated();

  /** How much of the file has been read, from 0 to 1. */
  double fraction() throws IOException;
}

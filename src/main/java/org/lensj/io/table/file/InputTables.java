package org.lensj.io.table.file;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.TableFiles;
import org.lensj.io.table.Vocabulary;

/** Opens a catalogue of any format, which is told by its content. */
public final class InputTables {
  private InputTables() {}

  /** The catalogue in a file, or nothing if it holds images instead. */
  public static Optional<InputTable> open(Path file, @Nullable String hdu, Vocabulary vocabulary) {
    return TableFiles.open(file, hdu, vocabulary);
  }
}

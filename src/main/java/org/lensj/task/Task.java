package org.lensj.task;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One thing that users can ask for. It computes a result; the caller saves and shows it. */
public interface Task {
  /** The file to work on: the command line's INPUT. In ImageJ, the current image if omitted. */
  Option<Path> INPUT =
      Option.inputFile(
          "input",
          "Input file",
          "The file to read. A catalogue may be in several files with the same columns, named by a pattern such as tile*.fits.");

  Usage usage();

  /** All its options, in the order to show them, with {@link #INPUT} if it reads data. */
  default List<Option<?>> options() {
    return usage().options();
  }

  Result run(Arguments arguments, Host host);

  /** Whether all that it makes is an image, which the command line can only save. */
  default boolean needsOutput() {
    return false;
  }

  /** Joins groups of options. */
  @SafeVarargs
  static List<Option<?>> join(List<? extends Option<?>>... groups) {
    List<Option<?>> all = new ArrayList<>();
    for (List<? extends Option<?>> group : groups) {
      all.addAll(group);
    }
    return List.copyOf(all);
  }
}

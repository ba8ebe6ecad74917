package org.lensj.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Other people's catalogues, which are kept beside the project and never in it. */
public final class SharedData {
  private SharedData() {}

  /** The file of this name; the test is skipped where it is absent. */
  public static Path file(String name) {
    Path file = Path.of("..", "shared", "data", name).toAbsolutePath().normalize();
    Assumptions.assumeTrue(
        Files.exists(file), "Skipped: the public data file " + name + " is not in ../shared/data");
    return file;
  }
}

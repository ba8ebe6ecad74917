package org.lensj.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lensj.report.BadInputException;

/** Temporary copies of standard input and of pipes, since a table is read more than once. */
final class PipedInputs implements AutoCloseable {
  private static final Path STANDARD_INPUT = Path.of("-");

  private final Map<Path, Path> copies = new LinkedHashMap<>();

  /** Copies those of the inputs that are no files, and says where each went. */
  Map<Path, Path> copy(List<Path> inputs, InputStream standardInput) {
    for (Path input : inputs) {
      try {
        boolean standard = input.equals(STANDARD_INPUT);
        if (!copies.containsKey(input) && (standard || isPipe(input))) {
          Path folder = Files.createTempDirectory("lensj");
          Path copy = folder.resolve(standard ? "standard input" : "pipe");
          folder.toFile().deleteOnExit();
          copy.toFile().deleteOnExit();
          copies.put(input, copy);
          try (InputStream in = standard ? standardInput : Files.newInputStream(input)) {
            Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
          }
        }
      } catch (IOException e) {
        throw new BadInputException(
            name(input) + " cannot be copied to the temporary folder: " + e.getMessage() + ".", e);
      }
    }
    return copies;
  }

  /** A message, with the user's names in place of the copies'. */
  String reworded(String message) {
    String text = message;
    for (Map.Entry<Path, Path> copy : copies.entrySet()) {
      text = text.replace(copy.getValue().toString(), name(copy.getKey()));
    }
    return text;
  }

  @Override
  public void close() {
    for (Path copy : copies.values()) {
      copy.toFile().delete();
      copy.resolveSibling("").toFile().delete();
    }
  }

  /** A device such as /dev/zero has no end, and is left for the reader to refuse. */
  private static boolean isPipe(Path file) throws IOException {
    return Files.exists(file)
        && Files.readAttributes(file, BasicFileAttributes.class).isOther()
        && (!file.toAbsolutePath().startsWith("/dev")
            || file.toString().matches("/dev/(stdin|fd/\\d+|shm/.+)"));
  }

  private static String name(Path input) {
    return input.equals(STANDARD_INPUT) ? "standard input" : input.toString();
  }
}

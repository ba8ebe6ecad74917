package org.lensj.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * A Python with the modules that a test needs: the one that LENSJ_PYTHON names, or the system's.
 */
public record Python(String interpreter) {
  private static final Map<String, Optional<Python>> FOUND = new ConcurrentHashMap<>();
  private static final String PROBE =
      "import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1].split())))";

  /** Skips the test where no interpreter has these modules. */
  public static Python with(String... modules) {
    Optional<Python> found = FOUND.computeIfAbsent(String.join(" ", modules), Python::find);
    Assumptions.assumeTrue(
        found.isPresent(),
        "Skipped: no Python has " + String.join(" and ", modules) + ". Name one in LENSJ_PYTHON.");
    return found.orElseThrow();
  }

  private static Optional<Python> find(String modules) {
    return Stream.of(System.getenv("LENSJ_PYTHON"), "/usr/bin/python3", "python3")
        .filter(Objects::nonNull)
        .map(Python::new)
        .filter(python -> python.has(modules))
        .findFirst();
  }

  private boolean has(String modules) {
    try {
      return start(PROBE, modules).start().onExit().join().exitValue() == 0;
    } catch (IOException e) {
      return false;
    }
  }

  /** What a script prints, given its text and its arguments. It must succeed. */
  public String run(String script, Object... arguments) {
    try {
      Path errors = Files.createTempFile("python", ".log");
      Process process = start(script, arguments).redirectError(errors.toFile()).start();
      String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      int status = process.onExit().join().exitValue();
      String log = Files.readString(errors);
      Files.delete(errors);
      assertThat(status).as("%s", out + log).isZero();
      return out;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ProcessBuilder start(String script, Object... arguments) {
    List<String> words = new ArrayList<>(List.of(interpreter, "-X", "utf8", "-c", script));
    Stream.of(arguments).map(String::valueOf).forEach(words::add);
    return new ProcessBuilder(words);
  }
}

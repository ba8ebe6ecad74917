package org.lensj.task.stack;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import org.lensj.cosmos.Background;
import org.lensj.cosmos.SourceDistribution;
import org.lensj.data.Provenance;
import org.lensj.measure.stacking.LensList;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.Outputs;

/**
 * Names the file of a run's finished rows after all that decides them. Inputs count by the values
 * that were read from them, since a file can change and keep its name, size and date.
 */
final class RunIdentity {
  private static final int DIGITS = 20;

  private final MessageDigest digest;

  private RunIdentity() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Beside --out, or with no such file in the user's cache. */
  static Path file(Arguments arguments, LensList lenses, Background background, long survey) {
    RunIdentity run = new RunIdentity();
    run.add(Provenance.version() + " " + survey);
    arguments
        .texts(
            arguments.options().stream()
                .filter(
                    o -> o.kind() != Option.Kind.INPUT_FILE && o.kind() != Option.Kind.OUTPUT_FILE)
                .toList())
        .forEach((key, text) -> run.add(key + "=" + text));
    lenses.names().forEach(run::add);
    run.add(lenses.ra(), lenses.dec(), Objects.requireNonNull(lenses.redshift()));
    SourceDistribution sources = background.distribution();
    if (sources != null) {
      run.add(sources.redshift(), sources.share());
    }
    String ending =
        "." + HexFormat.of().formatHex(run.digest.digest()).substring(0, DIGITS) + ".partial";
    return arguments
        .find(Outputs.OUT)
        .filter(out -> !out.toAbsolutePath().startsWith("/dev"))
        .filter(out -> !Files.exists(out) || Files.isRegularFile(out))
        .map(out -> out.resolveSibling(out.getFileName() + ending))
        .orElseGet(() -> cache().resolve("weigh" + ending));
  }

  private static Path cache() {
    String named = System.getenv("XDG_CACHE_HOME");
    return named == null || named.isBlank()
        ? Path.of(System.getProperty("user.home"), ".cache", "lensj")
        : Path.of(named, "lensj");
  }

  private void add(String text) {
    digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
  }

  private void add(double[]... arrays) {
    for (double[] values : arrays) {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
      bytes.asDoubleBuffer().put(values);
      add(String.valueOf(values.length));
      digest.update(bytes);
    }
  }
}

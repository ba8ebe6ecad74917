package org.lensj.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.lensj.cli.Main;

/** One call of the command line, in this process. */
public record Run(int status, String out, String err) {
  /** Runs lensj with each word's text. */
  public static Run of(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        new Main(
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                false)
            .run(Arrays.stream(words).map(Object::toString).toArray(String[]::new));
    return new Run(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Runs a command on a file, with options separated by spaces, and then any further words. */
  public static Run on(String command, Path input, String options, Object... more) {
    return of(
        Stream.of(
                Stream.of(command, input),
                Stream.of(options.split(" ")).filter(word -> !word.isEmpty()),
                Stream.of(more))
            .flatMap(words -> words)
            .toArray());
  }

  /** This run, which must have succeeded. */
  public Run succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** The number in a column of the printed table, whose cells must hold no commas. */
  public double number(int row, String column) {
    List<String> lines = out.lines().toList();
    return Double.parseDouble(
        lines.get(row + 1).split(",")[List.of(lines.get(0).split(",")).indexOf(column)]);
  }
}

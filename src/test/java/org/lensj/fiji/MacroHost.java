package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import net.imagej.patcher.LegacyInjector;
import org.lensj.cli.host.HostCommands;

/** Runs macros with no display, in a fresh ImageJ. */
enum MacroHost {
  /** As {@code lensj macro} does. */
  PLAIN,
  /** With every command going through {@link FijiStandIn}. */
  FIJI;

  /** A macro's exit status, what it printed, and its messages. */
  record Run(int status, String out, String err) {
    Run succeeded() {
      assertThat(status).as(err).isZero();
      assertThat(out + err).doesNotContain("\tat ");
      return this;
    }

    List<String> lines() {
      return out.lines().toList();
    }
  }

  /** Closes every image and empties the Results table. */
  static void reset() {
    WindowManager.setTempCurrentImage(null);
    for (int id : Objects.requireNonNullElse(WindowManager.getIDList(), new int[0])) {
      Interpreter.removeBatchModeImage(WindowManager.getImage(id));
    }
    ResultsTable.getResultsTable().reset();
    IJ.resetEscape();
  }

  static ImagePlus current() {
    return WindowManager.getCurrentImage();
  }

  /** Runs some lines, which must work. */
  Run run(String code) {
    return attempt(code).succeeded();
  }

  Run attempt(String code) {
    try {
      Path file = Files.writeString(Files.createTempFile("lensj", ".ijm"), code);
      try {
        return attempt(file, null);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Run attempt(Path macro, String argument) {
    reset();
    FijiStandIn fiji = new FijiStandIn();
    LegacyInjector.installHooks(IJ.class.getClassLoader(), this == FIJI ? fiji : null);
    PrintStream oldOut = System.out;
    PrintStream oldErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
    System.setErr(new PrintStream(err, true, StandardCharsets.UTF_8));
    try {
      int status = HostCommands.macro(macro, argument);
      assertThat(fiji.leftToFiji).isEmpty();
      return new Run(
          status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    } finally {
      System.setOut(oldOut);
      System.setErr(oldErr);
      LegacyInjector.installHooks(IJ.class.getClassLoader(), null);
    }
  }
}

package org.lensj.fiji;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Assumptions;

/** A laptop's screen, on Xvfb. */
final class VirtualDisplay {
  private VirtualDisplay() {}

  /** Runs a program on a display of its own, or skips the test where there can be none. */
  static MacroHost.Run run(ProcessBuilder program) throws IOException, InterruptedException {
    Assumptions.assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "Xvfb"))),
        "Skipped: Xvfb is not installed, so there is no display for the windows");
    Assumptions.assumeTrue(
        Files.exists(Path.of(System.getProperty("java.home"), "lib", "libawt_xawt.so")),
        "Skipped: this Java is the headless kind, which cannot open windows");
    Process server =
        new ProcessBuilder(
                "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1366x768x24")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader display = server.inputReader()) {
      program.environment().put("DISPLAY", ":" + display.readLine());
      return Processes.run(program);
    } finally {
      server.destroy();
    }
  }
}

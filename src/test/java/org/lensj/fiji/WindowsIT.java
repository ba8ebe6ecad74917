package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Drives the real windows on a virtual display, and leaves its screenshots in target/screenshots.
 */
class WindowsIT {
  @TempDir Path home;

  @Test
  void aStudentGetsAMassWithNoTypingAndTheRecordingReplaysWithNoDisplay() throws Exception {
    Assumptions.assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "Xvfb"))),
        "Skipped: Xvfb is not installed, so there is no display for the windows");
    Assumptions.assumeTrue(
        Files.exists(Path.of(System.getProperty("java.home"), "lib", "libawt_xawt.so")),
        "Skipped: this Java is the headless kind, which cannot open windows");
    Path screenshots = Files.createDirectories(Path.of("target", "screenshots"));
    Process server =
        new ProcessBuilder(
                "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1440x900x24")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String recorded;
    try (BufferedReader display = server.inputReader()) {
      ProcessBuilder tour =
          Processes.java(
              "-Duser.home=" + home,
              "-cp",
              Processes.classPath(
                  List.of(Processes.STAND_ALONE), WindowsTour.class, Assertions.class),
              WindowsTour.class.getName(),
              screenshots);
      tour.environment().put("DISPLAY", ":" + display.readLine());
      recorded = Processes.run(tour).succeeded().out();
    } finally {
      server.destroy();
    }

    assertThat(recorded.lines().filter(line -> line.startsWith("run(")))
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("run(\"Open LensJ Sample\");"),
            line ->
                assertThat(line)
                    .startsWith("run(\"Maximum Probability Map...\", \"smooth=0.4 prior=plateau ")
                    .contains("reduced=false baseline=0 noise=100 seed=1"),
            line -> assertThat(line).startsWith("run(\"Aperture Mass...\", \"rois=auto "));
    // Its last line prints the difference from the mass that the windows gave.
    assertThat(Double.parseDouble(MacroHost.FIJI.run(recorded).out())).isCloseTo(0, within(1e-12));
  }
}

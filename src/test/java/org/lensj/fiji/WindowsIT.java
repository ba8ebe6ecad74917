package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Drives the real windows on a virtual display, and leaves its screenshots in target/screenshots.
 */
class WindowsIT {
  @TempDir Path home;

  @Test
  void aStudentGetsAMassWithNoTypingAndTheRecordingReplaysWithNoDisplay() throws Exception {
    Path screenshots = Files.createDirectories(Path.of("target", "screenshots"));
    ProcessBuilder tour =
        Processes.java(
            "-Duser.home=" + home,
            "-cp",
            Processes.classPath(
                List.of(Processes.STAND_ALONE), WindowsTour.class, Assertions.class),
            WindowsTour.class.getName(),
            screenshots);
    String recorded = VirtualDisplay.run(tour).succeeded().out();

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

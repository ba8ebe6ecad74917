package org.lensj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.lensj.testing.Python;
import org.lensj.testing.Run;

/** Runs the cells of docs/python.md on the built jar. */
class PythonExampleIT {
  private static final String RESULTS =
      "print(peak.ra.deg, peak.dec.deg, haloes['m200'][0], covariance[2, 2] ** 0.5, profile['err'][2], profile['gt'][0] / profile['err'][0])";

  @Test
  void theManualsCellsGiveTheCommandLinesMass() throws IOException {
    String cells =
        Pattern.compile("(?s)```python\n(.*?)```")
            .matcher(Files.readString(Path.of("docs", "python.md")))
            .results()
            .map(cell -> cell.group(1))
            .collect(Collectors.joining());

    String[] lines = Python.with("jpype", "astropy").run(cells + RESULTS).split("\n");

    double[] found =
        Arrays.stream(lines[lines.length - 1].split(" "))
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(found[0]).isCloseTo(150.03079, within(0.004));
    assertThat(found[1]).isCloseTo(29.98666, within(0.004));
    Run command = Run.of("weigh", "sample-data/cluster.csv", "--zl", 0.3, "--zs", 1).succeeded();
    assertThat(found[2]).isCloseTo(command.number(0, "m200"), withinPercentage(1e-4));
    assertThat(found[3]).isCloseTo(found[4], withinPercentage(1e-6));
    assertThat(found[5]).isGreaterThan(3);
  }
}

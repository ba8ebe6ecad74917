package org.lensj.task.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.io.table.Csv;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.measure.ApertureTask;
import org.lensj.task.measure.Bench;

class SimulateTaskTest {
  private static final Task TASK = new SimulateTask();

  @Test
  void theDefaultsGiveTheSamplesGalaxiesAndLens() throws IOException {
    StringBuilder text = new StringBuilder();
    Csv.write(new Bench(null).table(TASK, "out=cluster.csv"), text);
    String shapes = ",[^,]*,[^,]*(?=,[^,]*$)";
    assertThat(text.toString().lines().map(line -> line.replaceFirst(shapes, "")).toList())
        .isEqualTo(
            Files.readAllLines(Path.of("sample-data", "cluster.csv")).stream()
                .map(line -> line.replaceFirst(shapes, ""))
                .toList());
  }

  @Test
  void theTrueKappaIsWhatTheShearWeighs() {
    Result result =
        new Bench(null)
            .run(
                TASK,
                "plain=true shapenoise=0 holes=0 random=0.05 slope=3 clumps=nfw,1,-1,0.2,1/gauss,-3,2,0.3,0.8");
    Planes stack = result.images().get(0);
    Observation data = Observation.of(ShearStacks.fromPlanes(stack, Monitor.SILENT));
    double truth = 0;
    for (double radius : new double[] {1.5, -4.5}) {
      double[] share = stack.grid().coverage(Region.circle("", new Point(1, -1), Math.abs(radius)));
      truth +=
          Math.signum(radius)
              * IntStream.range(0, share.length)
                  .mapToDouble(p -> share[p] * stack.image(Planes.KAPPA)[p])
                  .sum()
              / Arrays.stream(share).sum();
    }
    assertThat(
            new Bench(data)
                .table(new ApertureTask(), "center=1,-1 radius=1.5 outer=4.5")
                .number(0, "delta_kappa"))
        .isCloseTo(truth, withinPercentage(1));
  }

  @Test
  void aPlainCatalogueHoldsEachGalaxysShearAndKappa() {
    Table table =
        new Bench(null)
            .table(
                TASK,
                "output=catalog plain=true field=2 density=10 shapenoise=0 clumps=sis,3,0,0.5,0");
    for (int row = 0; row < 20; row++) {
      double dx = table.number(row, "x") - 3;
      double dy = table.number(row, "y");
      double kappa = 0.25 / Math.hypot(dx, dy);
      assertThat(table.number(row, "kappa_true")).isCloseTo(kappa, within(1e-5));
      assertThat(table.number(row, "g2"))
          .isCloseTo(-kappa * Math.sin(2 * Math.atan2(dy, dx)), within(1e-5));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "clumps=cube,0,0,1,1|--clumps must be",
        "clumps=nfw,0,0,1,0|--clumps must be",
        "clumps=sis,0,0|--clumps must be",
        "center=10,95|DEC",
        "field=1e5|flat sky",
        "holeradius=100|cover the field",
        "output=catalog density=1e-6|no galaxies",
        "output=catalog density=1e12|memory"
      })
  void aBadCallNamesItsCause(String call, String cause) {
    assertThatThrownBy(() -> new Bench(null).run(TASK, call))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}

package org.lensj.task.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.data.Planes;
import org.lensj.report.Table;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.map.MapTask;
import org.lensj.task.map.Methods;
import org.lensj.testing.Fields;

class PeaksTaskTest {
  private static final Task TASK = new PeaksTask();
  private static final Path SAMPLE = Path.of("sample-data", "cluster.csv");

  private static Planes sampleMap(int draws) {
    return new Bench(null)
        .run(new MapTask(Methods.KAISER_SQUIRES), SAMPLE, "smooth=0.45 noise=" + draws)
        .images()
        .get(0);
  }

  @Test
  void theSamplesThreeClumpsAreFoundOnTheSky() {
    Bench bench = new Bench(null).showing(sampleMap(100));
    Result result = bench.run(TASK, "");
    Table peaks = result.tables().get(0);
    assertThat(result.markers()).hasSize(3);
    List<Point> clumps = List.of(new Point(-1.6, -0.8), new Point(2.4, 1.7), new Point(1.6, -3.2));
    for (int row = 0; row < 3; row++) {
      Point found =
          new SkyProjection(150, 30).toPlane(peaks.number(row, "ra"), peaks.number(row, "dec"));
      assertThat(Math.hypot(found.x() - clumps.get(row).x(), found.y() - clumps.get(row).y()))
          .isLessThan(0.35);
    }
    assertThat(bench.messages.infos)
        .anyMatch(text -> text.startsWith("3 peaks") && text.contains("noise draws"));
    assertThat(bench.table(TASK, "threshold=100").rows()).isEmpty();
  }

  @Test
  void aMapWithNoErrorsIsWarnedOf() {
    Bench bench = new Bench(null).showing(sampleMap(0));
    assertThat(bench.table(TASK, "").number(0, "ra")).isCloseTo(150.0308, within(0.005));
    assertThat(bench.messages.warnings).anyMatch(text -> text.contains("no SNR plane"));
  }

  @Test
  void aShearStackIsRefused() {
    Bench bench =
        new Bench(null)
            .showing(ShearStacks.toPlanes(Fields.shear(Fields.TWO_CLUMPS, Fields.square(16))));
    assertThatThrownBy(() -> bench.run(TASK, "")).hasMessageContaining("not a map");
  }
}

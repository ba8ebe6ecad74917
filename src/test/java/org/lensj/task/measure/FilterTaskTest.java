package org.lensj.task.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.report.BadInputException;
import org.lensj.report.Table;
import org.lensj.task.Arguments;
import org.lensj.task.Task;
import org.lensj.testing.Fields;

class FilterTaskTest {
  private static final Task TASK = new FilterTask();
  private static final Observation DATA =
      Observation.of(Fields.noisy(Fields.shear(Fields.TWO_CLUMPS, Fields.square(64)), 0.1, 1));

  private static Planes filtered(Path window) {
    return TASK.run(
            new Arguments(TASK.options(), Map.of("window", window.toString())), new Bench(DATA))
        .images()
        .get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"schirmer", "polynomial", "tophat", "gaussian", "mexican"})
  void everyFilterFindsTheClumpAtItsUsualSize(String filter) {
    Planes map = new Bench(DATA).run(TASK, "filter=" + filter).images().get(0);
    Table peaks = new Bench(null).showing(map).table(new PeaksTask(), "");
    assertThat(Math.hypot(peaks.number(0, "x") + 0.3, peaks.number(0, "y") + 0.1)).isLessThan(0.04);
    assertThat(peaks.number(0, "ra")).isNaN();
    assertThat(map.provenance().entries()).containsEntry("filter", filter).containsKey("radius");
  }

  @Test
  void aTableOfWOrQGivesTheNamedFiltersMap(@TempDir Path folder) throws IOException {
    double[] named =
        new Bench(DATA).run(TASK, "filter=polynomial radius=1").images().get(0).first();
    StringBuilder w = new StringBuilder("# Schneider's window\n");
    StringBuilder q = new StringBuilder("radius,Q\n");
    for (int k = 0; k <= 100; k++) {
      double u = k * k / 1e4;
      w.append(k / 100.0 + " " + 9 / Math.PI * (1 - u) * (1.0 / 3 - u) + "\n");
      q.append(k / 100.0 + "," + 6 / Math.PI * u * (1 - u) + "\n");
    }
    for (StringBuilder text : List.of(w, q)) {
      assertThat(filtered(Files.writeString(folder.resolve("window.txt"), text)).first())
          .containsExactly(named, within(2e-4));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 1/0.5 x|line 2",
        "0 1/0.5 1/0.4 0|line 3: the radii must rise",
        "0 1|two rows",
        "0 1 2|line 1",
        "0 1/900 0|this grid needs"
      })
  void aBadTableNamesItsFault(String lines, String fault, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("window.txt"), lines.replace('/', '\n'));
    assertThatThrownBy(() -> filtered(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(fault);
  }
}

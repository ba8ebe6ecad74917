package org.lensj.task.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.report.Monitor;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Task;
import org.lensj.testing.Messages;

class MapTaskTest {
  @ParameterizedTest
  @CsvSource({"'',50", "100,100"})
  void theHaloMethodMakesAsManyFitsAsAreAskedFor(String noise, String fits) {
    Task task = new MapTask(Methods.HALO);
    Map<String, String> options =
        Map.of(Task.INPUT.key(), "sample-data/cluster.csv", "size", "16", "noise", noise);
    Planes map = task.run(new Arguments(task.options(), options), new Messages()).images().get(0);
    assertThat(map.provenance().find("errordraws")).contains(fits);
  }

  @Test
  void theHostGetsTheMapBeforeTheFirstDraw() {
    List<String> stages = Collections.synchronizedList(new ArrayList<>());
    List<Planes> early = new ArrayList<>();
    Host host =
        new Host() {
          @Override
          public Monitor monitor() {
            return new Monitor() {
              @Override
              public void progress(String stage, double fraction) {
                stages.add(stage);
              }
            };
          }

          @Override
          public void showEarly(Planes map, Observation source) {
            assertThat(stages).doesNotContain("Noise draws");
            early.add(map);
          }
        };
    Task task = new MapTask(Methods.MAXIMUM_PROBABILITY);
    Map<String, String> options =
        Map.of(Task.INPUT.key(), "sample-data/cluster.csv", "noise", "37");
    Planes whole = task.run(new Arguments(task.options(), options), host).images().get(0);
    assertThat(early).hasSize(1);
    assertThat(early.get(0).images().keySet()).containsExactly(Planes.KAPPA, Planes.BMODE);
    assertThat(early.get(0).first()).isEqualTo(whole.first());
    assertThat(whole.provenance().entries())
        .containsAllEntriesOf(early.get(0).provenance().entries());
    assertThat(stages).filteredOn("Noise draws"::equals).hasSize(37);
  }
}

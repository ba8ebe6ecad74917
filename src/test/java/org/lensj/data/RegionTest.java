package org.lensj.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

class RegionTest {
  @Test
  void aRingInsideAnotherIsAHoleWhicheverWayItRuns() {
    List<Point> outer = new ArrayList<>(Region.rectangle("", 0, 0, 10, 8).rings().get(0));
    Collections.reverse(outer);
    Region frame =
        Region.of("frame", List.of(outer, Region.rectangle("", 1, 1, 5, 3).rings().get(0)));
    assertThat(frame.area()).isEqualTo(72);
    assertThat(frame.centroid().x()).isCloseTo((80 * 5 - 8 * 3) / 72.0, within(1e-12));
    assertThat(frame.contains(2, 2)).isFalse();
    assertThat(frame.contains(7, 2)).isTrue();
  }

  @Test
  void theCoverageOfACircleAddsUpToItsArea() {
    Grid grid = Grid.centred(40, 30, 0.5, null);
    double pixels = Arrays.stream(grid.coverage(Region.circle("", new Point(1.1, -0.7), 4))).sum();
    assertThat(pixels * 0.25).isCloseTo(16 * Math.PI, withinPercentage(0.2));
  }

  @Test
  void aLineIsRefused() {
    assertThatThrownBy(() -> Region.rectangle("thin", 0, 1, 5, 1))
        .hasMessageContaining("'thin' encloses no area");
  }
}

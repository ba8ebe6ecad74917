package org.lensj.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FootprintsTest {
  private static final int GALAXIES = 5000;

  /** The relative density of galaxies over [−1, 1]². */
  enum Survey {
    EVEN((x, y) -> 1),
    DEEP_CENTRE((x, y) -> Math.hypot(x, y) < 0.5 ? 1 : 0.1),
    FADING((x, y) -> Math.exp(1.2 * (x - 1))),
    ROTATED((x, y) -> square(x, y, 30)),
    SLIGHTLY_ROTATED((x, y) -> square(x, y, 4)),
    RAGGED((x, y) -> Math.hypot(x, y) < 0.8 + 0.2 * Math.sin(5 * Math.atan2(y, x)) ? 1 : 0),
    HOLED((x, y) -> Math.hypot(x + 0.4, y) < 0.15 || Math.hypot(x - 0.4, y + 0.3) < 0.3 ? 0 : 1);

    final DoubleBinaryOperator density;

    Survey(DoubleBinaryOperator density) {
      this.density = density;
    }

    private static double square(double x, double y, double degrees) {
      double cos = Math.cos(Math.toRadians(degrees));
      double sin = Math.sin(Math.toRadians(degrees));
      return Math.max(Math.abs(x * cos + y * sin), Math.abs(y * cos - x * sin)) < 1 / (cos + sin)
          ? 1
          : 0;
    }

    int[] counts(Grid grid, long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      int[] count = new int[grid.size()];
      for (int placed = 0; placed < GALAXIES; ) {
        double x = random.nextDouble(-1, 1);
        double y = random.nextDouble(-1, 1);
        if (random.nextDouble() < density.applyAsDouble(x, y)) {
          count[grid.index(x, y)]++;
          placed++;
        }
      }
      return count;
    }
  }

  private static Grid grid(int side) {
    return Grid.centred(side, side, 2.0 / side, null);
  }

  @ParameterizedTest
  @EnumSource(Survey.class)
  void theFootprintIsTheSurveysAtAnyPixel(Survey survey) {
    for (Grid grid : List.of(grid(72), grid(360))) {
      int[] count = survey.counts(grid, 1);
      for (boolean[] found :
          List.of(
              Footprints.ofCounts(grid, count),
              Footprints.ofWeights(grid, Arrays.stream(count).asDoubleStream().toArray()))) {
        IntPredicate seen =
            p -> survey.density.applyAsDouble(grid.centre(p).x(), grid.centre(p).y()) > 0;
        double area = IntStream.range(0, grid.size()).filter(seen).count();
        assertThat(
                IntStream.range(0, grid.size()).filter(p -> found[p] != seen.test(p)).count()
                    / area)
            .isLessThan(0.03);
        assertThat(IntStream.range(0, grid.size()).filter(p -> count[p] > 0 && !found[p]))
            .isEmpty();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EVEN", "DEEP_CENTRE", "FADING"})
  void cellsThatAreEmptyByChanceAreNoHoles(Survey survey) {
    int holed = 0;
    for (long seed = 0; seed < 60; seed++) {
      Grid grid = grid(new int[] {32, 72, 150}[(int) seed % 3]);
      int[] count = survey.counts(grid, seed);
      boolean[] found =
          seed % 2 == 0
              ? Footprints.ofCounts(grid, count)
              : Footprints.ofWeights(grid, Arrays.stream(count).asDoubleStream().toArray());
      holed += IntStream.range(0, grid.size()).anyMatch(p -> !found[p]) ? 1 : 0;
    }
    assertThat(holed).isLessThanOrEqualTo(survey == Survey.EVEN ? 1 : 4);
  }
}

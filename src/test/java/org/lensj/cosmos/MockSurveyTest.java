package org.lensj.cosmos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.ShearField;
import org.lensj.testing.Fields;

class MockSurveyTest {
  private static final Grid GRID = Grid.centred(100, 100, 0.1, null);

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"false, 0.5, 0.1", "true, 0.5, 0.2", "true, 0.95, 0.5", "true, 1.2, -0.5"})
  void theMeanShapeIsTheShearOrTheReducedShear(boolean reduced, double kappa, double expected) {
    Lens sheet = (x, y) -> new Lens.Sample(kappa, 0, 0.1);
    MockSurvey survey = new MockSurvey(GRID, 200, 0.25, List.of(), reduced);
    assertThat(mean(survey.galaxies(sheet, 1).e2())).isCloseTo(expected, within(0.006));
    assertThat(mean(survey.stack(sheet, 1).g2())).isCloseTo(expected, within(0.006));
  }

  @Test
  void weightsAreInverseVariancesAndHolesAreEmpty() {
    MockSurvey survey =
        new MockSurvey(GRID, 200, 0.2, List.of(new MockSurvey.Hole(1, -2, 2)), false);
    Lens nothing = (x, y) -> new Lens.Sample(0, 0, 0);
    Galaxies galaxies = survey.galaxies(nothing, 1);
    assertThat((double) galaxies.count()).isCloseTo(200 * (100 - 4 * Math.PI), withinPercentage(1));
    assertThat(
            IntStream.range(0, galaxies.count())
                .filter(g -> Math.hypot(galaxies.x()[g] - 1, galaxies.y()[g] + 2) < 2))
        .isEmpty();
    assertThat(Fields.std(galaxies.e1()) * Math.sqrt(galaxies.weight()[0]))
        .isCloseTo(1, within(0.02));
    ShearField stack = survey.stack(nothing, 1);
    assertThat(stack.weight()[GRID.index(1, -2)]).isZero();
    double[] pulls =
        IntStream.range(0, GRID.size())
            .filter(p -> stack.footprint()[p])
            .mapToDouble(p -> stack.g1()[p] * Math.sqrt(stack.weight()[p]))
            .toArray();
    assertThat(Fields.std(pulls)).isCloseTo(1, within(0.03));
  }
}

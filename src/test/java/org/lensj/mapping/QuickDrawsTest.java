package org.lensj.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.catalog.binning.Binning;
import org.lensj.cosmos.GaussianLens;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockSurvey;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.numerics.GaussianBlur;
import org.lensj.numerics.Parallel;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;
import org.lensj.testing.Estimators;
import org.lensj.testing.Fields;

/** The shortcuts that noise draws take, against the map's own road on the same noise. */
class QuickDrawsTest {
  /** Large enough for blocks of 3 pixels, of which neither side holds a whole number. */
  private static final Grid GRID = Grid.centred(82, 74, 1, null);

  private static final int DRAWS = 24;

  @ParameterizedTest
  @CsvSource({
    "mp,3,0.25",
    "mp,2,0.25",
    "mp,0,0.25",
    "mp,3,0.001",
    "ss,3,0.25",
    "ks93,3,0.25",
    "ml,3,0.25"
  })
  void theyKeepTheRmsInTheMiddleAndAtEdgesAndHoles(String method, double sigma, double shapeNoise) {
    MockSurvey survey = MockSurvey.of(GRID, 1, shapeNoise).withRandomHoles(5, 6, 1);
    Observation data =
        Binning.bin(
            survey.galaxies(new GaussianLens(5, 0, 0.2, 8), 1),
            GRID,
            survey.footprint(),
            Provenance.NONE);
    Pipeline pipeline =
        new Pipeline(
            Estimators.named(method, GRID), data, new MapSettings(sigma, false, 0), Monitor.SILENT);
    Function<Observation, List<double[]>> errors = pipeline.errors();
    BlankSkies skies = pipeline.blankSkies(1);
    double[][] quick = new double[DRAWS][];
    double[][] exact = new double[DRAWS][];
    Parallel.forEach(
        DRAWS,
        d -> {
          quick[d] = errors.apply(skies.draw(d)).get(0);
          exact[d] = pipeline.map(skies.draw(d));
        });
    boolean[] footprint = data.field().footprint();
    double[] inside = new GaussianBlur(GRID.nx(), GRID.ny(), 2).apply(Vectors.indicator(footprint));
    for (boolean border : List.of(false, true)) {
      int[] place =
          IntStream.range(0, GRID.size())
              .filter(p -> footprint[p] && (inside[p] < 0.8) == border)
              .toArray();
      assertThat(Math.sqrt(power(quick, place) / power(exact, place))).isCloseTo(1, within(0.025));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 3})
  void blocksLeaveALensWhereItIs(double sigma) {
    Lens lens = new GaussianLens(5, -3, 0.2, 5);
    Observation noisy = Observation.of(MockSurvey.of(GRID, 1, 0.25).stack(lens, 1));
    Inversion quick =
        Estimators.named("mp", GRID).prepare(noisy, sigma, Monitor.SILENT).forNoise(sigma);
    ShearField exact = Fields.shear(lens, GRID);
    // Half a pixel's offset along both axes would make this 0.1.
    assertThat(Fields.error(quick.kappa(Observation.of(exact)), Fields.kappa(lens, GRID), exact))
        .isLessThan(0.06);
  }

  @Test
  void cellsAloneGetTheNoiseThatTheirGalaxiesWould() {
    Observation data =
        Binning.bin(
            MockSurvey.of(GRID, 2, 0.25).galaxies(new GaussianLens(5, 0, 0.2, 8), 1),
            GRID,
            Provenance.NONE);
    ShearField cells = new BlankSkies(data, 3, false).draw(5).field();
    ShearField binned = new BlankSkies(data, 3, true).draw(5).field();
    assertThat(cells.g1()).containsExactly(binned.g1(), within(1e-12));
    assertThat(cells.g2()).containsExactly(binned.g2(), within(1e-12));
  }

  private static double power(double[][] maps, int[] place) {
    return Arrays.stream(maps)
        .mapToDouble(map -> Arrays.stream(place).mapToDouble(p -> map[p] * map[p]).sum())
        .sum();
  }
}

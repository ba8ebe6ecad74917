package org.lensj.mapping.halo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.RandomField;
import org.lensj.data.Observation;
import org.lensj.mapping.MapSettings;
import org.lensj.mapping.Pipeline;
import org.lensj.numerics.GaussianBlur;
import org.lensj.numerics.Parallel;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;
import org.lensj.testing.Fields;

/** The truth must lie within the error of the map about as often as a Gaussian error implies. */
class CoverageTest {
  private static final int SKIES = 8;
  private static final int DRAWS = 20;

  /** One sky's true κ, its map, and the errors that the noise draws made. */
  private record Trial(double[] truth, double[] map, List<double[]> errors) {}

  private static final List<Trial> TRIALS = new ArrayList<>();

  @BeforeAll
  static void mapTheSkies() {
    Trial[] trials = new Trial[SKIES];
    Parallel.forEach(SKIES, seed -> trials[seed] = trial(seed));
    TRIALS.addAll(List.of(trials));
  }

  @ParameterizedTest
  @CsvSource({"0,false", "0,true", "2,false", "2,true"})
  void theErrorsCoverTheTruth(double smoothing, boolean onHaloes) {
    List<Double> misses = new ArrayList<>();
    for (Trial trial : TRIALS) {
      double[] miss = smoothed(Vectors.add(trial.map.clone(), -1, trial.truth), smoothing);
      double[] variance = new double[miss.length];
      for (double[] error : trial.errors) {
        double[] draw = smoothed(error, smoothing);
        Vectors.add(variance, 1.0 / DRAWS, Hartley.product(draw, draw));
      }
      IntStream.range(0, miss.length)
          .filter(p -> !onHaloes || trial.truth[p] > 0.2)
          .forEach(p -> misses.add(Math.abs(miss[p]) / Math.sqrt(variance[p])));
    }
    assertThat(share(misses, 1)).isBetween(0.58, 0.88);
    assertThat(share(misses, 2)).isGreaterThan(0.88);
  }

  private static Trial trial(int seed) {
    Lens lens = Skies.PAIR.plus(new RandomField(Skies.GRID, 0.03, -2, seed));
    Observation data = Observation.of(Skies.even(lens, 0.2, 50 + seed));
    Pipeline pipeline = new Pipeline(HaloAndField.DEFAULT, data, MapSettings.PLAIN, Monitor.SILENT);
    List<double[]> errors =
        IntStream.range(0, DRAWS)
            .mapToObj(draw -> Skies.even(Skies.NOTHING, 0.2, 1000 + DRAWS * seed + draw))
            .map(Observation::of)
            .map(pipeline.errors())
            .flatMap(List::stream)
            .toList();
    return new Trial(Fields.kappa(lens, Skies.GRID), pipeline.estimate().kappa(), errors);
  }

  private static double share(List<Double> misses, double limit) {
    return (double) misses.stream().filter(miss -> miss < limit).count() / misses.size();
  }

  /** About its mean, which shear leaves free. */
  private static double[] smoothed(double[] image, double sigma) {
    double mean = Arrays.stream(image).average().orElseThrow();
    return new GaussianBlur(Skies.GRID.nx(), Skies.GRID.ny(), sigma)
        .apply(Vectors.shift(image.clone(), -mean));
  }
}

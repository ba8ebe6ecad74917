package org.lensj.mapping.halo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.catalog.binning.Binning;
import org.lensj.cosmos.GaussianLens;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockSurvey;
import org.lensj.cosmos.NfwHalo;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.mapping.Estimate;
import org.lensj.mapping.MapSettings;
import org.lensj.mapping.direct.KaiserSquires;
import org.lensj.numerics.Lines;
import org.lensj.numerics.Parallel;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.testing.Estimators;
import org.lensj.testing.Fields;
import org.lensj.testing.Messages;

class HaloAndFieldTest {
  private static final double[] TRUTH = Fields.kappa(Skies.PAIR, Skies.GRID);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void beatsKaiserSquiresAtItsBestSmoothing(boolean ragged) {
    double ours = 0;
    double linear = 0;
    for (int seed = 0; seed < 3; seed++) {
      ShearField data =
          ragged ? Skies.ragged(Skies.PAIR, 0.2, seed) : Skies.even(Skies.PAIR, 0.2, seed);
      ours += Fields.error(Skies.map(data).kappa(), TRUTH, data);
      linear +=
          DoubleStream.of(1, 1.4, 2, 2.8, 4)
              .mapToObj(sigma -> new MapSettings(sigma, false, 0))
              .map(settings -> Estimators.map(new KaiserSquires(2), Observation.of(data), settings))
              .mapToDouble(kappa -> Fields.error(kappa, TRUTH, data))
              .min()
              .orElseThrow();
    }
    assertThat(ours / linear).isLessThan(0.8);
  }

  @Test
  void listsAHaloAtItsPlaceWithItsMassUnshrunk() {
    NfwHalo halo = new NfwHalo(22.4, 26.3, 0.2, 4);
    double recovered = 0;
    int draws = 8;
    for (int seed = 0; seed < draws; seed++) {
      Table table = Skies.haloes(Skies.even(halo, 0.12, seed));
      assertThat(Math.hypot(table.number(0, "x") - 22.4, table.number(0, "y") - 26.3))
          .isLessThan(1);
      assertThat(table.number(0, "radius")).isBetween(2.0, 8.0);
      recovered += table.number(0, "kappa") / halo.meanKappa(table.number(0, "radius")) / draws;
    }
    assertThat(recovered).isCloseTo(1, within(0.15));
  }

  @Test
  void thePartsAddUpAndTheHaloesArePositive() {
    Estimate estimate = Skies.map(Skies.even(Skies.PAIR, 0.2, 1));
    double[] haloes = estimate.parts().get(HaloAndField.HALOES);
    assertThat(estimate.tables().get(0).rows()).hasSize(2);
    assertThat(Arrays.stream(haloes).min().orElseThrow()).isGreaterThan(-1e-9);
    assertThat(haloes[20 * 48 + 15]).isGreaterThan(0.3);
    assertThat(Vectors.add(haloes.clone(), 1, estimate.parts().get(HaloAndField.FIELD)))
        .containsExactly(estimate.kappa(), within(1e-12));
  }

  @Test
  void pureNoiseSeldomGivesAHalo() {
    int fields = 30;
    int haloes =
        IntStream.range(0, fields)
            .map(seed -> Skies.haloes(Skies.ragged(Skies.NOTHING, 0.2, seed)).rows().size())
            .sum();
    assertThat(haloes).isLessThan(fields / 5);
  }

  @Test
  void weightsThatUnderstateTheNoiseMakeNoHaloes() {
    ShearField honest = Skies.even(Skies.NOTHING, 0.2, 4);
    Messages messages = new Messages();
    Estimate estimate = Skies.map(HaloAndField.DEFAULT, scaled(honest, 1, 9), messages);
    assertThat(estimate.tables().get(0).rows()).hasSizeLessThan(2);
    assertThat(messages.infos).anyMatch(message -> message.contains("times as noisy"));
  }

  @Test
  void weightsThatOverstateTheNoiseDrawAWarning() {
    Messages messages = new Messages();
    Skies.map(HaloAndField.DEFAULT, scaled(Skies.even(Skies.PAIR, 0.2, 4), 1, 0.04), messages);
    assertThat(messages.warnings).anyMatch(message -> message.contains("haloes may be missed"));
  }

  @Test
  void theMapScalesWithTheShearAndItsNoise() {
    ShearField data = Skies.even(Skies.PAIR, 0.2, 5);
    assertThat(Vectors.times(1e3, Skies.map(scaled(data, 1e-3, 1e6)).kappa()))
        .containsExactly(Skies.map(data).kappa(), within(2e-3));
  }

  @Test
  void exchangingTheAxesTransposesTheMap() {
    Grid grid = Grid.ofPixels(56, 36);
    ShearField data = Fields.noisy(Fields.shear(Skies.PAIR, grid), 0.2, 6);
    ShearField exchanged =
        new ShearField(
            Grid.ofPixels(36, 56),
            Vectors.times(-1, Lines.transposed(data.g1(), 56)),
            Lines.transposed(data.g2(), 56),
            data.weight(),
            data.footprint(),
            Provenance.NONE);
    assertThat(Lines.transposed(Skies.map(exchanged).kappa(), 36))
        .containsExactly(Skies.map(data).kappa(), within(5e-3));
  }

  @Test
  void finerPixelsThanTheGalaxiesChangeLittle() {
    Grid fine = new Grid(144, 144, 1 / 3.0, -1 / 3.0, -1 / 3.0, Grid.PIXEL, null);
    // One sky's ratio is 1.1, give or take 0.1.
    assertThat(meanError(fine) / meanError(Skies.GRID)).isBetween(0.75, 1.25);
  }

  private static double meanError(Grid grid) {
    double[] truth = Fields.kappa(Skies.PAIR, grid);
    double[] errors = new double[6];
    Parallel.forEach(
        errors.length,
        seed -> {
          Galaxies galaxies = MockSurvey.of(Skies.GRID, 1, 0.2).galaxies(Skies.PAIR, seed);
          ShearField data = Binning.bin(galaxies, grid, Provenance.NONE).field();
          errors[seed] = Fields.error(Skies.map(data).kappa(), truth, data);
        });
    return Arrays.stream(errors).average().orElseThrow();
  }

  @Test
  void preciseShearGivesAPreciseMap() {
    ShearField data = Skies.ragged(Skies.PAIR, 1e-3, 8);
    assertThat(Fields.error(Skies.map(data).kappa(), TRUTH, data)).isLessThan(0.03);
  }

  @Test
  void reducedShearIsCorrected() {
    Lens lens = new IsothermalSphere(23.5, 23.5, 3, 3);
    Lens seen =
        (x, y) -> {
          Lens.Sample at = lens.at(x, y);
          return new Lens.Sample(0, at.g1() / (1 - at.kappa()), at.g2() / (1 - at.kappa()));
        };
    double[] truth = Fields.kappa(lens, Skies.GRID);
    ShearField data = Skies.even(seen, 0.02, 9);
    MapSettings reduced = new MapSettings(0, true, Arrays.stream(truth).average().orElseThrow());
    double[] kappa = Estimators.map(HaloAndField.DEFAULT, Observation.of(data), reduced);
    assertThat(Fields.error(kappa, truth, data))
        .isLessThan(0.5 * Fields.error(Skies.map(data).kappa(), truth, data));
  }

  @ParameterizedTest
  @CsvSource({"4,4", "5,9", "200,4", "4,60"})
  void theSmallestAndThinnestGridsGiveFiniteMaps(int nx, int ny) {
    Grid grid = Grid.ofPixels(nx, ny);
    ShearField data = Fields.noisy(Fields.shear(new GaussianLens(2, 2, 1, 1), grid), 0.05, 1);
    assertThat(Fields.std(Skies.map(data).kappa())).isBetween(0.01, 1.0);
  }

  @Test
  void noShearGivesNoMass() {
    Estimate estimate = Skies.map(Fields.shear(Skies.NOTHING, Skies.GRID));
    assertThat(Fields.std(estimate.kappa())).isLessThan(1e-3);
    assertThat(estimate.tables().get(0).rows()).isEmpty();
  }

  @Test
  void theListsLimitLeavesTheMapAlone() {
    ShearField data = Skies.even(Skies.PAIR, 0.2, 1);
    HaloAndField strict = new HaloAndField(HaloAndField.DEFAULT.threshold(), OptionalDouble.of(50));
    Estimate estimate = Skies.map(strict, data, Monitor.SILENT);
    assertThat(estimate.tables().get(0).rows()).isEmpty();
    assertThat(estimate.kappa()).containsExactly(Skies.map(data).kappa());
  }

  private static ShearField scaled(ShearField field, double shear, double weight) {
    return new ShearField(
        field.grid(),
        Vectors.times(shear, field.g1()),
        Vectors.times(shear, field.g2()),
        Vectors.times(weight, field.weight()),
        field.footprint(),
        field.provenance());
  }
}

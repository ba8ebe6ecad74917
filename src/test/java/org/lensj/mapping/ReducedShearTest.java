package org.lensj.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.catalog.binning.Binning;
import org.lensj.cosmos.GaussianLens;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockSurvey;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.mapping.direct.SeitzSchneider;
import org.lensj.mapping.halo.HaloAndField;
import org.lensj.testing.Estimators;
import org.lensj.testing.Fields;
import org.lensj.testing.Messages;

class ReducedShearTest {
  private static Observation reduced(Lens lens, Grid grid) {
    return Observation.of(
        Fields.shear(
            (x, y) -> {
              Lens.Sample s = lens.at(x, y);
              return new Lens.Sample(s.kappa(), s.g1() / (1 - s.kappa()), s.g2() / (1 - s.kappa()));
            },
            grid));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp", "ml", "ss", "fourier", "kernel-b"})
  void theTrueBaselineGivesTheTrueKappa(String method) {
    Grid grid = Fields.square(96);
    double[] truth = Fields.kappa(Fields.TWO_CLUMPS, grid);
    Observation data = reduced(Fields.TWO_CLUMPS, grid);
    double[] map =
        Estimators.map(
            Estimators.named(method, grid),
            data,
            new MapSettings(0, true, Arrays.stream(truth).average().orElseThrow()));
    assertThat(Fields.error(map, truth, data.field())).isLessThan(0.01);
    assertThat(map).containsExactly(truth, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ks93", "sum-ks93", "sum-kernel"})
  void theOtherMethodsGiveWhatTheyMakeOfTheShear(String method) {
    Grid grid = Fields.square(32);
    Lens lens = new GaussianLens(0, 0.1, 0.5, 0.2);
    MockSurvey plain = MockSurvey.of(grid, 600, 0);
    Function<MockSurvey, Observation> observe =
        survey -> Binning.bin(survey.galaxies(lens, 1), grid, survey.footprint(), Provenance.NONE);
    Observation data = observe.apply(new MockSurvey(grid, 600, 0, List.of(), true));
    double baseline = Arrays.stream(plain.kappa(lens)).average().orElseThrow();
    Estimator estimator = Estimators.named(method, grid);
    double[] expected = Estimators.map(estimator, observe.apply(plain), MapSettings.PLAIN);
    double corrected =
        Fields.error(
            Estimators.map(estimator, data, new MapSettings(0, true, baseline)),
            expected,
            data.field());
    // KS93's own bias in κ comes back through 1 − κ, so the correction cannot be perfect.
    assertThat(corrected)
        .isLessThan(
            0.4
                * Fields.error(
                    Estimators.map(estimator, data, MapSettings.PLAIN), expected, data.field()));
  }

  @Test
  void aCriticalLensIsReported() {
    Grid grid = Fields.square(48);
    Messages messages = new Messages();
    ShearField field =
        new MockSurvey(grid, 1, 0, List.of(), true)
            .stack(new IsothermalSphere(0, 0, 0.35, 0.12), 0);
    new Pipeline(
        new SeitzSchneider(), Observation.of(field), new MapSettings(0, true, 0.25), messages);
    assertThat(messages.warnings).anyMatch(warning -> warning.contains("The lens is critical"));
  }

  @Test
  void noiseAloneIsNotCalledCritical() {
    Grid grid = Fields.square(40);
    Messages messages = new Messages();
    new Pipeline(
        HaloAndField.DEFAULT,
        Observation.of(MockSurvey.of(grid, 300, 0.3).stack(new GaussianLens(0, 0, 0.1, 0.3), 1)),
        new MapSettings(0, true, 0),
        messages);
    assertThat(messages.warnings).isEmpty();
  }

  @Test
  void anIterationThatRunsAwayIsReportedAndStaysFinite() {
    Grid grid = Fields.square(24);
    Messages messages = new Messages();
    ShearField wild = Fields.noisy(Fields.shear(Fields.TWO_CLUMPS, grid), 2, 1);
    double[] map =
        new Pipeline(
                new SeitzSchneider(), Observation.of(wild), new MapSettings(0, true, 0), messages)
            .estimate()
            .kappa();
    assertThat(messages.warnings).anyMatch(warning -> warning.contains("did not converge"));
    assertThat(Fields.std(map)).isLessThan(20);
  }
}

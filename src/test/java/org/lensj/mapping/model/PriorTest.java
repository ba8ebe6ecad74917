package org.lensj.mapping.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.cosmos.GaussianLens;
import org.lensj.data.Grid;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.mapping.Estimator;
import org.lensj.numerics.Fft2;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;
import org.lensj.testing.Estimators;
import org.lensj.testing.Fields;

class PriorTest {
  private static final Grid GRID = Grid.centred(64, 64, 1, null);

  @Test
  void theFittedPriorFindsAKnownPowerLaw() {
    Fft2 fft = new Fft2(64, 64, 64, 64);
    DoubleUnaryOperator truth = k -> 300 * Math.pow(64 * k, -2);
    FourierModes modes = new FourierModes(fft, new Prior.Spectrum(truth, 1, 0));
    Random random = new Random(4);
    double[][] spectrum = fft.newSpectrum();
    modes.shearSpectrum(
        DoubleStream.generate(random::nextGaussian).limit(modes.length()).toArray(), spectrum);
    ShearField blank = Estimators.whiteNoise(GRID, Fields.everywhere(GRID), 1);
    ShearField field = blank.withShear(new double[GRID.size()], new double[GRID.size()]);
    fft.inverse(spectrum, field.g1(), field.g2());
    DoubleUnaryOperator fitted =
        new FittedPrior().spectrum(Fields.noisy(field, 1, 2), 0, Monitor.SILENT).power();
    for (double k : new double[] {0.04, 0.1}) {
      assertThat(fitted.applyAsDouble(k)).isCloseTo(truth.applyAsDouble(k), withinPercentage(35));
    }
  }

  @Test
  void theFittedPriorHasLessErrorThanThePlateauOnNoisyData() {
    Grid grid = Fields.square(64);
    ShearField field = Fields.noisy(Fields.shear(Fields.TWO_CLUMPS, grid), 0.25, 1);
    double[] truth = Fields.kappa(Fields.TWO_CLUMPS, grid);
    assertThat(Fields.error(Estimators.map(Estimators.named("wiener", grid), field), truth, field))
        .isLessThan(0.5)
        .isLessThan(
            Fields.error(Estimators.map(Estimators.named("mp", grid), field), truth, field) / 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e6})
  void thePlateauDoesNotDependOnTheScaleOfTheWeights(double scale) {
    ShearField field =
        Estimators.whiteNoise(GRID, Fields.holed(GRID, Fields.everywhere(GRID), 0.1, 1), 1);
    ShearField scaled =
        new ShearField(
            GRID,
            field.g1(),
            field.g2(),
            Vectors.times(scale, field.weight()),
            field.footprint(),
            Provenance.NONE);
    Estimator estimator = Estimators.named("mp", GRID);
    assertThat(
            Fields.error(
                Estimators.map(estimator, scaled), Estimators.map(estimator, field), field))
        .isLessThan(1e-3);
  }

  @Test
  void smoothingKeepsAFlatMapFlatUpToEveryEdge() {
    ShearField field =
        Estimators.whiteNoise(GRID, Fields.holed(GRID, Fields.tilted(GRID, 20), 0.1, 1), 1);
    double[] smoothed = new Smoothing(field, 3).apply(Vectors.indicator(field.footprint()));
    for (int p = 0; p < smoothed.length; p++) {
      assertThat(smoothed[p]).isCloseTo(field.footprint()[p] ? 1 : Double.NaN, within(1e-12));
    }
  }

  @Test
  void smoothingWidensAGaussianInQuadrature() {
    double[] smoothed =
        new Smoothing(Estimators.whiteNoise(GRID, Fields.everywhere(GRID), 1), 3)
            .apply(Fields.kappa(new GaussianLens(2, -1, 1, 4), GRID));
    assertThat(smoothed)
        .containsExactly(Fields.kappa(new GaussianLens(2, -1, 16.0 / 25, 5), GRID), within(1e-4));
  }
}

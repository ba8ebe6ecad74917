package org.lensj.measure.peaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lensj.cosmos.GaussianLens;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.numerics.GaussianBlur;
import org.lensj.testing.Fields;

class PeakTest {
  private static final Grid GRID = Grid.ofPixels(256, 256);

  private static double[] smoothNoise(double sigma, long seed) {
    double[] white = new Random(seed).doubles(GRID.size()).map(u -> u - 0.5).toArray();
    double[] smooth = new GaussianBlur(256, 256, sigma).apply(white);
    double rms = Math.sqrt(1 / (48 * Math.PI * sigma * sigma));
    return Arrays.stream(smooth).map(v -> v / rms).toArray();
  }

  private static Planes map(double[] snr, Provenance provenance) {
    return new Planes(Planes.Kind.MAP, GRID, Map.of(Planes.KAPPA, snr), provenance);
  }

  @Test
  void peaksAreFoundBetweenPixelsHighestFirst() {
    double[] kappa =
        Fields.kappa(
            new GaussianLens(40.3, 90.8, 0.2, 3).plus(new GaussianLens(170.55, 20.1, 0.5, 4)),
            GRID);
    List<Peak> peaks = Peak.find(GRID, kappa, Arrays.stream(kappa).map(k -> k / 0.02).toArray(), 4);
    assertThat(peaks).hasSize(2);
    assertThat(peaks.get(0).position().x()).isCloseTo(170.55, within(0.02));
    assertThat(peaks.get(0).kappa()).isCloseTo(0.5, within(0.001));
    assertThat(peaks.get(1).position().y()).isCloseTo(90.8, within(0.02));
    assertThat(peaks.get(1).snr()).isCloseTo(10, within(0.1));
  }

  @Test
  void raggedSignalToNoiseOnOneHillIsOnePeak() {
    double[] kappa = Fields.kappa(new GaussianLens(100, 80, 0.5, 15), GRID);
    Random random = new Random(1);
    List<Peak> peaks =
        Peak.find(
            GRID,
            kappa,
            Arrays.stream(kappa).map(k -> k / random.nextDouble(0.04, 0.06)).toArray(),
            4);
    assertThat(peaks).hasSize(1);
    assertThat(peaks.get(0).position().x()).isCloseTo(100, within(0.01));
  }

  @Test
  void theoryGivesTheNumberOfPeaksInNoiseWithOrWithoutTheSmoothingOnRecord() {
    List<double[]> draws = IntStream.range(0, 12).mapToObj(seed -> smoothNoise(3, seed)).toList();
    for (double threshold : new double[] {0, 1.5, 2.5}) {
      double found =
          draws.stream()
              .mapToInt(d -> Peak.find(GRID, d, d, threshold).size())
              .average()
              .orElseThrow();
      for (Provenance provenance : List.of(Provenance.NONE, Provenance.NONE.with("smooth", 3))) {
        assertThat(
                NoisePeaks.above(threshold, map(draws.get(0), provenance), draws.get(0)).expected())
            .isCloseTo(found, withinPercentage(15));
      }
    }
  }

  @Test
  void unsmoothedNoiseIsCountedAsIndependentPixels() {
    Random random = new Random(1);
    double[] white = DoubleStream.generate(random::nextGaussian).limit(GRID.size()).toArray();
    assertThat(NoisePeaks.above(2, map(white, Provenance.NONE.with("smooth", 0)), white).expected())
        .isCloseTo(Peak.find(GRID, white, white, 2).size(), withinPercentage(8));
  }

  @Test
  void theDrawsAreUsedWhileTheyLastAndTheoryAfter() {
    double[] snr = smoothNoise(3, 1);
    Planes map =
        map(
            snr,
            Provenance.NONE
                .with("smooth", 3)
                .with("noisepeaks", "90 80 60 40 20 8 2 0.4 0.01 0 0 0 0"));
    assertThat(NoisePeaks.above(2.5, map, snr).expected()).isCloseTo(8, within(1e-6));
    assertThat(NoisePeaks.above(2.75, map, snr).expected()).isBetween(3.5, 4.8);
    // High peaks go as ν·exp(−ν²/2).
    assertThat(NoisePeaks.above(5, map, snr).expected())
        .isCloseTo(0.4 * 5 / 3.5 * Math.exp((3.5 * 3.5 - 25) / 2), withinPercentage(5));
    assertThat(NoisePeaks.above(1000, map, snr).expected()).isZero();
  }
}

package org.lensj.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.numerics.Parallel;
import org.lensj.report.Monitor;

/**
 * The errors that the draws made in a map: their rms at each pixel, and what they look like as S/N.
 */
final class NoiseEnsemble {
  /** Peaks are counted above S/N of 0, ½, 1 and so on, up to 6. */
  private static final int THRESHOLDS = 13;

  /** Draws kept whole for their statistics: a fixed share of memory, within these limits. */
  private static final int KEPT_PIXELS = 1 << 23;

  private static final int FEWEST_KEPT = 10;
  private static final int MOST_KEPT = 100;

  private final Grid grid;
  private final int wanted;
  private final double[] sumOfSquares;
  private final List<float[]> kept = new ArrayList<>();
  private int count;

  private NoiseEnsemble(Grid grid, int wanted) {
    this.grid = grid;
    this.wanted = wanted;
    sumOfSquares = new double[grid.size()];
  }

  static NoiseEnsemble draw(Pipeline pipeline, Draws draws, Monitor monitor) {
    NoiseEnsemble ensemble = new NoiseEnsemble(pipeline.data().grid(), draws.count());
    int solves = (draws.count() + pipeline.errorsPerDraw() - 1) / pipeline.errorsPerDraw();
    BlankSkies skies = pipeline.blankSkies(draws.seed());
    Function<Observation, List<double[]>> errorsOf = pipeline.errors();
    Draws.inOrder(
        solves,
        index -> errorsOf.apply(skies.draw(index)),
        errors -> errors.forEach(ensemble::add),
        "Noise draws",
        monitor);
    return ensemble;
  }

  static int keptDraws(Grid grid, int draws) {
    return Math.min(draws, Math.min(Math.max(KEPT_PIXELS / grid.size(), FEWEST_KEPT), MOST_KEPT));
  }

  /** The rms error; NaN where there is no support, or no noise to measure. */
  double[] error() {
    return Arrays.stream(sumOfSquares)
        .map(sum -> sum > 0 ? Math.sqrt(sum / count) : Double.NaN)
        .toArray();
  }

  /**
   * What pure noise gives.
   *
   * @param meanSquares the mean (S/N)² of each kept draw
   * @param peaks the mean number of local maxima above each threshold
   */
  record Statistics(double[] meanSquares, double[] peaks) {}

  Statistics statistics() {
    double[] meanSquares = new double[kept.size()];
    int[][] peaks = new int[kept.size()][];
    Parallel.forEach(
        kept.size(),
        d -> {
          double[] snr = significance(kept.get(d));
          meanSquares[d] = meanSquare(snr);
          peaks[d] = countPeaks(snr);
        });
    return new Statistics(
        meanSquares,
        IntStream.range(0, THRESHOLDS)
            .mapToDouble(
                t -> Arrays.stream(peaks).mapToInt(counts -> counts[t]).average().orElseThrow())
            .toArray());
  }

  /** The mean square of the finite pixels. */
  static double meanSquare(double[] image) {
    double sum = 0;
    int pixels = 0;
    for (double value : image) {
      if (Double.isFinite(value)) {
        sum += value * value;
        pixels++;
      }
    }
    return sum / pixels;
  }

  private void add(double[] error) {
    if (count == wanted) {
      return;
    }
    count++;
    for (int p = 0; p < error.length; p++) {
      sumOfSquares[p] += error[p] * error[p];
    }
    if (kept.size() < keptDraws(grid, wanted)) {
      float[] copy = new float[error.length];
      for (int p = 0; p < error.length; p++) {
        copy[p] = (float) error[p];
      }
      kept.add(copy);
    }
  }

  /**
   * A draw over the rms of the others, as the data are: in its own error it would clip its own
   * peaks.
   */
  private double[] significance(float[] draw) {
    double[] snr = new double[draw.length];
    for (int p = 0; p < snr.length; p++) {
      double value = draw[p];
      snr[p] = value / Math.sqrt((sumOfSquares[p] - value * value) / (count - 1));
    }
    return snr;
  }

  private int[] countPeaks(double[] snr) {
    int[] above = new int[THRESHOLDS];
    int nx = grid.nx();
    for (int p = 0; p < snr.length; p++) {
      // The neighbours above and below rule out nearly every pixel, at far less cost than all
      // eight.
      boolean overtopped =
          (p >= nx && snr[p - nx] > snr[p]) || (p + nx < snr.length && snr[p + nx] > snr[p]);
      if (!overtopped && snr[p] > 0 && grid.highestAround(snr, p) == p) {
        for (int t = 0; t < THRESHOLDS && snr[p] > t / 2.0; t++) {
          above[t]++;
        }
      }
    }
    return above;
  }
}

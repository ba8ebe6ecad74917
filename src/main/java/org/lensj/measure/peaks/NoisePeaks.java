package org.lensj.measure.peaks;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.special.Erf;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.mapping.MassMapping;

/**
 * How many peaks above a threshold a map would have if it were noise alone.
 *
 * @param basis where the number comes from, worded to follow "by"
 */
public record NoisePeaks(double expected, String basis) {
  /** The provenance's counts are for S/N above 0, then rise in these steps. */
  private static final double STEP = 0.5;

  /** A mean count below this rests on too few peaks in the draws. */
  private static final double RELIABLE = 0.3;

  /** From the map's noise draws as far as they reach, and beyond them from theory. */
  public static NoisePeaks above(double threshold, Planes map, double[] snr) {
    long pixels = Arrays.stream(snr).filter(Double::isFinite).count();
    double sigma = smoothing(map, snr);
    DoubleUnaryOperator theory = nu -> pixels * perPixel(nu, sigma);
    double[] counts = reliableCounts(map.provenance());
    if (counts.length == 0) {
      return new NoisePeaks(theory.applyAsDouble(threshold), "the theory of Gaussian fields");
    }
    // The draws set the theory's scale at each step, and the theory bridges the steps.
    int below = (int) Math.min(threshold / STEP, counts.length - 1);
    int above = Math.min(below + 1, counts.length - 1);
    double low = counts[below] / theory.applyAsDouble(below * STEP);
    double high = counts[above] / theory.applyAsDouble(above * STEP);
    return new NoisePeaks(
        (low + (high - low) * (threshold / STEP - below)) * theory.applyAsDouble(threshold),
        threshold <= above * STEP
            ? "the map's noise draws"
            : "the map's noise draws, extended by the theory of Gaussian fields");
  }

  private static double[] reliableCounts(Provenance provenance) {
    try {
      return provenance.find(Provenance.NOISE_PEAKS).stream()
          .flatMap(text -> Arrays.stream(text.strip().split(" +")))
          .mapToDouble(Double::parseDouble)
          .takeWhile(count -> count >= RELIABLE)
          .toArray();
    } catch (NumberFormatException e) {
      return new double[0];
    }
  }

  /**
   * σ in pixels, as recorded or else from the noise itself: neighbours in white noise that was
   * smoothed by σ correlate as exp(−1/4σ²).
   */
  private static double smoothing(Planes map, double[] snr) {
    boolean own = map.provenance().find(MassMapping.SNR_SMOOTHING).isPresent();
    double recorded =
        map.provenance().number(own ? MassMapping.SNR_SMOOTHING : Provenance.SMOOTHING);
    if (recorded > 0) {
      return recorded / map.grid().pixel();
    }
    double[] noise = snr.clone();
    if (map.has(Planes.BMODE) && map.has(Planes.ERROR)) {
      double[] cross = map.image(Planes.BMODE);
      double[] error = map.image(Planes.ERROR);
      Arrays.setAll(noise, p -> cross[p] / error[p]);
    }
    // S/N has unit variance, so the mean square step is 2(1 − correlation).
    int nx = map.grid().nx();
    double steps =
        IntStream.range(nx, noise.length)
            .mapToDouble(p -> Math.pow(noise[p] - noise[p - nx], 2))
            .filter(Double::isFinite)
            .average()
            .orElse(2);
    return steps >= 2 || steps == 0 ? 0 : 0.5 / Math.sqrt(-Math.log(1 - steps / 2));
  }

  /** Smooth fields have fewer peaks than independent pixels, which have (1 − Φ⁹)/9. */
  private static double perPixel(double threshold, double sigma) {
    double independent = -Math.expm1(9 * Math.log1p(-tail(threshold))) / 9;
    return sigma > 0
        ? Math.min(independent, perSmoothingArea(threshold) / (sigma * sigma))
        : independent;
  }

  /**
   * Maxima above ν in an area σ². Those with curvature x have density (x² + exp(−x²) − 1)·N(x)/2π,
   * and heights that are normal with mean x/√2 and variance ½.
   */
  private static double perSmoothingArea(double nu) {
    return new SimpsonIntegrator(1e-5, 0, 5, 30)
        .integrate(
            1 << 20,
            x ->
                (x * x + Math.expm1(-x * x))
                    * Math.exp(-x * x / 2)
                    / Math.pow(2 * Math.PI, 1.5)
                    * tail(Math.sqrt(2) * nu - x),
            0,
            8 + nu);
  }

  private static double tail(double z) {
    return Erf.erfc(z / Math.sqrt(2)) / 2;
  }
}

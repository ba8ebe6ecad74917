package org.lensj.mapping;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lensj.data.Observation;
import org.lensj.data.ShearField;
import org.lensj.mapping.model.Smoothing;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * Solves κ = map(g(1 − κ)) by iteration. Its one freedom, κ → λκ + 1 − λ, is fixed by the map's
 * baseline.
 */
final class ReducedShear {
  private static final int MAX_STEPS = 50;

  /** The largest change in a step, against the range of κ, at which the map has settled. */
  private static final double TOLERANCE = 1e-3;

  /** A change this far above the least so far means that the steps are running away. */
  private static final double DIVERGING = 3;

  private ReducedShear() {}

  /**
   * The κ whose 1 − κ turns the data into shear; if the steps never settle, that of the calmest
   * one.
   */
  static double[] solve(
      Observation reduced, Function<Observation, double[]> map, double baseline, Monitor monitor) {
    double[] kappa = Vectors.shift(new double[reduced.grid().size()], baseline);
    double[] best = kappa;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS; step++) {
      monitor.checkCancelled();
      double[] next = map.apply(toShear(reduced, kappa));
      double change = largest(Vectors.add(next.clone(), -1, kappa));
      if (change <= TOLERANCE * largest(Vectors.shift(next.clone(), -baseline)) + 1e-12) {
        monitor.info("Reduced shear: settled after " + (step + 1) + " steps.");
        return next;
      }
      if (change < least) {
        least = change;
        best = kappa;
      } else if (!(change < DIVERGING * least)) {
        break;
      }
      kappa = next;
    }
    monitor.warn(
        "The reduced-shear iteration did not converge: kappa still changed by "
            + Text.number(least, 2)
            + " in its calmest step, which is the map shown. Use more --smooth, or leave out --reduced.");
    return best;
  }

  /** γ = g(1 − κ). */
  static Observation toShear(Observation reduced, double[] kappa) {
    return reduced.changed(
        (shear, cell, weight) -> {
          shear[0] *= 1 - kappa[cell];
          shear[1] *= 1 - kappa[cell];
        });
  }

  /** Warns where κ + |γ| reaches 1, since shapes there measure 1/conj(g) and not g. */
  static void checkCritical(
      double[] kappa, ShearField shear, Smoothing smoothing, Monitor monitor) {
    // Each cell's own shear where nothing smooths it, and otherwise the weighted mean nearby.
    double[] weight = shear.weight();
    double[] mean = smoothing.apply(weight);
    double[] g1 =
        smoothing.apply(
            IntStream.range(0, weight.length)
                .mapToDouble(p -> weight[p] * shear.g1()[p])
                .toArray());
    double[] g2 =
        smoothing.apply(
            IntStream.range(0, weight.length)
                .mapToDouble(p -> weight[p] * shear.g2()[p])
                .toArray());
    long critical =
        IntStream.range(0, weight.length)
            .filter(p -> kappa[p] + (mean[p] > 0 ? Math.hypot(g1[p], g2[p]) / mean[p] : 0) >= 1)
            .count();
    if (critical > 0) {
      monitor.warn(
          "The lens is critical (kappa + |gamma| reaches 1) on "
              + critical
              + " pixels. Shapes there do not measure the reduced shear, so kappa near them is not reliable.");
    }
  }

  private static double largest(double[] image) {
    return Arrays.stream(image)
        .filter(v -> !Double.isNaN(v))
        .map(Math::abs)
        .max()
        .orElse(Double.NaN);
  }
}

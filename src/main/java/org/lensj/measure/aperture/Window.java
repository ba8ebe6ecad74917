package org.lensj.measure.aperture;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lensj.data.Grid;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * A round filter, as the weight Q(r) of the tangential shear: ∫Wκ d²r = ∫QγT d²r, where the paper's
 * Q = (2/r²)∫₀ʳ W r′dr′ − W. Unless W is compensated, Q has a tail that falls as 1/r².
 *
 * @param extent beyond this radius Q is zero, or only that tail
 * @param detail a step that is fine enough to follow Q
 */
public record Window(DoubleUnaryOperator q, double extent, boolean tail, double detail) {
  /** The width of the core of Schirmer's filter, over its radius. */
  private static final double SCHIRMER_CORE = 0.15;

  private static final int STEPS = 4096;

  /** A table whose W integrates to less than this share of |W| is taken as compensated. */
  private static final double COMPENSATED = 0.01;

  /** κ̄(inner) − κ̄(outer). */
  public static Window topHat(double inner, double outer) {
    return new Window(
        r -> r >= inner && r < outer ? 1 / (Math.PI * r * r) : 0,
        outer,
        false,
        Math.min(inner, outer - inner) / 24);
  }

  /** κ smoothed by a Gaussian of unit integral: the smoothed map of Kaiser and Squires. */
  public static Window gaussian(double sigma) {
    return new Window(
        r -> {
          double u = r * r / (2 * sigma * sigma);
          return u == 0 ? 0 : (-Math.expm1(-u) / u - Math.exp(-u)) / (2 * Math.PI * sigma * sigma);
        },
        5 * sigma,
        true,
        sigma / 6);
  }

  /** The compensated Gaussian, W = (1 − u)·exp(−u)/2πσ² with u = r²/2σ². */
  public static Window mexicanHat(double sigma) {
    return new Window(
        r -> {
          double u = r * r / (2 * sigma * sigma);
          return u * Math.exp(-u) / (2 * Math.PI * sigma * sigma);
        },
        6 * sigma,
        false,
        sigma / 6);
  }

  /** Schneider's polynomial, Q = 6x²(1 − x²)/πR² with x = r/R. */
  public static Window polynomial(double radius) {
    return new Window(
        r -> {
          double u = r * r / (radius * radius);
          return u < 1 ? 6 * u * (1 - u) / (Math.PI * radius * radius) : 0;
        },
        radius,
        false,
        radius / 24);
  }

  /** Schirmer's filter, which follows an NFW halo's shear, scaled so that Q has unit integral. */
  public static Window schirmer(double radius) {
    double extent = 1.1 * radius;
    DoubleUnaryOperator shape =
        r -> {
          double x = r / radius;
          double core = x / SCHIRMER_CORE;
          double cutOff = 1 + Math.exp(6 - 150 * x) + Math.exp(-47 + 50 * x);
          return r == 0 || r > extent ? 0 : Math.tanh(core) / (core * cutOff);
        };
    double total = enclosed(shape, extent)[STEPS];
    return new Window(r -> shape.applyAsDouble(r) / total, extent, false, radius / 100);
  }

  /** A table of Q at rising radii from 0 or more, which is zero beyond the last. */
  public static Window ofShearWeights(double[] radii, double[] weights) {
    double extent = radii[radii.length - 1];
    return new Window(r -> interpolate(radii, weights, r), extent, false, extent / 64);
  }

  /** The same for a table of W. */
  public static Window ofKappaWeights(double[] radii, double[] weights) {
    double extent = radii[radii.length - 1];
    DoubleUnaryOperator w = r -> interpolate(radii, weights, r);
    double[] enclosed = enclosed(w, extent);
    double[] at = IntStream.rangeClosed(0, STEPS).mapToDouble(k -> k * extent / STEPS).toArray();
    double[] mean = new double[STEPS + 1];
    Arrays.setAll(mean, k -> k == 0 ? weights[0] : enclosed[k] / (Math.PI * at[k] * at[k]));
    double size = enclosed(r -> Math.abs(w.applyAsDouble(r)), extent)[STEPS];
    boolean tail = Math.abs(enclosed[STEPS]) > COMPENSATED * size;
    double beyond = tail ? enclosed[STEPS] / Math.PI : 0;
    return new Window(
        r -> r > extent ? beyond / (r * r) : interpolate(at, mean, r) - w.applyAsDouble(r),
        extent,
        tail,
        extent / 64);
  }

  /** Refuses a window that is out of scale with a grid, and tells of its bias at the edges. */
  public void check(Grid grid, Monitor monitor) {
    double side = grid.width();
    if (extent < 2 * grid.pixel() || extent > 2 * side) {
      String needed = Text.number(2 * grid.pixel()) + " to " + Text.number(2 * side);
      throw new BadInputException(
          "The window reaches to %s %s, but this grid needs %s. Change --radius, or the radii in --window."
              .formatted(Text.number(extent), grid.unit(), needed));
    }
    if (tail) {
      monitor.info(
          "This window is not compensated, so it needs shear from beyond the field, and has KS93's bias near the edges.");
    } else if (extent > side / 2) {
      monitor.warn(
          "The window is wider than the field, so every pixel rests on a part of it. Lower --radius.");
    }
  }

  /** ∫f d²r within each of many even steps in radius. */
  private static double[] enclosed(DoubleUnaryOperator f, double extent) {
    double step = extent / STEPS;
    double[] sums = new double[STEPS + 1];
    for (int k = 0; k < STEPS; k++) {
      double r = (k + 0.5) * step;
      sums[k + 1] = sums[k] + 2 * Math.PI * r * step * f.applyAsDouble(r);
    }
    return sums;
  }

  private static double interpolate(double[] radii, double[] values, double r) {
    int found = Arrays.binarySearch(radii, r);
    if (found >= 0) {
      return values[found];
    }
    int next = -found - 1;
    if (next == 0 || next == radii.length) {
      return next == 0 ? values[0] : 0;
    }
    double fraction = (r - radii[next - 1]) / (radii[next] - radii[next - 1]);
    return values[next - 1] + fraction * (values[next] - values[next - 1]);
  }
}

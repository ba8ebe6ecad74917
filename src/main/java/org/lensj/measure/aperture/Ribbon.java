package org.lensj.measure.aperture;

import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * One thin ring of an aperture's kernel, and the share of it that each piece of data must carry.
 *
 * <p>The shares start as the kernel times the weight, over the weight per area that the ring really
 * holds. They are then changed, with the least added noise, until the sum is exact for a round lens
 * at the centre, and as nearly exact as the noise allows for shear that varies round the ring. So
 * holes, edges, uneven depth and chance gaps are bridged from the same radius.
 */
final class Ribbon {
  /** Patterns e^(imφ) up to this |m| are corrected for. A constant shear is m = −2. */
  private static final int HARMONICS = 8;

  /** Those, and a round pattern with another radial slope. */
  private static final int PATTERNS = 2 * HARMONICS + 2;

  /**
   * The rms shear allowed for in the broadest patterns. Chance gaps average out, so correcting them
   * boldly would only add noise; a mask or uneven depth calls for the shear of a rich cluster.
   */
  private static final double SHEAR_IF_WHOLE = 0.03;

  private static final double SHEAR_IF_MASKED = 0.15;

  /** A ring counts as masked once it is lopsided by this much, or has lost this share. */
  private static final double MASKED = 0.05;

  /** However precise the data, the shear has finer patterns than these: trust them only so far. */
  private static final double MAX_TRUST = 10_000;

  /** The mean square of the other slope, and of each harmonic over the one before. */
  private static final double SLOPE_POWER = 8;

  private static final double FALL = 0.3;

  /** The data in one polar cell: their weighted mean place and shear, and their summed weight. */
  record Datum(
      int cell, double radius, double angle, double tangential, double cross, double weight) {}

  private final ApertureKernel kernel;
  private final int firstCell;
  private final int endCell;
  private final List<Datum> data;
  private final double weight;
  private final double middle;

  /** The kernel's cells from one index up to another, and the data in them. */
  Ribbon(ApertureKernel kernel, int firstCell, int endCell, List<Datum> data) {
    this.kernel = kernel;
    this.firstCell = firstCell;
    this.endCell = endCell;
    this.data = data;
    weight = data.stream().mapToDouble(Datum::weight).sum();
    middle = data.stream().mapToDouble(d -> d.weight() * d.radius()).sum() / weight;
  }

  /**
   * Adds the ring's data to the sums, each with its share.
   *
   * @param noise the data's scatter, in units of the variance that their weights claim
   * @param missing the share of the ring that lies outside the footprint
   */
  void addTo(Shares sums, double noise, double missing) {
    double[] lacking = new double[2 * PATTERNS];
    double area = 0;
    for (int cell = firstCell; cell < endCell; cell++) {
      if (kernel.fill()[cell] > 0 || kernel.cross()[cell] != 0) {
        double radius = kernel.grid().middleRadius(cell);
        double[] patterns = patterns(radius, PolarGrid.cos(cell), PolarGrid.sin(cell));
        project(lacking, patterns, kernel.tangential()[cell], kernel.cross()[cell]);
        area += kernel.fill()[cell] * kernel.grid().area(radius);
      }
    }
    double[][] shares = new double[data.size()][];
    double[][] patterns = new double[data.size()][];
    double[][] overlaps = new double[PATTERNS][2 * PATTERNS];
    for (int d = 0; d < shares.length; d++) {
      Datum datum = data.get(d);
      double part = datum.weight() / weight;
      double cells = part * area / kernel.grid().area(datum.radius());
      shares[d] =
          new double[] {
            cells * kernel.smoothed(kernel.tangential(), datum.cell()),
            cells * kernel.smoothed(kernel.cross(), datum.cell())
          };
      patterns[d] = patterns(datum.radius(), Math.cos(datum.angle()), Math.sin(datum.angle()));
      project(lacking, patterns[d], -shares[d][0], -shares[d][1]);
      for (int p = 0; p < PATTERNS; p++) {
        project(overlaps[p], patterns[d], part * patterns[d][2 * p], part * patterns[d][2 * p + 1]);
      }
    }
    double masked = Math.min(1, Math.max(missing, lopsidedness(overlaps[0])) / MASKED);
    double shear = SHEAR_IF_WHOLE + masked * (SHEAR_IF_MASKED - SHEAR_IF_WHOLE);
    double[] amounts =
        solve(overlaps, lacking, Math.min(MAX_TRUST, shear * shear * weight / noise));
    for (int d = 0; d < shares.length; d++) {
      Datum datum = data.get(d);
      double part = datum.weight() / weight;
      double re = shares[d][0];
      double im = shares[d][1];
      for (int k = 0; k < amounts.length; k += 2) {
        re += part * (amounts[k] * patterns[d][k] - amounts[k + 1] * patterns[d][k + 1]);
        im += part * (amounts[k] * patterns[d][k + 1] + amounts[k + 1] * patterns[d][k]);
      }
      sums.add(datum, re, im);
    }
  }

  /** The weight's dipole round the ring, less what chance could give. */
  private double lopsidedness(double[] harmonics) {
    double chance =
        data.stream().mapToDouble(d -> d.weight() * d.weight()).sum() / (weight * weight);
    return Math.hypot(harmonics[4], harmonics[5]) - 1.5 * Math.sqrt(chance);
  }

  /** Each pattern's γT and γ× at a place: m = 0, the other slope, then m = 1, −1, 2, −2 … */
  private double[] patterns(double radius, double cos, double sin) {
    double core = kernel.core() * kernel.core();
    double falling = Math.sqrt((middle * middle + core) / (radius * radius + core));
    double[] values = new double[2 * PATTERNS];
    values[0] = falling;
    values[2] = falling * Math.log(falling);

    double re = falling;
    double im = 0;
    for (int m = 1; m <= HARMONICS; m++) {
      double turned = re * cos - im * sin;
      im = re * sin + im * cos;
      re = turned;
      values[4 * m] = re;
      values[4 * m + 1] = im;
      values[4 * m + 2] = re;
      values[4 * m + 3] = -im;
    }
    return values;
  }

  /** Adds conj(pattern)·(re + i·im) for every pattern. */
  private static void project(double[] sums, double[] patterns, double re, double im) {
    for (int k = 0; k < sums.length; k += 2) {
      sums[k] += patterns[k] * re + patterns[k + 1] * im;
      sums[k + 1] += patterns[k] * im - patterns[k + 1] * re;
    }
  }

  /**
   * A pattern's mean square, in units of the expected shear's. Mass inside the ring makes m = 1, 2
   * … and mass outside it m = −2, −3 …, each weaker than the last.
   */
  private static double expectedPower(int pattern) {
    if (pattern == 1) {
      return SLOPE_POWER;
    }
    int m = pattern % 2 == 0 ? pattern / 2 : -(pattern / 2);
    return Math.pow(FALL, m > 0 ? m : Math.abs(m + 2));
  }

  /** How much of each pattern to add to the shares: a ridge regression that spares m = 0. */
  private double[] solve(double[][] overlaps, double[] lacking, double trust) {
    double[][] matrix = new double[2 * PATTERNS][2 * PATTERNS];
    for (int p = 0; p < PATTERNS; p++) {
      for (int k = 0; k < 2 * PATTERNS; k += 2) {
        matrix[k][2 * p] = overlaps[p][k];
        matrix[k + 1][2 * p] = overlaps[p][k + 1];
        matrix[k][2 * p + 1] = -overlaps[p][k + 1];
        matrix[k + 1][2 * p + 1] = overlaps[p][k];
      }
      double ridge = p == 0 ? 0 : 1 / (trust * expectedPower(p));
      matrix[2 * p][2 * p] += ridge;
      matrix[2 * p + 1][2 * p + 1] += ridge;
    }
    return new LUDecomposition(new Array2DRowRealMatrix(matrix, false), 0)
        .getSolver()
        .solve(new ArrayRealVector(lacking, false))
        .toArray();
  }
}

package org.lensj.cosmos;

import java.util.Arrays;

/**
 * ξ+ and ξ− of the line of sight between patches of sky. The spectrum is written as a sum of
 * positive Gaussians, Σ a·exp(−ℓ²σ²/2). Their transforms are then closed forms, a patch's size only
 * adds to σ², and every covariance matrix is positive.
 */
public final class ShearCorrelation {
  /** Longer waves shear a whole field alike, and shorter ones fit between the galaxies. */
  private static final double LEAST_MULTIPOLE = 30;

  private static final int OCTAVES = 13;
  private static final int POINTS_AN_OCTAVE = 3;
  private static final int ITERATIONS = 300;

  private final double[] variance = new double[OCTAVES + 1];
  private final double[] amplitude = new double[OCTAVES + 1];

  /** For separations in a unit of so many radians. */
  public ShearCorrelation(LineOfSight lineOfSight, double radians) {
    double[][] share = new double[OCTAVES * POINTS_AN_OCTAVE + 1][variance.length];
    for (int j = 0; j < variance.length; j++) {
      double multipole = Math.scalb(LEAST_MULTIPOLE, j);
      variance[j] = 1 / (multipole * multipole);
      amplitude[j] = lineOfSight.power(multipole);
      for (int i = 0; i < share.length; i++) {
        double l = LEAST_MULTIPOLE * Math.pow(2, (double) i / POINTS_AN_OCTAVE);
        share[i][j] = Math.exp(-l * l * variance[j] / 2) / lineOfSight.power(l);
      }
    }
    for (int step = 0; step < ITERATIONS && lineOfSight.sigma8() > 0; step++) {
      improve(share);
    }
    Arrays.setAll(variance, j -> variance[j] / (radians * radians));
    Arrays.setAll(amplitude, j -> amplitude[j] / (2 * Math.PI * radians * radians));
  }

  /** A step of Richardson and Lucy towards Σ share·a = 1, which keeps every a positive. */
  private void improve(double[][] share) {
    double[] wanted = new double[amplitude.length];
    double[] whole = new double[amplitude.length];
    for (double[] row : share) {
      double fitted = 0;
      for (int j = 0; j < row.length; j++) {
        fitted += row[j] * amplitude[j];
      }
      for (int j = 0; j < row.length; j++) {
        wanted[j] += row[j] / fitted;
        whole[j] += row[j];
      }
    }
    Arrays.setAll(amplitude, j -> amplitude[j] * wanted[j] / whole[j]);
  }

  /** ξ+ = ⟨γγ*⟩ and ξ− = ⟨γγ⟩·e^(−4iφ). */
  public record Pair(double plus, double minus) {}

  /** For two Gaussian patches at a squared separation, whose variances along x have a sum. */
  public Pair between(double squared, double spread) {
    double plus = 0;
    double minus = 0;
    for (int j = 0; j < variance.length; j++) {
      double precision = 1 / (variance[j] + spread);
      double height = amplitude[j] * precision;
      double x = squared * precision / 2;
      double fall = x > 30 ? 0 : Math.exp(-x);
      plus += height * fall;
      if (x < 0.05) {
        minus += height * x * x * (1.0 / 12 - x * (1.0 / 20 - x / 60));
      } else {
        double u = 1 / x;
        minus += height * (fall * (1 + u * (4 + 6 * u)) + u * (2 - 6 * u));
      }
    }
    return new Pair(plus, minus);
  }
}

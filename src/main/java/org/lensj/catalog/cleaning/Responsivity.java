package org.lensj.catalog.cleaning;

import java.util.Arrays;
import java.util.Optional;

/**
 * How noisy distortions respond to a shear: ⟨χ⟩ = 2Rg with R = 1 − e², where e is the intrinsic rms
 * of one component (Bernstein and Jarvis 2002). Only noise takes a distortion past 1, so the sizes
 * tell e from the noise.
 *
 * @param intrinsic e
 * @param noise the rms of the measurement error in one component
 */
record Responsivity(double intrinsic, double noise) {
  private static final double BIN = 0.05;
  private static final int BINS = 50;
  private static final int TRUE_SIZES = 40;
  private static final int NOISES = 72;

  /** Some galaxies are measured better than others: by so many steps of the noise's grid. */
  private static final int[] SPREADS = {0, 7, 14};

  /** The share of failed fits that is allowed for in every bin. */
  private static final double FLOOR = 2e-5;

  /** Surveys find e from 0.35 to 0.42, which guides a small catalogue. */
  private static final double USUAL = 0.38;

  private static final double USUAL_SPREAD = 0.07;

  double value() {
    return 1 - intrinsic * intrinsic;
  }

  /** Nothing if the sizes stop at 1, or if those beyond are failed fits and no tail of noise. */
  static Optional<Responsivity> of(double[] sizes) {
    long near = Arrays.stream(sizes).filter(size -> size >= 1 && size < 1.5).count();
    long far = Arrays.stream(sizes).filter(size -> size >= 1.5).count();
    if (near < Math.max(3, sizes.length / 1000) || near <= far) {
      return Optional.empty();
    }
    double[] counts = new double[BINS];
    Arrays.stream(sizes).filter(size -> size < BIN * BINS).forEach(s -> counts[(int) (s / BIN)]++);
    return Optional.of(fit(counts));
  }

  /** The posterior mean, for Gaussian ellipticities ε below 0.9 and Gaussian errors in χ. */
  private static Responsivity fit(double[] counts) {
    double[][][] blur = new double[NOISES][][];
    Arrays.setAll(blur, n -> blur(noise(n)));
    double highest = Double.NEGATIVE_INFINITY;
    double[] sums = new double[3];
    for (int step = 0; step <= 100; step++) {
      double[] shares = shares(0.1 + 0.003 * step);
      double power = 0;
      for (int j = 0; j < TRUE_SIZES; j++) {
        power += shares[j] * chi(j) * chi(j) / 2;
      }
      double[][] seen = new double[NOISES][];
      Arrays.setAll(seen, n -> mix(shares, blur[n]));
      double prior = -Math.pow((Math.sqrt(power) - USUAL) / USUAL_SPREAD, 2) / 2;
      for (int spread : SPREADS) {
        for (int n = spread; n < NOISES - spread; n++) {
          double log = prior + likelihood(counts, seen[n - spread], seen[n], seen[n + spread]);
          double fade = Math.exp(Math.min(0, highest - log));
          highest = Math.max(highest, log);
          double p = Math.exp(log - highest);
          double variance =
              (Math.pow(noise(n - spread), 2) + Math.pow(noise(n + spread), 2)) / 4
                  + Math.pow(noise(n), 2) / 2;
          sums[0] = fade * sums[0] + p;
          sums[1] = fade * sums[1] + p * power;
          sums[2] = fade * sums[2] + p * variance;
        }
      }
    }
    return new Responsivity(Math.sqrt(sums[1] / sums[0]), Math.sqrt(sums[2] / sums[0]));
  }

  private static double likelihood(double[] counts, double[] best, double[] usual, double[] worst) {
    double log = 0;
    for (int b = 0; b < BINS; b++) {
      log +=
          counts[b] == 0
              ? 0
              : counts[b] * Math.log(FLOOR + (best[b] + worst[b]) / 4 + usual[b] / 2);
    }
    return log;
  }

  private static double noise(int n) {
    return 0.03 * Math.pow(1.05, n);
  }

  private static double epsilon(int j) {
    return 0.9 * (j + 0.5) / TRUE_SIZES;
  }

  private static double chi(int j) {
    return 2 * epsilon(j) / (1 + epsilon(j) * epsilon(j));
  }

  private static double[] shares(double sigma) {
    double[] shares = new double[TRUE_SIZES];
    Arrays.setAll(shares, j -> epsilon(j) * Math.exp(-Math.pow(epsilon(j) / sigma, 2) / 2));
    return normalised(shares);
  }

  /** For each true size, the share that is measured in each bin: Rice's distribution. */
  private static double[][] blur(double noise) {
    double[][] blur = new double[TRUE_SIZES][];
    for (int j = 0; j < TRUE_SIZES; j++) {
      double[] row = new double[BINS];
      for (int b = 0; b < BINS; b++) {
        double size = BIN * (b + 0.5);
        double gap = (size - chi(j)) / noise;
        row[b] =
            gap * gap > 60
                ? 0
                : size * Math.exp(-gap * gap / 2) * scaledBessel(size * chi(j) / (noise * noise));
      }
      blur[j] = normalised(row);
    }
    return blur;
  }

  /** I₀(x) e⁻ˣ. */
  private static double scaledBessel(double x) {
    if (x > 15) {
      return (1 + 1 / (8 * x)) / Math.sqrt(2 * Math.PI * x);
    }
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-6 * sum; k++) {
      term *= x * x / (4 * k * k);
      sum += term;
    }
    return sum * Math.exp(-x);
  }

  private static double[] mix(double[] shares, double[][] blur) {
    double[] seen = new double[BINS];
    for (int j = 0; j < TRUE_SIZES; j++) {
      for (int b = 0; b < BINS; b++) {
        seen[b] += shares[j] * blur[j][b];
      }
    }
    return seen;
  }

  private static double[] normalised(double[] values) {
    double total = Arrays.stream(values).sum();
    return Arrays.stream(values).map(value -> value / total).toArray();
  }
}

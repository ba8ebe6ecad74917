package org.lensj.cosmos;

import java.util.function.DoubleUnaryOperator;

/**
 * The matter's power spectrum as Δ² = k³P/2π², with k in 1/Mpc: the smooth transfer function of
 * Eisenstein and Hu (1998), and the halofit of Takahashi et al. (2012).
 */
final class MatterSpectrum {
  private static final double BARYON_SHARE = 0.16;
  private static final double TILT = 0.96;

  /** The temperature of the microwave background over 2.7 K. */
  private static final double THETA = 2.7255 / 2.7;

  private static final double LEAST_K = 1e-4;
  private static final double LOG_STEP = 0.06;
  private static final int STEPS = 350;

  /** Where nothing above this scale in Mpc has collapsed, the spectrum is the linear one. */
  private static final double LEAST_SCALE = 1e-4;

  private final Cosmology cosmology;
  private final double amplitude;
  private final double[] wavenumber = new double[STEPS];
  private final double[] unscaled = new double[STEPS];

  MatterSpectrum(Cosmology cosmology, double sigma8) {
    this.cosmology = cosmology;
    for (int i = 0; i < STEPS; i++) {
      wavenumber[i] = LEAST_K * Math.exp(i * LOG_STEP);
      unscaled[i] = shape(wavenumber[i]);
    }
    amplitude = sigma8 * sigma8 / unscaledVariance(8 / (cosmology.h0() / 100));
  }

  /** The linear Δ² today. */
  double linear(double k) {
    return amplitude * shape(k);
  }

  /** The rms of today's linear density in spheres of a radius in Mpc. */
  double sigma(double radius) {
    return Math.sqrt(amplitude * unscaledVariance(radius));
  }

  private double unscaledVariance(double radius) {
    double sum = 0;
    for (int i = 0; i < STEPS && wavenumber[i] * radius < 200; i++) {
      double x = wavenumber[i] * radius;
      double window = x < 0.01 ? 1 : 3 * (Math.sin(x) - x * Math.cos(x)) / (x * x * x);
      sum += unscaled[i] * window * window;
    }
    return sum * LOG_STEP;
  }

  /** k^(3 + n)·T², by Eisenstein and Hu's equations 26 and 28 to 31. */
  private double shape(double k) {
    double matter = cosmology.omegaM() * Math.pow(cosmology.h0() / 100, 2);
    double horizon =
        44.5 * Math.log(9.83 / matter) / Math.sqrt(1 + 10 * Math.pow(BARYON_SHARE * matter, 0.75));
    double alpha =
        1
            - 0.328 * Math.log(431 * matter) * BARYON_SHARE
            + 0.38 * Math.log(22.3 * matter) * BARYON_SHARE * BARYON_SHARE;
    double q =
        k
            * THETA
            * THETA
            / (matter * (alpha + (1 - alpha) / (1 + Math.pow(0.43 * k * horizon, 4))));
    double log = Math.log(2 * Math.E + 1.8 * q);
    double transfer = log / (log + (14.2 + 731 / (1 + 62.5 * q)) * q * q);
    return Math.pow(k, 3 + TILT) * transfer * transfer;
  }

  /** The non-linear Δ²(k) at a redshift. */
  DoubleUnaryOperator nonlinear(double z) {
    double growth = Math.pow(cosmology.growth(z), 2);
    double scale = LEAST_SCALE;
    if (!(growth * gaussianMoments(scale)[0] > 1)) {
      return k -> growth * linear(k);
    }
    // Newton's steps towards σ = 1. ln σ² is concave in ln R, so they close in from above.
    scale = 10;
    double[] moments = gaussianMoments(scale);
    for (int step = 0; step < 50 && Math.abs(growth * moments[0] - 1) > 1e-5; step++) {
      scale *= Math.pow(growth * moments[0], moments[0] / (2 * moments[1]));
      moments = gaussianMoments(scale);
    }
    double slope = 2 * moments[1] / moments[0];
    double curvature = slope * slope + 4 * (moments[1] - moments[2]) / moments[0];
    double omega =
        cosmology.omegaM() * Math.pow(1 + z, 3) / Math.pow(cosmology.expansionRate(z), 2);
    return halofit(growth, scale, slope - 3, curvature, omega);
  }

  /** ∫Δ²·y^(2j)·exp(−y²) dln k for j = 0, 1, 2, with y = kR. */
  private double[] gaussianMoments(double radius) {
    double[] moments = new double[3];
    for (int i = 0; i < STEPS && wavenumber[i] * radius < 6; i++) {
      double y2 = wavenumber[i] * radius * wavenumber[i] * radius;
      double term = amplitude * unscaled[i] * Math.exp(-y2) * LOG_STEP;
      moments[0] += term;
      moments[1] += term * y2;
      moments[2] += term * y2 * y2;
    }
    return moments;
  }

  /** Takahashi et al.'s appendix, for the slope n and the curvature of the spectrum at a scale. */
  private DoubleUnaryOperator halofit(
      double growth, double scale, double n, double curvature, double omega) {
    double a = Math.pow(10, series(n, 1.5222, 2.8553, 2.3706, 0.9903, 0.2250) - 0.6038 * curvature);
    double b = Math.pow(10, series(n, -0.5642, 0.5864, 0.5716) - 1.5474 * curvature);
    double c = Math.pow(10, series(n, 0.3698, 2.0404, 0.8161) + 0.5869 * curvature);
    double gamma = 0.1971 - 0.0843 * n + 0.8460 * curvature;
    double alpha = Math.abs(series(n, 6.0835, 1.3373, -0.1959) - 5.5274 * curvature);
    double beta = series(n, 2.0379, -0.7354, 0.3157, 1.2490, 0.3980) - 0.1682 * curvature;
    double nu = Math.pow(10, 5.2105 + 3.6902 * n);
    double f1 = Math.pow(omega, -0.0307);
    double f2 = Math.pow(omega, -0.0585);
    double f3 = Math.pow(omega, 0.0743);
    return k -> {
      double y = k * scale;
      double linear = growth * linear(k);
      double twoHaloes =
          linear * Math.pow(1 + linear, beta) / (1 + alpha * linear) * Math.exp(-y / 4 - y * y / 8);
      double oneHalo =
          a * Math.pow(y, 3 * f1) / (1 + b * Math.pow(y, f2) + Math.pow(c * f3 * y, 3 - gamma));
      return twoHaloes + oneHalo / (1 + nu / (y * y));
    };
  }

  private static double series(double x, double... coefficients) {
    double sum = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      sum = sum * x + coefficients[i];
    }
    return sum;
  }
}

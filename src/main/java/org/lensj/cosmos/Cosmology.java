package org.lensj.cosmos;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Flat ΛCDM with no radiation. Distances are in Mpc and masses in M☉.
 *
 * @param h0 the Hubble constant, in km/s/Mpc
 */
public record Cosmology(double h0, double omegaM) {
  /** The speed of light, in km/s. */
  public static final double LIGHT = 299_792.458;

  /** Newton's constant, in Mpc (km/s)²/M☉. */
  static final double GRAVITY = 4.300_917_27e-9;

  static final double SQUARE_PARSECS_A_SQUARE_MPC = 1e12;

  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(24);

  /** With s = (1 + z)^(−½), this is (2c/H0)∫ds/√(Ωm + ΩΛ s⁶), which is smooth for any z. */
  public double comovingDistance(double z) {
    double half = (1 - 1 / Math.sqrt(1 + z)) / 2;
    double integral =
        RULE.integrate(
            t -> {
              double s = 1 - half * (1 + t);
              double cube = s * s * s;
              return 1 / Math.sqrt(omegaM + (1 - omegaM) * cube * cube);
            });
    return 2 * LIGHT / h0 * half * integral;
  }

  public double angularDistance(double z) {
    return comovingDistance(z) / (1 + z);
  }

  /** The angle of a proper length in Mpc at a redshift. */
  public double arcminutes(double length, double z) {
    return 60 * Math.toDegrees(length / angularDistance(z));
  }

  /** Dls/Ds for each source redshift: 0 at or in front of the lens, and for NaN. */
  public DoubleUnaryOperator distanceRatio(double zl) {
    double lens = comovingDistance(zl);
    return zs -> zs > zl && Double.isFinite(zs) ? 1 - lens / comovingDistance(zs) : 0;
  }

  /** Σcrit = c²/(4πG·Dl·ratio) in M☉/pc², where the ratio is Dls/Ds. */
  public double sigmaCrit(double zl, double ratio) {
    return LIGHT
        * LIGHT
        / (4 * Math.PI * GRAVITY * angularDistance(zl) * ratio * SQUARE_PARSECS_A_SQUARE_MPC);
  }

  /** H(z)/H0. */
  double expansionRate(double z) {
    return Math.sqrt(omegaM * Math.pow(1 + z, 3) + 1 - omegaM);
  }

  /** The linear growth of structure, 1 today: D ∝ H∫da/(aH)³, here with a = u²/(1 + z). */
  double growth(double z) {
    return unscaledGrowth(z) / unscaledGrowth(0);
  }

  private double unscaledGrowth(double z) {
    return expansionRate(z)
        * RULE.integrate(
            t -> {
              double u = (1 + t) / 2;
              double a = u * u / (1 + z);
              double squared = omegaM / a + (1 - omegaM) * a * a;
              return u / (1 + z) / (squared * Math.sqrt(squared));
            });
  }

  /** 3H²/8πG, in M☉/Mpc³. */
  double criticalDensity(double z) {
    return 3 * Math.pow(h0 * expansionRate(z), 2) / (8 * Math.PI * GRAVITY);
  }
}

package org.lensj.cosmos;

/**
 * The projected halo of Navarro, Frenk and White, ρ = ρs/(u(1 + u)²) with u = r/rs.
 *
 * @param strength κs = ρs·rs/Σcrit
 * @param scaleRadius rs, as an angle
 */
public record NfwHalo(double x, double y, double strength, double scaleRadius)
    implements RoundLens {
  /** κ diverges as ln u, so it is held constant inside this u. */
  private static final double CUSP = 1e-4;

  /** Within this distance of u² = 1 the closed forms are 0/0, and their series take over. */
  private static final double SERIES = 1e-3;

  /** The same halo somewhere else. */
  public NfwHalo centredOn(double otherX, double otherY) {
    return new NfwHalo(otherX, otherY, strength, scaleRadius);
  }

  /** The mass within u scale radii, over 4π·ρs·rs³. */
  static double enclosed(double u) {
    return Math.log1p(u) - u / (1 + u);
  }

  /** The mass within which the mean density is 500 times the critical one. */
  public static double m500(double m200, double c200) {
    double whole = enclosed(c200);
    double u = c200;
    // The mass grows no faster than u², so each step cuts the error by a third at least.
    for (double last = 0; Math.abs(u - last) > 1e-7 * u; ) {
      last = u;
      u = c200 * Math.cbrt(200.0 / 500 * enclosed(u) / whole);
    }
    return m200 * enclosed(u) / whole;
  }

  @Override
  public double kappa(double radius) {
    double u = Math.max(radius / scaleRadius, CUSP);
    double d = u * u - 1;
    return 2 * strength * (Math.abs(d) < SERIES ? series(d) : (1 - arc(u)) / d);
  }

  @Override
  public double meanKappa(double radius) {
    double u = Math.max(radius / scaleRadius, CUSP);
    return 4 * strength * (Math.log(u / 2) + arc(u)) / (u * u);
  }

  /** atan(√d)/√d with d = u² − 1, continued below u = 1. */
  private static double arc(double u) {
    double d = u * u - 1;
    if (Math.abs(d) < SERIES) {
      return 1 - d * series(d);
    }
    double root = Math.sqrt(Math.abs(d));
    return (d > 0 ? Math.atan(root) : Math.log((1 + root) / u)) / root;
  }

  private static double series(double d) {
    return 1.0 / 3 - d * (1.0 / 5 - d * (1.0 / 7 - d / 9));
  }
}

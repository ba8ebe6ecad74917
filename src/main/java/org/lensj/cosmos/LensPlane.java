package org.lensj.cosmos;

/**
 * What turns angles and κ into lengths and masses.
 *
 * @param sigmaCrit in M☉/pc²
 * @param radians the angle of one unit of the map's plane
 */
public record LensPlane(Cosmology cosmology, double redshift, double sigmaCrit, double radians) {
  private static final double OVERDENSITY = 200;

  /** The proper length of one unit, in Mpc. */
  public double megaparsecs() {
    return radians * cosmology.angularDistance(redshift);
  }

  /** The mass in M☉ of a mean κ over an area. */
  public double mass(double kappa, double area) {
    return kappa
        * area
        * Math.pow(megaparsecs(), 2)
        * sigmaCrit
        * Cosmology.SQUARE_PARSECS_A_SQUARE_MPC;
  }

  /** The velocity dispersion in km/s of an isothermal sphere, from θE = 4π(σ/c)²·Dls/Ds. */
  public double dispersion(double einsteinRadius) {
    double ratio = cosmology.sigmaCrit(redshift, 1) / sigmaCrit;
    return Cosmology.LIGHT * Math.sqrt(einsteinRadius * radians / (4 * Math.PI * ratio));
  }

  /** The radius in Mpc within which a mass has 200 times the critical density. */
  public double r200(double m200) {
    return Math.cbrt(3 * m200 / (4 * Math.PI * OVERDENSITY * cosmology.criticalDensity(redshift)));
  }

  /** The halo at the origin whose mass is 200 times the critical density's within c·rs. */
  public NfwHalo halo(double m200, double c200) {
    double scaleRadius = r200(m200) / c200;
    double column = m200 / (4 * Math.PI * scaleRadius * scaleRadius * NfwHalo.enclosed(c200));
    return new NfwHalo(
        0,
        0,
        column / (sigmaCrit * Cosmology.SQUARE_PARSECS_A_SQUARE_MPC),
        scaleRadius / megaparsecs());
  }
}

package org.lensj.cosmos;

/**
 * D = (kx + i ky)²/k², which turns κ into γ in Fourier space; its conjugate turns γ into κ. It is 0
 * at k = 0, since a sheet has no shear. Wavenumbers are in cycles a pixel, from −½ up to ½.
 */
public final class ShearOperator {
  private static final double NYQUIST = -0.5;

  private ShearOperator() {}

  /** The part that makes γ1: the cosine of twice the wave's angle. */
  public static double real(double kx, double ky) {
    return (kx * kx - ky * ky) * inverseSquare(kx, ky);
  }

  /**
   * The part that makes γ2: the sine of twice the wave's angle. On a Nyquist line the sign of kx·ky
   * is undefined, and keeping it would mix E with B, so it is 0 there.
   */
  public static double imaginary(double kx, double ky) {
    return kx == NYQUIST || ky == NYQUIST ? 0 : 2 * kx * ky * inverseSquare(kx, ky);
  }

  private static double inverseSquare(double kx, double ky) {
    double k2 = kx * kx + ky * ky;
    return k2 > 0 ? 1 / k2 : 0;
  }
}

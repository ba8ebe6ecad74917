package org.lensj.cosmos;

/** κ = peak·exp(−r²/2σ²). */
public record GaussianLens(double x, double y, double peak, double sigma) implements RoundLens {
  @Override
  public double kappa(double radius) {
    return peak * Math.exp(-exponent(radius));
  }

  @Override
  public double meanKappa(double radius) {
    double exponent = exponent(radius);
    return exponent == 0 ? peak : -peak * Math.expm1(-exponent) / exponent;
  }

  private double exponent(double radius) {
    return radius * radius / (2 * sigma * sigma);
  }
}

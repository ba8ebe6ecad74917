package org.lensj.cosmos;

/**
 * With q² = r² + core²: κ = b/2q and γ = −b z²/(2q(q + core)²), where b is the Einstein radius with
 * no core.
 */
public record IsothermalSphere(double x, double y, double einsteinRadius, double core)
    implements Lens {
  @Override
  public Sample at(double px, double py) {
    double dx = px - x;
    double dy = py - y;
    double q = Math.sqrt(dx * dx + dy * dy + core * core);
    double kappa = einsteinRadius / (2 * q);
    double scale = -kappa / ((q + core) * (q + core));
    return new Sample(kappa, scale * (dx * dx - dy * dy), scale * 2 * dx * dy);
  }
}

package org.lensj.cosmos;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A round lens whose contours of κ are squeezed into ellipses of the same areas, and so of the same
 * masses. Its shear is from the integrals of Schramm (1990) and Keeton (2001).
 *
 * @param axisRatio the minor axis over the major
 * @param angle of the major axis, in radians from x towards y
 */
public record EllipticalLens(RoundLens round, double axisRatio, double angle) implements Lens {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(20, 0, 1);
  private static final double NUDGE = 1e-3;

  @Override
  public Sample at(double px, double py) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double x = (px - round.x()) * cos + (py - round.y()) * sin;
    double y = (py - round.y()) * cos - (px - round.x()) * sin;
    double q = axisRatio;
    if (x == 0 && y == 0) {
      return new Sample(round.kappa(0), 0, 0);
    }
    double along = 0;
    double across = 0;
    for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
      // With u = t⁴ the points crowd towards the cusp.
      double t = RULE.getPoint(i);
      double u = t * t * t * t;
      double squeeze = 1 - (1 - q * q) * u;
      double weight = q * 4 * t * t * t * RULE.getWeight(i) / Math.sqrt(squeeze);
      double squared = u * (x * x + y * y / squeeze);
      double above = round.kappa(Math.sqrt(q * squared * (1 + NUDGE)));
      double below = round.kappa(Math.sqrt(q * squared * (1 - NUDGE)));
      double slope = u * (above - below) / (2 * NUDGE * squared);
      along += weight * slope * (x * x - y * y / (squeeze * squeeze));
      along += weight * (above + below) / 4 * (1 - 1 / squeeze);
      across += weight * slope * 2 * x * y / squeeze;
    }
    double cos2 = cos * cos - sin * sin;
    double sin2 = 2 * sin * cos;
    return new Sample(
        round.kappa(Math.sqrt(q * x * x + y * y / q)),
        along * cos2 - across * sin2,
        along * sin2 + across * cos2);
  }
}

package org.lensj.cosmos;

/** A lens with circular symmetry, whose tangential shear is κ̄(r) − κ(r). */
public interface RoundLens extends Lens {
  double x();

  double y();

  /** The convergence at a distance from the centre. */
  double kappa(double radius);

  /** The mean convergence within a distance from the centre. */
  double meanKappa(double radius);

  @Override
  default Sample at(double px, double py) {
    double dx = px - x();
    double dy = py - y();
    double squared = dx * dx + dy * dy;
    double radius = Math.sqrt(squared);
    double kappa = kappa(radius);
    double scale = squared == 0 ? 0 : (kappa - meanKappa(radius)) / squared;
    return new Sample(kappa, scale * (dx * dx - dy * dy), scale * 2 * dx * dy);
  }
}

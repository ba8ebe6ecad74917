package org.lensj.cosmos;

/** A mass distribution whose convergence and shear are known everywhere in the plane. */
@FunctionalInterface
public interface Lens {
  /** The convergence and the shear at one point. */
  record Sample(double kappa, double g1, double g2) {}

  Sample at(double x, double y);

  /** Both lenses together. */
  default Lens plus(Lens other) {
    return (x, y) -> {
      Sample a = at(x, y);
      Sample b = other.at(x, y);
      return new Sample(a.kappa() + b.kappa(), a.g1() + b.g1(), a.g2() + b.g2());
    };
  }
}

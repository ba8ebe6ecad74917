package org.lensj.cosmos;

/** A mass distribution whose convergence and shear are known everywhere in the plane. */
@FunctionalInterface
public interface Lens {
  /** The convergence and the shear at one point. */
  record Sample(double kappa, double g1, double g2) {}

  /** Empty sky. */
  Lens NONE = (x, y) -> new Sample(0, 0, 0);

  Sample at(double x, double y);

  /** The same lens for sources that it bends so many times as strongly. */
  default Lens times(double factor) {
    return (x, y) -> {
      Sample a = at(x, y);
      return new Sample(factor * a.kappa(), factor * a.g1(), factor * a.g2());
    };
  }

  /** Both lenses together. */
  default Lens plus(Lens other) {
    return (x, y) -> {
      Sample a = at(x, y);
      Sample b = other.at(x, y);
      return new Sample(a.kappa() + b.kappa(), a.g1() + b.g1(), a.g2() + b.g2());
    };
  }
}

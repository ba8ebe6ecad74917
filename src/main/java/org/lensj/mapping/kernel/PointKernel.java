package org.lensj.mapping.kernel;

import java.util.List;
import org.lensj.sky.Region;

/** A lensing kernel in pixel coordinates, with κ(target) = ∫ (K1 γ1 + K2 γ2) d²r. */
@FunctionalInterface
interface PointKernel {
  /** The kernel of one target. */
  @FunctionalInterface
  interface Aimed {
    /** Writes K1 and K2 at an offset from the target. */
    void at(double dx, double dy, double[] k);
  }

  Aimed aimedAt(double x, double y);

  /** −z²/πr⁴, with one 1/r² softened to 1/(r² + core²). */
  static PointKernel kaiserSquires(double core) {
    return (x, y) ->
        (dx, dy, k) -> {
          double r2 = dx * dx + dy * dy;
          double scale = r2 > 0 ? -1 / (Math.PI * r2 * (r2 + core * core)) : 0;
          k[0] = scale * (dx * dx - dy * dy);
          k[1] = scale * 2 * dx * dy;
        };
  }

  /** The finite-field kernel of a reference region, softened by 1 − exp(−(r/εp)³). */
  static PointKernel finiteField(Region region, double epsilon) {
    List<Region.Edge> edges = region.edges();
    double area = region.area();
    return (x, y) -> new TriangleFan(edges, area, epsilon, x, y);
  }
}

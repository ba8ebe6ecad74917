package org.lensj.mapping.kernel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lensj.sky.Region;

/**
 * A polygon's kernel for one target. Each side, with outward normal n at distance d, gives −z
 * n/(|d| t³) inside the triangle that it makes with the target, where t = r/p runs from 0 at the
 * target to 1 on the side. This holds for targets outside, non-convex shapes and holes.
 */
final class TriangleFan implements PointKernel.Aimed {
  /** Directions are sorted into sectors, so that a point is tried against few sides. */
  private static final int SECTORS = 64;

  /** Beyond this r/εp the softening is 1 to nine digits. */
  private static final double UNSOFTENED = 2.76;

  /** The directions run anticlockwise from start over span, as {@link #direction} measures them. */
  private record Triangle(
      double start, double span, double normalX, double normalY, double scale) {}

  private record Link(Triangle triangle, @Nullable Link next) {}

  private final @Nullable Link[] sectors = new Link[SECTORS];
  private final double epsilon;

  TriangleFan(List<Region.Edge> edges, double area, double epsilon, double x, double y) {
    this.epsilon = epsilon;
    for (Region.Edge edge : edges) {
      double ax = edge.from().x() - x;
      double ay = edge.from().y() - y;
      double bx = edge.to().x() - x;
      double by = edge.to().y() - y;
      double cross = ax * by - ay * bx;
      if (cross == 0) {
        continue;
      }
      double start = cross > 0 ? direction(ax, ay) : direction(bx, by);
      double span = turn(start, cross > 0 ? direction(bx, by) : direction(ax, ay));
      Triangle triangle =
          new Triangle(
              start, span, (by - ay) / cross, (ax - bx) / cross, -Math.signum(cross) / area);
      for (int s = (int) start; s <= start + span; s++) {
        sectors[s % SECTORS] = new Link(triangle, sectors[s % SECTORS]);
      }
    }
  }

  @Override
  public void at(double dx, double dy, double[] k) {
    k[0] = 0;
    k[1] = 0;
    double direction = direction(dx, dy);
    for (Link link = sectors[(int) direction % SECTORS]; link != null; link = link.next()) {
      Triangle triangle = link.triangle();
      double t = dx * triangle.normalX() + dy * triangle.normalY();
      if (t > 0 && t < 1 && turn(triangle.start(), direction) < triangle.span()) {

        double scale = triangle.scale() * softenedInverseCube(t, epsilon);
        k[0] += scale * (dx * triangle.normalX() - dy * triangle.normalY());
        k[1] += scale * (dx * triangle.normalY() + dy * triangle.normalX());
      }
    }
  }

  /** (1 − exp(−(t/ε)³))/t³. */
  static double softenedInverseCube(double t, double epsilon) {
    double cube = t * t * t;
    return (t > UNSOFTENED * epsilon ? 1 : -Math.expm1(-cube / (epsilon * epsilon * epsilon)))
        / cube;
  }

  /** Rises with the angle from 0 to SECTORS, and needs no arctangent. */
  private static double direction(double dx, double dy) {
    double size = Math.abs(dx) + Math.abs(dy);
    double cosine = size > 0 ? dx / size : 1;
    return (dy >= 0 ? 1 - cosine : 3 + cosine) * (SECTORS / 4.0);
  }

  private static double turn(double from, double to) {
    return to >= from ? to - from : to - from + SECTORS;
  }
}

package org.lensj.measure;

import java.awt.geom.Line2D;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/** The geometry of regions that apertures need. */
public final class Outlines {
  /** Shapes that differ by less than this share of their area count as the same. */
  private static final double SAME_AREA = 0.01;

  private Outlines() {}

  /** The distance from a point to the nearest part of the outline. */
  public static double nearest(Region region, Point point) {
    return region.edges().stream().mapToDouble(e -> distance(e, point)).min().orElseThrow();
  }

  /** The distance from a point to the farthest corner. */
  public static double farthest(Region region, Point point) {
    return region.edges().stream()
        .mapToDouble(e -> Math.hypot(e.from().x() - point.x(), e.from().y() - point.y()))
        .max()
        .orElseThrow();
  }

  /** The radius of the circle with the same area. */
  public static double radius(Region region) {
    return Math.sqrt(region.area() / Math.PI);
  }

  public static double distance(Region.Edge edge, Point point) {
    return Line2D.ptSegDist(
        edge.from().x(), edge.from().y(), edge.to().x(), edge.to().y(), point.x(), point.y());
  }

  static double length(Region.Edge edge) {
    return Math.hypot(edge.to().x() - edge.from().x(), edge.to().y() - edge.from().y());
  }

  public static double perimeter(Region region) {
    return region.edges().stream().mapToDouble(Outlines::length).sum();
  }

  /** The region as seen from a new origin. */
  public static Region about(Region region, Point origin) {
    return region.mapped(p -> new Point(p.x() - origin.x(), p.y() - origin.y()));
  }

  /** The outline in pieces no longer than a step. */
  public static List<Region.Edge> pieces(Region region, double step) {
    return region.edges().stream().flatMap(edge -> pieces(edge, step).stream()).toList();
  }

  public static List<Region.Edge> pieces(Region.Edge edge, double step) {
    int count = (int) Math.ceil(length(edge) / step);
    return IntStream.range(0, count)
        .mapToObj(
            k -> new Region.Edge(along(edge, (double) k / count), along(edge, (k + 1.0) / count)))
        .toList();
  }

  public static Point along(Region.Edge edge, double fraction) {
    return new Point(
        edge.from().x() + fraction * (edge.to().x() - edge.from().x()),
        edge.from().y() + fraction * (edge.to().y() - edge.from().y()));
  }

  /** Whether one region lies within another, but for slivers. */
  public static boolean within(Region inner, Region outer) {
    return inner.minus(outer).area() <= SAME_AREA * inner.area();
  }

  /** The same region with no outline that crosses itself, as a freehand one may. */
  public static Region untangled(Region region) {
    Region simple = region.minus(new Region("", List.of()));
    return simple.area() > 0 ? simple : region;
  }
}

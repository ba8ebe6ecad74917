package org.lensj.measure;

import java.awt.geom.Area;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.util.ArrayList;
import java.util.Collections;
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
    return minus(inner, outer).area() <= SAME_AREA * inner.area();
  }

  /** The part of one region outside another, which has no rings if nothing is left. */
  public static Region minus(Region whole, Region cut) {
    Area rest = area(whole);
    rest.subtract(area(cut));
    List<List<Point>> rings = new ArrayList<>();
    double[] at = new double[6];
    for (PathIterator path = rest.getPathIterator(null); !path.isDone(); path.next()) {
      int kind = path.currentSegment(at);
      if (kind == PathIterator.SEG_MOVETO) {
        rings.add(new ArrayList<>());
      }
      if (kind != PathIterator.SEG_CLOSE) {
        rings.get(rings.size() - 1).add(new Point(at[0], at[1]));
      }
    }
    // An Area's outlines all run one way and its holes the other.
    if (new Region(whole.name(), rings).area() < 0) {
      rings.forEach(Collections::reverse);
    }
    return new Region(whole.name(), rings);
  }

  /** The same region with no outline that crosses itself, as a freehand one may. */
  public static Region untangled(Region region) {
    Region simple = minus(region, new Region("", List.of()));
    return simple.area() > 0 ? simple : region;
  }

  private static Area area(Region region) {
    Path2D.Double path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (List<Point> ring : region.rings()) {
      path.moveTo(ring.get(0).x(), ring.get(0).y());
      ring.stream().skip(1).forEach(p -> path.lineTo(p.x(), p.y()));
      path.closePath();
    }
    return new Area(path);
  }
}

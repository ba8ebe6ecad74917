package org.lensj.sky;

import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lensj.report.BadInputException;

/**
 * A named area of the plane, bounded by polygons that do not cross. Outlines run anticlockwise and
 * holes clockwise, so that sums over the signed edges need no special cases.
 */
public record Region(String name, List<List<Point>> rings) {
  private static final int CIRCLE_SIDES = 180;

  /** A side of the boundary, with the region on its left. */
  public record Edge(Point from, Point to) {
    /** Twice the signed area of the triangle from the origin. */
    public double cross() {
      return from.x() * to.y() - from.y() * to.x();
    }
  }

  public Region {
    rings = rings.stream().map(List::copyOf).toList();
  }

  /** The area inside an odd number of these polygons, whichever way each runs. */
  public static Region of(String name, List<List<Point>> polygons) {
    List<List<Point>> rings = new ArrayList<>();
    for (int p = 0; p < polygons.size(); p++) {
      List<Point> ring = new ArrayList<>(polygons.get(p));
      Region alone = new Region(name, List.of(ring));
      if (alone.area() == 0) {
        continue;
      }
      List<List<Point>> others = new ArrayList<>(polygons);
      others.remove(p);
      // Rings may touch at a corner, so the vote of the edges' midpoints decides what is a hole.
      Region rest = new Region(name, others);
      long inside =
          alone.edges().stream()
              .filter(
                  e ->
                      rest.contains(
                          (e.from().x() + e.to().x()) / 2, (e.from().y() + e.to().y()) / 2))
              .count();
      if (alone.area() > 0 == 2 * inside > ring.size()) {
        Collections.reverse(ring);
      }
      rings.add(ring);
    }
    if (rings.isEmpty()) {
      throw new BadInputException("The region '" + name + "' encloses no area.");
    }
    return new Region(name, rings);
  }

  public static Region rectangle(
      String name, double left, double bottom, double right, double top) {
    return of(
        name,
        List.of(
            List.of(
                new Point(left, bottom),
                new Point(right, bottom),
                new Point(right, top),
                new Point(left, top))));
  }

  /** A regular polygon with the circle's area, which departs from it by 10⁻⁴ of the radius. */
  public static Region circle(String name, Point centre, double radius) {
    double step = 2 * Math.PI / CIRCLE_SIDES;
    double corner = radius * Math.sqrt(step / Math.sin(step));
    List<Point> ring =
        IntStream.range(0, CIRCLE_SIDES)
            .mapToObj(
                k ->
                    new Point(
                        centre.x() + corner * Math.cos(k * step),
                        centre.y() + corner * Math.sin(k * step)))
            .toList();
    return of(name, List.of(ring));
  }

  public List<Edge> edges() {
    List<Edge> edges = new ArrayList<>();
    for (List<Point> ring : rings) {
      for (int k = 0; k < ring.size(); k++) {
        edges.add(new Edge(ring.get(k), ring.get((k + 1) % ring.size())));
      }
    }
    return edges;
  }

  public double area() {
    return edges().stream().mapToDouble(Edge::cross).sum() / 2;
  }

  public Point centroid() {
    double x = 0;
    double y = 0;
    for (Edge edge : edges()) {
      x += (edge.from().x() + edge.to().x()) * edge.cross();
      y += (edge.from().y() + edge.to().y()) * edge.cross();
    }
    return new Point(x / (6 * area()), y / (6 * area()));
  }

  public boolean contains(double x, double y) {
    boolean inside = false;
    for (List<Point> ring : rings) {
      for (int k = 0, before = ring.size() - 1; k < ring.size(); before = k++) {
        inside ^= crossing(ring.get(before), ring.get(k), y) > x;
      }
    }
    return inside;
  }

  /** The region with every corner moved by a map that keeps the orientation. */
  public Region mapped(UnaryOperator<Point> move) {
    return new Region(name, rings.stream().map(ring -> ring.stream().map(move).toList()).toList());
  }

  /**
   * The part outside another region, which has no rings if nothing is left. Its outlines run the
   * right way and do not cross, even if this one's did not.
   */
  public Region minus(Region cut) {
    Area rest = shape();
    rest.subtract(cut.shape());
    List<List<Point>> left = new ArrayList<>();
    double[] at = new double[6];
    for (PathIterator path = rest.getPathIterator(null); !path.isDone(); path.next()) {
      int kind = path.currentSegment(at);
      if (kind == PathIterator.SEG_MOVETO) {
        left.add(new ArrayList<>());
      }
      if (kind != PathIterator.SEG_CLOSE) {
        left.get(left.size() - 1).add(new Point(at[0], at[1]));
      }
    }
    // An Area's outlines all run one way and its holes the other.
    if (new Region(name, left).area() < 0) {
      left.forEach(Collections::reverse);
    }
    return new Region(name, left);
  }

  private Area shape() {
    Path2D.Double path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (List<Point> ring : rings) {
      path.moveTo(ring.get(0).x(), ring.get(0).y());
      ring.stream().skip(1).forEach(p -> path.lineTo(p.x(), p.y()));
      path.closePath();
    }
    return new Area(path);
  }

  /** The self-similar copy about a centre. */
  public Region scaled(Point centre, double factor) {
    return mapped(
        p ->
            new Point(
                centre.x() + factor * (p.x() - centre.x()),
                centre.y() + factor * (p.y() - centre.y())));
  }

  /** The x of each crossing of the line at y with the boundary, from left to right. */
  public double[] crossings(double y) {
    return edges().stream()
        .mapToDouble(e -> crossing(e.from(), e.to(), y))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  /** The x at which a side crosses the line at y, or NaN. */
  private static double crossing(Point a, Point b, double y) {
    return a.y() > y == b.y() > y
        ? Double.NaN
        : a.x() + (y - a.y()) * (b.x() - a.x()) / (b.y() - a.y());
  }
}

package org.lensj.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.ShearField;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/**
 * The shear as weighted points: the galaxies themselves, or the centres of a stack's pixels.
 *
 * @param field gives the grid and the footprint
 * @param binned whether the points are pixels
 */
public record Samples(Galaxies points, ShearField field, boolean binned) {
  /** A stack's pixels do not resolve a region whose radius is under this many of them. */
  private static final double LEAST_PIXELS = 2;

  public static Samples of(Observation observation) {
    ShearField field = observation.field();
    Galaxies galaxies = observation.galaxies();
    if (galaxies != null) {
      return new Samples(galaxies, field, false);
    }
    Grid grid = field.grid();
    int[] cells = IntStream.range(0, grid.size()).filter(p -> field.weight()[p] > 0).toArray();
    return new Samples(
        new Galaxies(
            pick(cells, p -> grid.centre(p).x()),
            pick(cells, p -> grid.centre(p).y()),
            pick(cells, p -> field.g1()[p]),
            pick(cells, p -> field.g2()[p]),
            pick(cells, p -> field.weight()[p]),
            null),
        field,
        true);
  }

  /**
   * The shear on a common source plane. A point that is lensed f times as strongly as that plane
   * has its shape divided by f and its weight multiplied by f²; where f is 0 it is dropped.
   */
  public Samples rescaled(double[] efficiency) {
    int[] kept = IntStream.range(0, points.count()).filter(g -> efficiency[g] > 0).toArray();
    return new Samples(
        new Galaxies(
            pick(kept, g -> points.x()[g]),
            pick(kept, g -> points.y()[g]),
            pick(kept, g -> points.e1()[g] / efficiency[g]),
            pick(kept, g -> points.e2()[g] / efficiency[g]),
            pick(kept, g -> points.weight()[g] * efficiency[g] * efficiency[g]),
            null),
        field,
        binned);
  }

  private static double[] pick(int[] indices, IntToDoubleFunction value) {
    return Arrays.stream(indices).mapToDouble(value).toArray();
  }

  public Grid grid() {
    return field.grid();
  }

  /** The area of the footprint. */
  public double area() {
    return field.footprintSize() * grid().pixel() * grid().pixel();
  }

  public boolean resolves(Region region) {
    return !binned || Outlines.radius(region) >= LEAST_PIXELS * grid().pixel();
  }

  /** Whether galaxies could have been seen at a point. */
  public boolean covers(double x, double y) {
    int cell = grid().index(x, y);
    return cell >= 0 && field.footprint()[cell];
  }

  /** The share of a circle that lies in the footprint. */
  public double coveredShare(Point centre, double radius) {
    int steps = 24;
    int all = 0;
    int covered = 0;
    for (int k = 0; k < steps * steps; k++) {
      int line = k / steps;
      double x = (k % steps + 0.5) * 2 / steps - 1;
      double y = (line + 0.5) * 2 / steps - 1;
      if (x * x + y * y < 1) {
        all++;
        covered += covers(centre.x() + radius * x, centre.y() + radius * y) ? 1 : 0;
      }
    }
    return (double) covered / all;
  }

  /** The fraction of a region's outline that runs through the footprint. */
  public double coveredOutline(Region region) {
    double covered = 0;
    List<Region.Edge> pieces = Outlines.pieces(region, Outlines.perimeter(region) / 200);
    for (Region.Edge piece : pieces) {
      covered += covers(piece.from().x(), piece.from().y()) ? Outlines.length(piece) : 0;
    }
    return covered / Outlines.perimeter(region);
  }

  /** Receives a point's offset from a centre, its shear about that centre, and its weight. */
  @FunctionalInterface
  public interface Visitor {
    void visit(double dx, double dy, double tangential, double cross, double weight);
  }

  /** Visits the points between two radii, with γT + iγ× = −γ·conj(z)²/|z|². */
  public void around(Point centre, double from, double to, Visitor visitor) {
    for (int g = 0; g < points.count(); g++) {
      double dx = points.x()[g] - centre.x();
      double dy = points.y()[g] - centre.y();
      double squared = dx * dx + dy * dy;
      if (squared > 0 && squared >= from * from && squared < to * to) {
        double cos = (dx * dx - dy * dy) / squared;
        double sin = 2 * dx * dy / squared;
        double e1 = points.e1()[g];
        double e2 = points.e2()[g];
        visitor.visit(dx, dy, -e1 * cos - e2 * sin, e1 * sin - e2 * cos, points.weight()[g]);
      }
    }
  }
}

package org.lensj.mapping.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.lensj.data.Grid;
import org.lensj.data.ShearField;
import org.lensj.numerics.Vectors;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/** A reference region as polygons for the kernel, and as pixel weights for the zero point. */
public final class ReferenceAreas {
  private static final double WELL_COVERED = 0.8;

  private ReferenceAreas() {}

  /**
   * The region in pixel coordinates, on a rectangle that reaches a margin beyond the outer pixel
   * centres.
   */
  static Region polygons(Reference reference, Grid grid, double margin) {
    if (reference instanceof Reference.Drawn drawn) {
      Region region = drawn.region().mapped(p -> new Point(grid.column(p.x()), grid.row(p.y())));
      if (region.rings().stream()
          .flatMap(List::stream)
          .anyMatch(p -> Math.min(p.x(), p.y()) < -1 || p.x() > grid.nx() || p.y() > grid.ny())) {
        throw new BadInputException(
            "The reference region '"
                + region.name()
                + "' reaches beyond the shear field. Draw it inside the image.");
      }
      return region;
    }
    List<List<Point>> rings = new ArrayList<>(inset(grid, -margin));
    if (reference instanceof Reference.Strip strip) {
      double depth = strip.width() / grid.pixel() - margin;
      if (2 * depth >= Math.min(grid.nx(), grid.ny()) - 1) {
        throw new BadInputException(
            "A --strip of "
                + Text.number(strip.width())
                + " "
                + grid.unit()
                + " fills a field that is "
                + Text.number(Math.min(grid.nx(), grid.ny()) * grid.pixel())
                + " across. Use a narrower one, or --reference field.");
      }
      rings.addAll(inset(grid, depth));
    }
    return Region.of("field", rings);
  }

  /** Each pixel's share of the zero point; empty for the whole field. */
  public static Optional<double[]> weights(Reference reference, ShearField field, Monitor monitor) {
    if (reference instanceof Reference.Strip strip) {
      double width = strip.width() / field.grid().pixel();
      double[] weights = distanceFromOutline(field);
      Arrays.setAll(
          weights,
          p -> field.footprint()[p] ? Math.min(Math.max(width + 1 - weights[p], 0), 1) : 0);
      return Optional.of(weights);
    }
    if (reference instanceof Reference.Drawn drawn) {
      double[] weights = field.grid().coverage(drawn.region());
      double covered = Vectors.weightedMean(Vectors.indicator(field.footprint()), weights);
      if (!(covered > 0)) {
        throw new BadInputException(
            "The reference region '" + drawn.region().name() + "' holds no data.");
      }
      if (covered < WELL_COVERED) {
        monitor.warn(
            "Only "
                + Math.round(100 * covered)
                + "% of the reference region has data; the rest of its mean comes from a model.");
      }
      return Optional.of(weights);
    }
    return Optional.empty();
  }

  private static List<List<Point>> inset(Grid grid, double depth) {
    return Region.rectangle("field", depth, depth, grid.nx() - 1 - depth, grid.ny() - 1 - depth)
        .rings();
  }

  /**
   * Each pixel's distance, by straight and diagonal steps, from the empty sky round the footprint.
   * Holes do not count.
   */
  private static double[] distanceFromOutline(ShearField field) {
    int nx = field.grid().nx();
    int ny = field.grid().ny();
    double[] distance = new double[nx * ny];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    Deque<Integer> changed = new ArrayDeque<>();
    for (int p = 0; p < distance.length; p++) {
      if (p < nx || p >= distance.length - nx || p % nx == 0 || p % nx == nx - 1) {
        distance[p] = field.footprint()[p] ? 1 : 0;
        changed.add(p);
      }
    }
    while (!changed.isEmpty()) {
      int p = changed.remove();
      for (int j = Math.max(p / nx - 1, 0); j <= Math.min(p / nx + 1, ny - 1); j++) {
        for (int i = Math.max(p % nx - 1, 0); i <= Math.min(p % nx + 1, nx - 1); i++) {
          int q = j * nx + i;
          boolean outside = distance[p] == 0 && !field.footprint()[q];
          double via = outside ? 0 : distance[p] + (i == p % nx || j == p / nx ? 1 : Math.sqrt(2));
          if (via < distance[q] - 1e-9) {
            distance[q] = via;
            // The outside spreads first, so that no distance is measured across it.
            if (outside) {
              changed.addFirst(q);
            } else {
              changed.addLast(q);
            }
          }
        }
      }
    }
    return distance;
  }
}

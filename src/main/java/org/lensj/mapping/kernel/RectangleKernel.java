package org.lensj.mapping.kernel;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lensj.mapping.model.DenseShear;
import org.lensj.numerics.Lines;
import org.lensj.numerics.Parallel;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/**
 * The kernel integral ∫K·γ for a region whose sides are all level or upright, in O(N³).
 *
 * <p>With t the scale of a copy shrunk about the target and h the distance to a level side, that
 * side gives ∫₀¹ dt [h ∫γ1 dx/t² − ∫(x − x0) γ2 dx/t³]. The inner integrals of the linearly
 * interpolated shear come exactly from running sums along the rows. Every side takes the same steps
 * in t, so a constant shear, which diverges in each, cancels between them.
 */
final class RectangleKernel {
  /**
   * Beyond this many sides, as in a traced outline, the transforms of {@link PolygonKernel} are
   * quicker.
   */
  private static final int MOST_SIDES = 12;

  private static final int LEAST_STEPS = 32;

  /** One column's γ1 and γ2, their integrals from the left edge, and γ2's second integral. */
  private record Column(
      double[] g1, double[] g2, double[] sum1, double[] sum2, double[] doubleSum2) {}

  /** The extent in x that some level sides share. */
  private record Span(double left, double right) {}

  private RectangleKernel() {}

  static boolean suits(Region region) {
    List<Region.Edge> edges = region.edges();
    return edges.size() <= MOST_SIDES
        && edges.stream().allMatch(e -> e.from().x() == e.to().x() || e.from().y() == e.to().y());
  }

  /** κ minus its mean over a region given in pixel coordinates. */
  static double[] kappa(DenseShear shear, int nx, Region region, Monitor monitor) {
    int ny = shear.g1().length / nx;
    int steps = Math.max(LEAST_STEPS, (int) (Math.max(nx, ny) * stepsPerPixel(region)));
    double[] level =
        levelSides(
            columns(Lines.transposed(shear.g1(), nx), Lines.transposed(shear.g2(), nx), ny),
            region,
            steps,
            monitor);
    double[] upright =
        levelSides(
            columns(Vectors.times(-1, shear.g1()), shear.g2(), nx),
            exchanged(region),
            steps,
            monitor);
    return combined(Lines.transposed(level, ny), upright, region);
  }

  /** A thin strip is the small difference of two large sums, so it needs finer steps. */
  private static double stepsPerPixel(Region region) {
    double perimeter =
        region.edges().stream()
            .mapToDouble(e -> Math.hypot(e.to().x() - e.from().x(), e.to().y() - e.from().y()))
            .sum();
    double thickness = 2 * region.area() / perimeter;
    return Math.max(2 / Math.sqrt(Math.max(thickness, 1)), 0.5);
  }

  /** Exchanging x and y turns upright sides level. It also negates γ1, and reverses every side. */
  static Region exchanged(Region region) {
    return region.mapped(p -> new Point(p.y(), p.x()));
  }

  static List<Region.Edge> level(Region region) {
    return region.edges().stream().filter(e -> e.from().y() == e.to().y()).toList();
  }

  /** κ from the sums over the level sides of a region and of its {@link #exchanged} copy. */
  static double[] combined(double[] level, double[] upright, Region region) {
    return Vectors.times(1 / region.area(), Vectors.add(level, -1, upright));
  }

  /** The running sums of images that are stored column by column. */
  private static Column[] columns(double[] g1, double[] g2, int height) {
    Column[] columns = new Column[g1.length / height];
    for (int i = 0; i < columns.length; i++) {
      Column column =
          new Column(
              Arrays.copyOfRange(g1, i * height, (i + 1) * height),
              Arrays.copyOfRange(g2, i * height, (i + 1) * height),
              new double[height],
              new double[height],
              new double[height]);
      for (int j = 0; j < height && i > 0; j++) {
        Column before = columns[i - 1];
        column.sum1[j] = before.sum1[j] + (before.g1[j] + column.g1[j]) / 2;
        column.sum2[j] = before.sum2[j] + (before.g2[j] + column.g2[j]) / 2;
        column.doubleSum2[j] =
            before.doubleSum2[j] + before.sum2[j] + before.g2[j] / 3 + column.g2[j] / 6;
      }
      columns[i] = column;
    }
    return columns;
  }

  /**
   * The level sides' share, column by column. All the targets of a column share each side's ends.
   */
  private static double[] levelSides(Column[] columns, Region region, int steps, Monitor monitor) {
    int height = columns[0].g1.length;
    Map<Span, List<Region.Edge>> spans =
        level(region).stream()
            .collect(
                Collectors.groupingBy(
                    e ->
                        new Span(
                            Math.min(e.from().x(), e.to().x()), Math.max(e.from().x(), e.to().x())),
                    LinkedHashMap::new,
                    Collectors.toList()));
    double[] total = new double[columns.length * height];
    Parallel.forEach(
        columns.length,
        i -> {
          monitor.checkCancelled();
          double[] targets = new double[height];
          double[] along1 = new double[height];
          double[] moment2 = new double[height];
          spans.forEach(
              (span, sides) -> {
                for (int step = 0; step < steps; step++) {
                  // Even steps would keep in phase with the pixels, and add up the errors of
                  // interpolation.
                  double part = (step + 0.5) / steps;
                  double t = part * (1 + part) / 2;
                  double dt = (0.5 + part) / steps;
                  Arrays.fill(along1, 0);
                  Arrays.fill(moment2, 0);
                  addEnd(columns, i, t * (span.right - i), 1, along1, moment2);
                  addEnd(columns, i, t * (span.left - i), -1, along1, moment2);
                  for (Region.Edge side : sides) {
                    addSide(
                        along1,
                        moment2,
                        side.from().y(),
                        t,
                        Math.signum(side.from().x() - side.to().x()) * dt / (t * t * t),
                        targets);
                  }
                }
              });
          System.arraycopy(targets, 0, total, i * height, height);
        });
    return total;
  }

  /** Adds, for every row, the antiderivatives of γ1 and of (x − x0) γ2 at x = x0 + reach. */
  private static void addEnd(
      Column[] columns, int x0, double reach, double sign, double[] along1, double[] moment2) {
    int cell = Math.min(Math.max((int) (x0 + reach), 0), columns.length - 2);
    double f = x0 + reach - cell;
    Column left = columns[cell];
    Column right = columns[cell + 1];
    double far = f * f / 2;
    double near = f - far;
    addThree(along1, sign, left.sum1, sign * near, left.g1, sign * far, right.g1);
    // By parts, ∫(x − x0) γ2 is the reach times the sum, less the double sum.
    addThree(
        moment2,
        sign * (reach - f),
        left.sum2,
        sign * (reach * near - far + far * f / 3),
        left.g2,
        sign * far * (reach - f / 3),
        right.g2);
    Vectors.add(moment2, -sign, left.doubleSum2);
  }

  private static void addThree(
      double[] sum, double a, double[] one, double b, double[] two, double c, double[] three) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += a * one[j] + b * two[j] + c * three[j];
    }
  }

  /** Adds t h ∫γ1 − ∫(x − x0) γ2 along each target's shrunk copy of the side at y. */
  private static void addSide(
      double[] along1, double[] moment2, double y, double t, double scale, double[] targets) {
    int last = targets.length - 2;
    double target = 0;
    for (int j = 0; j < targets.length; j++, target++) {
      double rise = t * (y - target);

      int row = Math.min(Math.max((int) (target + rise), 0), last);
      double f = target + rise - row;
      double below = rise * along1[row] - moment2[row];
      double above = rise * along1[row + 1] - moment2[row + 1];
      targets[j] += scale * (below + f * (above - below));
    }
  }
}

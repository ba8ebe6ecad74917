package org.lensj.estimator;

import java.util.Arrays;
import java.util.List;
import org.lensj.field.Point;
import org.lensj.field.Region;
import org.lensj.numerics.Lines;
import org.lensj.numerics.Parallel;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;

/**
 * The kernel integral ∫K·γ for a region whose sides are all level or upright, in O(N³).
 *
 * <p>With t the scale of a copy shrunk about the target and h the distance to a level side, that
 * side gives ∫₀¹ dt [h ∫γ1 dx/t² − ∫(x − x0) γ2 dx/t³]. The inner integrals of the linearly
 * interpolated shear come exactly from running sums along the rows.
 */
final class RectangleKernel {
  /**
   * Beyond this many sides, as in a traced outline, the transforms of {@link PolygonKernel} are
   * quicker.
   */
  private static final int MOST_SIDES = 12;

  private static final int LEAST_STEPS = 32;

  /** A pixel's γ1 and γ2, their integrals from the row's start, and γ2's second integral. */
  private static final int G1 = 0;

  private static final int G2 = 1;
  private static final int SUM1 = 2;
  private static final int SUM2 = 3;
  private static final int DOUBLE_SUM2 = 4;
  private static final int ENTRIES = 5;

  private RectangleKernel() {}

  static boolean suits(Region region) {
    List<Region.Edge> edges = region.edges();
    return edges.size() <= MOST_SIDES
        && edges.stream().allMatch(e -> e.from().x() == e.to().x() || e.from().y() == e.to().y());
  }

  /** κ minus its mean over a region given in pixel coordinates. */
  static double[] kappa(Shear shear, int nx, Region region, Monitor monitor) {
    int ny = shear.g1().length / nx;
    double[] level = levelSides(shear, nx, region, monitor);

    Shear exchanged =
        new Shear(
            Vectors.times(-1, Lines.transposed(shear.g1(), nx)), Lines.transposed(shear.g2(), nx));
    double[] upright = levelSides(exchanged, ny, exchanged(region), monitor);
    return combined(level, upright, ny, region);
  }

  /** Exchanging x and y turns upright sides level. It also negates γ1, and reverses every side. */
  static Region exchanged(Region region) {
    return region.mapped(p -> new Point(p.y(), p.x()));
  }

  static List<Region.Edge> level(Region region) {
    return region.edges().stream().filter(e -> e.from().y() == e.to().y()).toList();
  }

  /** κ from the sums over the level sides of a region and of its {@link #exchanged} copy. */
  static double[] combined(double[] level, double[] upright, int ny, Region region) {
    return Vectors.times(1 / region.area(), Vectors.add(level, -1, Lines.transposed(upright, ny)));
  }

  private static double[] levelSides(Shear shear, int nx, Region region, Monitor monitor) {
    int ny = shear.g1().length / nx;
    double[][] sums = new double[ny][];
    Arrays.setAll(sums, j -> runningSums(shear, nx, j));
    List<Region.Edge> sides = level(region);
    double[] total = new double[nx * ny];
    Parallel.forEach(
        ny,
        j -> {
          monitor.checkCancelled();
          double[] row = new double[nx];
          double[] line = new double[ENTRIES * nx];
          for (Region.Edge side : sides) {
            double h = side.from().y() - j;
            int steps = (int) Math.max(LEAST_STEPS, Math.ceil(Math.abs(h) - 1e-9));
            double sumOfInverses = 0;
            for (int step = 0; step < steps; step++) {
              double t = (step + 0.5) / steps;
              interpolate(sums, j + t * h, line);
              addEnd(line, side.from().x(), h, t, 1 / (t * t * t * steps), row);
              addEnd(line, side.to().x(), h, t, -1 / (t * t * t * steps), row);
              sumOfInverses += 1 / (t * steps);
            }
            // A constant shear cancels between the sides, but diverges in each: take out the
            // target's own.
            double length = side.from().x() - side.to().x();
            double middle = (side.from().x() + side.to().x()) / 2;
            for (int i = 0; i < nx; i++) {
              row[i] -=
                  sumOfInverses
                      * length
                      * (h * sums[j][ENTRIES * i + G1] - (middle - i) * sums[j][ENTRIES * i + G2]);
            }
          }
          System.arraycopy(row, 0, total, j * nx, nx);
        });
    return total;
  }

  private static double[] runningSums(Shear shear, int nx, int j) {
    double[] sums = new double[ENTRIES * nx];
    for (int i = 0, at = 0; i < nx; i++, at += ENTRIES) {
      sums[at + G1] = shear.g1()[j * nx + i];
      sums[at + G2] = shear.g2()[j * nx + i];
      int before = at - ENTRIES;
      if (i > 0) {
        sums[at + SUM1] = sums[before + SUM1] + (sums[before + G1] + sums[at + G1]) / 2;
        sums[at + SUM2] = sums[before + SUM2] + (sums[before + G2] + sums[at + G2]) / 2;
        sums[at + DOUBLE_SUM2] =
            sums[before + DOUBLE_SUM2]
                + sums[before + SUM2]
                + sums[before + G2] / 3
                + sums[at + G2] / 6;
      }
    }
    return sums;
  }

  private static void interpolate(double[][] rows, double y, double[] line) {
    int j = Math.min(Math.max((int) y, 0), rows.length - 2);
    double[] below = rows[j];
    double[] above = rows[j + 1];
    double part = y - j;
    for (int i = 0; i < line.length; i++) {
      line[i] = below[i] + part * (above[i] - below[i]);
    }
  }

  /**
   * Adds, for every target of a row, the antiderivative of t h γ1 − (x − x0) γ2 at one end of the
   * shrunk side.
   */
  private static void addEnd(
      double[] line, double end, double h, double t, double scale, double[] row) {
    int last = row.length - 2;
    double target = 0;
    for (int i = 0; i < row.length; i++, target++) {
      double reach = t * (end - target);
      int cell = Math.min(Math.max((int) (target + reach), 0), last);
      double f = target + reach - cell;
      int at = ENTRIES * cell;
      double rise1 = f * (line[at + ENTRIES + G1] - line[at + G1]);
      double rise2 = f * (line[at + ENTRIES + G2] - line[at + G2]);
      double sum1 = line[at + SUM1] + f * (line[at + G1] + 0.5 * rise1);
      double sum2 = line[at + SUM2] + f * (line[at + G2] + 0.5 * rise2);
      double doubleSum2 =
          line[at + DOUBLE_SUM2]
              + f * (line[at + SUM2] + f * (0.5 * line[at + G2] + (1.0 / 6) * rise2));
      row[i] += scale * (t * h * sum1 + doubleSum2 - reach * sum2);
    }
  }
}

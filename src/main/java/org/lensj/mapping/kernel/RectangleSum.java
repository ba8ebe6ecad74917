package org.lensj.mapping.kernel;

import java.util.List;
import org.lensj.data.Grid;
import org.lensj.numerics.Lines;
import org.lensj.numerics.Parallel;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;
import org.lensj.sky.Region;

/**
 * The softened kernel summed exactly over points, for a region whose sides are all level or
 * upright. Along a row of targets, a point lies in a level side's triangle over one stretch, and
 * its term is linear in x0 there. So each point costs one step a row, and not one a pixel.
 */
final class RectangleSum {
  private final Grid grid;
  private final Region region;
  private final double epsilon;
  private final double[] x;
  private final double[] y;
  private final Monitor monitor;

  /** Prepares for a region and points in pixel coordinates. */
  RectangleSum(Grid grid, Region region, double epsilon, double[] x, double[] y, Monitor monitor) {
    this.grid = grid;
    this.region = region;
    this.epsilon = epsilon;
    this.x = x;
    this.y = y;
    this.monitor = monitor;
  }

  /** Σ (K1 v1 + K2 v2)/A at every pixel. */
  double[] kappa(double[] v1, double[] v2) {
    double[] level = levelSides(region, grid.nx(), x, y, v1, v2);
    double[] upright =
        levelSides(RectangleKernel.exchanged(region), grid.ny(), y, x, Vectors.times(-1, v1), v2);
    return RectangleKernel.combined(level, Lines.transposed(upright, grid.ny()), region);
  }

  private double[] levelSides(
      Region sides, int width, double[] along, double[] across, double[] v1, double[] v2) {
    double[] total = new double[grid.size()];
    List<Region.Edge> level = RectangleKernel.level(sides);
    Parallel.forEach(
        total.length / width,
        j -> {
          monitor.checkCancelled();
          // Where each stretch starts and ends, the constant and the slope in x0 step up and down.
          double[] steps = new double[2 * width + 2];
          for (Region.Edge side : level) {
            double h = side.from().y() - j;
            double left = Math.min(side.from().x(), side.to().x());
            double right = Math.max(side.from().x(), side.to().x());
            double sign = Math.signum(h * (side.from().x() - side.to().x()));
            for (int p = 0; p < along.length; p++) {
              double t = (across[p] - j) / h;
              if (t > 0 && t < 1) {
                int first = (int) Math.max(Math.ceil((along[p] - t * right) / (1 - t)), 0);
                int end = (int) Math.min(Math.ceil((along[p] - t * left) / (1 - t)), width);
                if (first < end) {
                  double scale = sign * TriangleFan.softenedInverseCube(t, epsilon);
                  double slope = scale * v2[p] / h;
                  double constant = scale * t * v1[p] - slope * along[p];
                  steps[2 * first] += constant;
                  steps[2 * first + 1] += slope;
                  steps[2 * end] -= constant;
                  steps[2 * end + 1] -= slope;
                }
              }
            }
          }
          double constant = 0;
          double slope = 0;
          for (int i = 0; i < width; i++) {
            constant += steps[2 * i];
            slope += steps[2 * i + 1];
            total[j * width + i] = constant + slope * i;
          }
        });
    return total;
  }
}

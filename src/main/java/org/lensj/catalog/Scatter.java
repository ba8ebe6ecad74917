package org.lensj.catalog;

import org.lensj.report.BadInputException;

/** Measures the shape noise from galaxies that are neighbours, so that the lens does not count. */
final class Scatter {
  private static final double GALAXIES_A_CELL = 4;

  private Scatter() {}

  /**
   * The factor s that makes relative weights w inverse variances. A cell's weighted mean has the
   * variance Σw²σ²/(Σw)², which is 1/(sΣw) on average if s = Σw/Σw²σ², whatever the weights are.
   */
  static double weightScale(Galaxies galaxies, Box extent) {
    int count = galaxies.count();
    double side =
        Math.max(
            Math.sqrt(GALAXIES_A_CELL * extent.width() * extent.height() / count),
            extent.longer() / count);
    int across = (int) (extent.width() / side) + 1;
    int cells = across * ((int) (extent.height() / side) + 1);
    int[] cell = new int[count];
    double[] weight = new double[cells];
    double[] sum1 = new double[cells];
    double[] sum2 = new double[cells];
    double[] w = galaxies.weight();
    for (int g = 0; g < count; g++) {
      int row = (int) ((galaxies.y()[g] - extent.bottom()) / side);
      cell[g] = row * across + (int) ((galaxies.x()[g] - extent.left()) / side);
      weight[cell[g]] += w[g];
      sum1[cell[g]] += w[g] * galaxies.e1()[g];
      sum2[cell[g]] += w[g] * galaxies.e2()[g];
    }
    double expected = 0;
    double found = 0;
    double total = 0;
    double power = 0;
    for (int g = 0; g < count; g++) {
      double e1 = galaxies.e1()[g];
      double e2 = galaxies.e2()[g];
      double r1 = e1 - sum1[cell[g]] / weight[cell[g]];
      double r2 = e2 - sum2[cell[g]] / weight[cell[g]];
      // A shape less its cell's mean has the variance 1/w − 1/Σw.
      expected += w[g] * (1 - w[g] / weight[cell[g]]);
      found += w[g] * w[g] * (r1 * r1 + r2 * r2) / 2;
      total += w[g];
      power += w[g] * w[g] * (e1 * e1 + e2 * e2) / 2;
    }
    if (power == 0) {
      throw new BadInputException("Every shape is zero. " + Fault.SHAPE.advice);
    }
    double bySize = total / power;
    return expected < Math.min(2, total / 10)
        ? bySize
        : Math.min(expected / found, bySize / (CellNoise.FLOOR * CellNoise.FLOOR));
  }
}

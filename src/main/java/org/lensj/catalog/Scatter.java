package org.lensj.catalog;

import org.lensj.report.BadInputException;

/** Measures the shape noise from galaxies that are neighbours, so that the lens does not count. */
final class Scatter {
  private static final double GALAXIES_A_CELL = 4;

  private final Box extent;
  private final double side;
  private final int across;
  private final double[] weight;
  private final double[] sum1;
  private final double[] sum2;
  private double expected;
  private double found;
  private double total;
  private double power;

  private Scatter(int count, Box extent) {
    this.extent = extent;
    side =
        Math.max(
            Math.sqrt(GALAXIES_A_CELL * extent.width() * extent.height() / count),
            extent.longer() / count);
    across = (int) (extent.width() / side) + 1;
    int up = (int) (extent.height() / side) + 1;
    weight = new double[across * up];
    sum1 = new double[weight.length];
    sum2 = new double[weight.length];
  }

  /**
   * The factor s that makes relative weights w inverse variances. A cell's weighted mean has the
   * variance Σw²σ²/(Σw)², which is 1/(sΣw) on average if s = Σw/Σw²σ², whatever the weights are.
   */
  static double weightScale(GalaxyList galaxies, Box extent) {
    Scatter sums = new Scatter(galaxies.count(), extent);
    galaxies.forEach(sums::addToCell);
    galaxies.forEach(sums::addResidual);
    if (sums.power == 0) {
      throw new BadInputException("Every shape is zero. " + Fault.SHAPE.advice);
    }
    double bySize = sums.total / sums.power;
    boolean alone = sums.expected < Math.min(2, sums.total / 10);
    return alone
        ? bySize
        : Math.min(sums.expected / sums.found, bySize / (CellNoise.FLOOR * CellNoise.FLOOR));
  }

  private int cell(Galaxy galaxy) {
    int row = (int) ((galaxy.y - extent.bottom()) / side);
    return row * across + (int) ((galaxy.x - extent.left()) / side);
  }

  private void addToCell(Galaxy galaxy) {
    int cell = cell(galaxy);
    weight[cell] += galaxy.weight;
    sum1[cell] += galaxy.weight * galaxy.e1;
    sum2[cell] += galaxy.weight * galaxy.e2;
  }

  private void addResidual(Galaxy galaxy) {
    int cell = cell(galaxy);
    double w = galaxy.weight;
    double r1 = galaxy.e1 - sum1[cell] / weight[cell];
    double r2 = galaxy.e2 - sum2[cell] / weight[cell];
    // A shape less its cell's mean has the variance 1/w − 1/Σw.
    expected += w * (1 - w / weight[cell]);
    found += w * w * (r1 * r1 + r2 * r2) / 2;
    total += w;
    power += w * w * (galaxy.e1 * galaxy.e1 + galaxy.e2 * galaxy.e2) / 2;
  }
}

package org.lensj.catalog.binning;

import org.lensj.catalog.cleaning.Fault;
import org.lensj.catalog.cleaning.Galaxy;
import org.lensj.catalog.cleaning.GalaxyList;
import org.lensj.data.Bounds;
import org.lensj.data.CellNoise;
import org.lensj.report.BadInputException;

/** Measures the shape noise from galaxies that are neighbours, so that the lens does not count. */
public final class ShapeNoise {
  private static final double GALAXIES_A_CELL = 5;
  private static final int ENOUGH = 20;

  private final Bounds extent;
  private final double side;
  private final int across;
  private final double[] weight;
  private final double[] sum1;
  private final double[] sum2;
  private final double[] squaredWeight;
  private final double[] squares;
  private int compared;
  private double expected;
  private double found;
  private double total;
  private double power;

  private ShapeNoise(int count, Bounds extent) {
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
    squaredWeight = new double[weight.length];
    squares = new double[weight.length];
  }

  /**
   * The factor s that makes relative weights w inverse variances. A cell's weighted mean has the
   * variance Σw²σ²/(Σw)², which is 1/(sΣw) on average if s = Σw/Σw²σ², whatever the weights are.
   */
  public static double weightScale(GalaxyList galaxies, Bounds extent) {
    ShapeNoise sums = new ShapeNoise(galaxies.count(), extent);
    galaxies.forEach(sums::addToCell);
    galaxies.forEach(sums::addResidual);
    if (sums.power == 0) {
      throw new BadInputException("Every shape is zero. " + Fault.SHAPE.advice);
    }
    double bySize = sums.total / sums.power;
    double atMost = bySize / (CellNoise.FLOOR * CellNoise.FLOOR);
    if (sums.compared < ENOUGH) {
      return bySize;
    }
    return sums.found > 0 ? Math.min(sums.expected / sums.found, atMost) : atMost;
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
    squaredWeight[cell] += galaxy.weight * galaxy.weight;
    squares[cell] += square(galaxy);
  }

  private static double square(Galaxy galaxy) {
    return galaxy.weight * galaxy.weight * (galaxy.e1 * galaxy.e1 + galaxy.e2 * galaxy.e2);
  }

  /**
   * With two other galaxies j and k of its cell, (e − eⱼ)·(e − eₖ) is on average 2σ² of e alone.
   */
  private void addResidual(Galaxy galaxy) {
    int cell = cell(galaxy);
    double w = galaxy.weight;
    total += w;
    power += square(galaxy) / 2;
    double others = weight[cell] - w;
    double pairs = others * others - (squaredWeight[cell] - w * w);
    if (pairs > 1e-6 * weight[cell] * weight[cell]) {
      double other1 = sum1[cell] - w * galaxy.e1;
      double other2 = sum2[cell] - w * galaxy.e2;
      double withOthers = (galaxy.e1 * other1 + galaxy.e2 * other2) / others;
      double amongOthers =
          (other1 * other1 + other2 * other2 - (squares[cell] - square(galaxy))) / pairs;
      compared++;
      expected += w;
      found += (square(galaxy) + w * w * (amongOthers - 2 * withOthers)) / 2;
    }
  }
}

package org.lensj.data;

import java.util.Arrays;

/**
 * Binned shear. Every value is finite: a cell with no data has zero shear and zero weight.
 *
 * @param weight the inverse variance of one component
 * @param footprint where galaxies could have been seen. It holds every cell with data, and the
 *     cells that are empty by chance, but no hole
 */
public record ShearField(
    Grid grid,
    double[] g1,
    double[] g2,
    double[] weight,
    boolean[] footprint,
    Provenance provenance) {
  /** The same survey with other shear, which must be zero where the weight is. */
  public ShearField withShear(double[] other1, double[] other2) {
    return new ShearField(grid, other1, other2, weight, footprint, provenance);
  }

  public ShearField with(Provenance other) {
    return new ShearField(grid, g1, g2, weight, footprint, other);
  }

  /** The number of pixels in the footprint. */
  public int footprintSize() {
    int count = 0;
    for (boolean inside : footprint) {
      count += inside ? 1 : 0;
    }
    return count;
  }

  /** The number of cells that hold data. */
  public long filledCells() {
    return Arrays.stream(weight).filter(w -> w > 0).count();
  }

  /** The mean weight over the footprint, with its empty cells. */
  public double meanWeight() {
    double sum = 0;
    for (double w : weight) {
      sum += w;
    }
    return sum / footprintSize();
  }

  /** Σ w|γ|². */
  public double chiSquared() {
    double sum = 0;
    for (int p = 0; p < weight.length; p++) {
      sum += weight[p] * (g1[p] * g1[p] + g2[p] * g2[p]);
    }
    return sum;
  }

  /** Whether every pixel of the grid holds data. */
  public boolean complete() {
    for (double w : weight) {
      if (w == 0) {
        return false;
      }
    }
    return true;
  }
}

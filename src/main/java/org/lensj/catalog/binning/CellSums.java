package org.lensj.catalog.binning;

import org.jspecify.annotations.Nullable;
import org.lensj.data.Footprints;
import org.lensj.data.Grid;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.report.Memory;

/** The running sums of binning, one galaxy at a time. */
public final class CellSums {
  private final Grid grid;
  private final double[] sum1;
  private final double[] sum2;
  private final double[] weight;
  private final int[] count;
  private long total;

  public CellSums(Grid grid) {
    // The sums, the footprint's distance maps and the planes to save.
    Memory.require(96.0 * grid.size(), "A grid of " + grid.nx() + " x " + grid.ny() + " pixels");
    this.grid = grid;
    sum1 = new double[grid.size()];
    sum2 = new double[grid.size()];
    weight = new double[grid.size()];
    count = new int[grid.size()];
  }

  /** Adds a galaxy that lies on the grid. */
  public void add(double x, double y, double e1, double e2, double w) {
    int cell = grid.index(x, y);
    sum1[cell] += w * e1;
    sum2[cell] += w * e2;
    weight[cell] += w;
    count[cell]++;
    total++;
  }

  /**
   * Ends the sums: each cell gets its weighted mean shear, and its summed weight times a scale.
   *
   * @param known the footprint, or null to find it
   */
  public ShearField finish(double scale, boolean @Nullable [] known, Provenance provenance) {
    boolean[] footprint = known == null ? Footprints.ofCounts(grid, count) : known.clone();
    for (int p = 0; p < weight.length; p++) {
      if (weight[p] > 0) {
        sum1[p] /= weight[p];
        sum2[p] /= weight[p];
        weight[p] *= scale;
        footprint[p] = true;
      }
    }
    return new ShearField(
        grid, sum1, sum2, weight, footprint, provenance.with(Provenance.GALAXIES, total));
  }
}

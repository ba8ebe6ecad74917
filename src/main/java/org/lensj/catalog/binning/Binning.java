package org.lensj.catalog.binning;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.report.BadInputException;

/** Bins galaxies whose weights are true inverse variances. Those off the grid are left out. */
public final class Binning {
  private Binning() {}

  /** Bins within a known footprint, to which any cell that holds a galaxy is added. */
  public static Observation bin(
      Galaxies galaxies, Grid grid, boolean[] footprint, Provenance provenance) {
    Galaxies kept = onGrid(galaxies, grid);
    return new Observation(cells(kept, grid).finish(1, footprint, provenance), kept);
  }

  /** Bins, and finds the footprint from where the galaxies are. */
  public static Observation bin(Galaxies galaxies, Grid grid, Provenance provenance) {
    Galaxies kept = onGrid(galaxies, grid);
    return new Observation(cells(kept, grid).finish(1, null, provenance), kept);
  }

  private static CellSums cells(Galaxies galaxies, Grid grid) {
    CellSums cells = new CellSums(grid);
    for (int g = 0; g < galaxies.count(); g++) {
      cells.add(
          galaxies.x()[g],
          galaxies.y()[g],
          galaxies.e1()[g],
          galaxies.e2()[g],
          galaxies.weight()[g]);
    }
    return cells;
  }

  private static Galaxies onGrid(Galaxies all, Grid grid) {
    int[] kept =
        IntStream.range(0, all.count())
            .filter(g -> all.weight()[g] > 0 && grid.index(all.x()[g], all.y()[g]) >= 0)
            .toArray();
    if (kept.length == 0) {
      throw new BadInputException("No galaxy lies on the grid.");
    }
    UnaryOperator<double[]> pick =
        values -> Arrays.stream(kept).mapToDouble(g -> values[g]).toArray();
    double[] redshift = all.redshift();
    double[] response = all.response();
    return new Galaxies(
        pick.apply(all.x()),
        pick.apply(all.y()),
        pick.apply(all.e1()),
        pick.apply(all.e2()),
        pick.apply(all.weight()),
        redshift == null ? null : pick.apply(redshift),
        response == null ? null : pick.apply(response));
  }
}

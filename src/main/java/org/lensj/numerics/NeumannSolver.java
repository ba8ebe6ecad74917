package org.lensj.numerics;

import java.util.Arrays;
import org.jtransforms.dct.DoubleDCT_1D;

/**
 * Inverts the five-point −∇² on a rectangle with no flux through its sides: a DCT-II along x leaves
 * a tridiagonal system along y for each wavenumber.
 */
public final class NeumannSolver {
  private final DoubleDCT_1D dct;
  private final ColumnSystems systems;

  public NeumannSolver(int nx, int ny) {
    dct = new DoubleDCT_1D(nx);
    double[] diagonal = new double[nx];
    Arrays.setAll(diagonal, i -> 4 - 2 * Math.cos(Math.PI * i / nx));
    double[] beside = new double[nx];
    Arrays.fill(beside, -1);
    systems = new ColumnSystems(ny, diagonal, beside, -1);
  }

  /** Replaces a source that sums to zero with the solution, up to a constant. */
  public void solve(double[][] rows) {
    Parallel.forEach(rows.length, j -> dct.forward(rows[j], true));
    systems.solve(rows);
    Parallel.forEach(rows.length, j -> dct.inverse(rows[j], true));
  }
}

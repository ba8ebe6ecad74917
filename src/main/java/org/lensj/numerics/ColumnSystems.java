package org.lensj.numerics;

/** One symmetric tridiagonal system down each column of an image, solved a whole row at a time. */
final class ColumnSystems {
  private final double[] beside;
  private final double[][] inversePivots;

  /**
   * Factorises the systems. The last unknown of a singular one is taken as zero.
   *
   * @param diagonal each column's diagonal entry
   * @param beside each column's entry beside the diagonal
   * @param atEnds what is added to the diagonal in the first and last rows
   */
  ColumnSystems(int rows, double[] diagonal, double[] beside, double atEnds) {
    this.beside = beside;
    inversePivots = new double[rows][diagonal.length];
    for (int j = 0; j < rows; j++) {
      for (int i = 0; i < diagonal.length; i++) {
        double pivot =
            diagonal[i]
                + (j == 0 || j == rows - 1 ? atEnds : 0)
                - (j == 0 ? 0 : beside[i] * beside[i] * inversePivots[j - 1][i]);
        inversePivots[j][i] = pivot == 0 ? 0 : 1 / pivot;
      }
    }
  }

  /** Replaces the right-hand sides with the solutions. */
  void solve(double[][] rows) {
    for (int j = 1; j < rows.length; j++) {
      eliminate(rows[j], rows[j - 1], inversePivots[j - 1]);
    }
    double[] above = new double[beside.length];
    for (int j = rows.length - 1; j >= 0; j--) {
      substitute(rows[j], above, inversePivots[j]);
      above = rows[j];
    }
  }

  private void eliminate(double[] row, double[] below, double[] inversePivot) {
    for (int i = 0; i < beside.length; i++) {
      row[i] -= beside[i] * inversePivot[i] * below[i];
    }
  }

  private void substitute(double[] row, double[] above, double[] inversePivot) {
    for (int i = 0; i < beside.length; i++) {
      row[i] = (row[i] - beside[i] * above[i]) * inversePivot[i];
    }
  }
}

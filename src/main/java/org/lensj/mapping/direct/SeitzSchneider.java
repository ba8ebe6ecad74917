package org.lensj.mapping.direct;

import org.lensj.data.Observation;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.FilledInversion;
import org.lensj.mapping.Inversion;
import org.lensj.mapping.model.DenseShear;
import org.lensj.mapping.model.GapFilling;
import org.lensj.numerics.NeumannSolver;
import org.lensj.numerics.Scratch;
import org.lensj.report.Monitor;

/**
 * Seitz &amp; Schneider: the κ whose gradient is nearest u, from ∇²κ = ∇·u with n·∇κ = n·u on the
 * boundary.
 */
public record SeitzSchneider() implements Estimator {
  @Override
  public Inversion prepare(Observation data, double smoothing, Monitor monitor) {
    int nx = data.grid().nx();
    int ny = data.grid().ny();
    GapFilling gaps = new GapFilling(data.field(), smoothing, monitor);
    NeumannSolver solver = new NeumannSolver(nx, ny);
    Scratch<double[][]> buffers = new Scratch<>(() -> new double[ny][nx]);
    return new FilledInversion(
        gaps,
        shear ->
            buffers.with(
                rows -> {
                  inflow(shear, rows);
                  solver.solve(rows);
                  double[] kappa = new double[nx * ny];
                  for (int j = 0; j < ny; j++) {
                    System.arraycopy(rows[j], 0, kappa, j * nx, nx);
                  }
                  return kappa;
                }));
  }

  @Override
  public double workingPlanes() {
    return GapFilling.WORKING_PLANES;
  }

  /** −∇·u, with no term for the outer sides. */
  private static void inflow(DenseShear shear, double[][] rows) {
    int nx = rows[0].length;
    double[] right = new double[nx];
    double[] up = new double[nx];
    for (int j = 0; j < rows.length; j++) {
      double[] row = rows[j];
      System.arraycopy(up, 0, row, 0, nx);
      KappaGradient.alongX(shear, nx, j, right);
      KappaGradient.alongY(shear, nx, j, up);
      double left = 0;
      for (int i = 0; i < nx; i++) {
        row[i] += left - right[i] - up[i];
        left = right[i];
      }
    }
  }
}

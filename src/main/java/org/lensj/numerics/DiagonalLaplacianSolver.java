package org.lensj.numerics;

import java.util.Arrays;

/**
 * Inverts C = 2 − ½(the four diagonal neighbours) for a complex image that is zero beyond its
 * edges. A DST-I along x leaves a tridiagonal system along y for each wavenumber.
 */
public final class DiagonalLaplacianSolver {
  private final int width;
  private final LineFft fft;
  private final ColumnSystems systems;

  public DiagonalLaplacianSolver(int width, int height) {
    this.width = width;
    fft = new LineFft(2 * (width + 1));
    // Two sine transforms multiply by −2(width + 1), which the systems take out again.
    double scale = -2.0 * (width + 1);
    double[] diagonal = new double[2 * width];
    Arrays.fill(diagonal, 2 * scale);
    double[] beside = new double[2 * width];
    Arrays.setAll(beside, i -> -scale * Math.cos(Math.PI * ((i >> 1) + 1) / (width + 1)));
    systems = new ColumnSystems(height, diagonal, beside, 0);
  }

  /** Replaces the rows, whose real and imaginary parts are interleaved, with the solution. */
  public void solve(double[][] rows) {
    sineTransforms(rows);
    systems.solve(rows);
    sineTransforms(rows);
  }

  /** −2i times the DST-I of each row, which JTransforms lacks, as the FFT of its odd extension. */
  private void sineTransforms(double[][] rows) {
    int shares = Parallel.threads();
    Parallel.forEach(
        shares,
        share -> {
          double[] odd = new double[4 * (width + 1)];
          for (int j = share; j < rows.length; j += shares) {
            double[] row = rows[j];
            System.arraycopy(row, 0, odd, 2, 2 * width);
            Arrays.fill(odd, 0, 2, 0);
            Arrays.fill(odd, 2 * width + 2, 2 * width + 4, 0);
            for (int i = 0; i < 2 * width; i += 2) {
              odd[odd.length - 2 - i] = -row[i];
              odd[odd.length - 1 - i] = -row[i + 1];
            }
            fft.forward(odd);
            System.arraycopy(odd, 2, row, 0, 2 * width);
          }
        });
  }
}

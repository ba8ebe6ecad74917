package org.lensj.numerics;

import java.util.Arrays;

/** Turns an image between rows and columns, in blocks that stay in the cache. */
public final class Lines {
  private static final int BLOCK = 16;

  private Lines() {}

  /** The columns of some rows, or the reverse. */
  static double[][] transposed(double[][] lines) {
    double[][] turned = new double[lines[0].length][lines.length];
    for (int first = 0; first < lines.length; first += BLOCK) {
      int end = Math.min(first + BLOCK, lines.length);
      for (int i = 0; i < turned.length; i++) {
        double[] line = turned[i];
        for (int j = first; j < end; j++) {
          line[j] = lines[j][i];
        }
      }
    }
    return turned;
  }

  /** The row-major image of some columns. */
  static double[] interleaved(double[][] columns) {
    int nx = columns.length;
    int ny = columns[0].length;
    double[] image = new double[nx * ny];
    for (int first = 0; first < nx; first += BLOCK) {
      int end = Math.min(first + BLOCK, nx);
      for (int j = 0; j < ny; j++) {
        for (int i = first; i < end; i++) {
          image[j * nx + i] = columns[i][j];
        }
      }
    }
    return image;
  }

  /** A row-major image of width nx, with x and y exchanged. */
  public static double[] transposed(double[] image, int nx) {
    double[][] rows = new double[image.length / nx][];
    Arrays.setAll(rows, j -> Arrays.copyOfRange(image, j * nx, (j + 1) * nx));
    return interleaved(rows);
  }
}

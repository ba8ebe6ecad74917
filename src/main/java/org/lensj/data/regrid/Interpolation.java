package org.lensj.data.regrid;

/** An image's value between its pixels. Whole columns and rows are pixel centres. */
public record Interpolation(int nx, int ny) {
  /** The index of the pixel that holds a point, or −1 outside the image. */
  public int nearest(double column, double row) {
    double i = Math.floor(column + 0.5);
    double j = Math.floor(row + 0.5);
    return i >= 0 && i < nx && j >= 0 && j < ny ? (int) (j * nx + i) : -1;
  }

  /** Cubic amid data, linear beside a hole, and NaN in one. */
  public double at(double[] image, double column, double row) {
    int nearest = nearest(column, row);
    if (nearest < 0 || !Double.isFinite(image[nearest])) {
      return Double.NaN;
    }
    double cubic = cubic(image, column, row);
    return Double.isFinite(cubic) ? cubic : linear(image, column, row);
  }

  /** The mean of those of the four pixels around a point that hold data, by their nearness. */
  public double linear(double[] image, double column, double row) {
    double sum = 0;
    double total = 0;
    for (int k = 0; k < 4; k++) {
      int i = (int) Math.floor(column) + k % 2;
      int j = (int) Math.floor(row) + k / 2;
      if (i >= 0 && i < nx && j >= 0 && j < ny && Double.isFinite(image[j * nx + i])) {
        double share = (1 - Math.abs(column - i)) * (1 - Math.abs(row - j));
        sum += share * image[j * nx + i];
        total += share;
      }
    }
    return sum / total;
  }

  /** Keys' cubic convolution, which keeps a peak's height. NaN unless all 16 pixels hold data. */
  public double cubic(double[] image, double column, double row) {
    int corner = corner(column, row);
    if (corner < 0) {
      return Double.NaN;
    }
    double u = column - Math.floor(column);
    double sum = 0;
    for (int j = 0, p = corner; j < 4; j++, p += nx) {
      double along =
          keys(1 + u) * image[p]
              + keys(u) * image[p + 1]
              + keys(1 - u) * image[p + 2]
              + keys(2 - u) * image[p + 3];
      sum += keys(Math.abs(Math.floor(row) - 1 + j - row)) * along;
    }
    return sum;
  }

  /** The lower left of the 4 × 4 pixels around a point, or −1 where they leave the image. */
  int corner(double column, double row) {
    double i = Math.floor(column) - 1;
    double j = Math.floor(row) - 1;
    return i >= 0 && i + 3 < nx && j >= 0 && j + 3 < ny ? (int) (j * nx + i) : -1;
  }

  private static double keys(double d) {
    return d < 1 ? 1 + d * d * (1.5 * d - 2.5) : 2 + d * (d * (2.5 - 0.5 * d) - 4);
  }
}

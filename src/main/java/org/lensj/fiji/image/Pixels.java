package org.lensj.fiji.image;

import org.lensj.data.Grid;
import org.lensj.sky.Point;

/** Between the plane and ImageJ's coordinates, whose origin is the image's upper left corner. */
public final class Pixels {
  private Pixels() {}

  public static Point toPlane(Grid grid, Point onImage) {
    return new Point(grid.x(onImage.x() - 0.5), grid.y(grid.ny() - 0.5 - onImage.y()));
  }

  public static Point toImage(Grid grid, Point inPlane) {
    return toImage(grid.ny(), grid.column(inPlane.x()), grid.row(inPlane.y()));
  }

  /** From a column and a row that counts upwards, whose whole numbers are pixel centres. */
  static Point toImage(int height, double column, double row) {
    return new Point(column + 0.5, height - 0.5 - row);
  }

  /** A plane as ImageJ stores it, with the top row first. */
  static float[] topDown(double[] plane, Grid grid) {
    float[] pixels = new float[plane.length];
    for (int j = 0; j < grid.ny(); j++) {
      for (int i = 0; i < grid.nx(); i++) {
        pixels[(grid.ny() - 1 - j) * grid.nx() + i] = (float) plane[j * grid.nx() + i];
      }
    }
    return pixels;
  }

  static double[] bottomUp(float[] pixels, Grid grid) {
    double[] plane = new double[pixels.length];
    for (int j = 0; j < grid.ny(); j++) {
      for (int i = 0; i < grid.nx(); i++) {
        plane[j * grid.nx() + i] = pixels[(grid.ny() - 1 - j) * grid.nx() + i];
      }
    }
    return plane;
  }
}

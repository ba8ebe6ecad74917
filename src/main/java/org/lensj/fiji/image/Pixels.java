package org.lensj.fiji.image;

import org.lensj.field.Grid;
import org.lensj.field.Point;

/** Between the plane and ImageJ's coordinates, whose origin is the image's upper left corner. */
public final class Pixels {
  private Pixels() {}

  public static Point toPlane(Grid grid, Point onImage) {
    return new Point(grid.x(onImage.x() - 0.5), grid.y(grid.ny() - 0.5 - onImage.y()));
  }

  public static Point toImage(Grid grid, Point inPlane) {
    return new Point(grid.column(inPlane.x()) + 0.5, grid.ny() - 0.5 - grid.row(inPlane.y()));
  }
}

package org.lensj.catalog;

import org.jspecify.annotations.Nullable;
import org.lensj.field.Grid;
import org.lensj.field.SkyProjection;

/** A rectangle in the plane. */
record Box(double left, double bottom, double right, double top) {
  double width() {
    return right - left;
  }

  double height() {
    return top - bottom;
  }

  double longer() {
    return Math.max(width(), height());
  }

  Box grown(double margin) {
    return new Box(left - margin, bottom - margin, right + margin, top + margin);
  }

  boolean contains(double x, double y) {
    return x >= left && x <= right && y >= bottom && y <= top;
  }

  /** The grid with its centre on the box's. */
  Grid grid(int nx, int ny, double pixel, String unit, @Nullable SkyProjection sky) {
    return new Grid(
        nx,
        ny,
        pixel,
        (left + right - pixel * (nx - 1)) / 2,
        (bottom + top - pixel * (ny - 1)) / 2,
        unit,
        sky);
  }
}

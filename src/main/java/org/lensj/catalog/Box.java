package org.lensj.catalog;

import org.jspecify.annotations.Nullable;
import org.lensj.field.Grid;
import org.lensj.field.Point;
import org.lensj.field.SkyProjection;

/** A rectangle in the plane. */
record Box(double left, double bottom, double right, double top) {
  static final Box EMPTY =
      new Box(
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY,
          Double.NEGATIVE_INFINITY);

  double width() {
    return right - left;
  }

  double height() {
    return top - bottom;
  }

  double longer() {
    return Math.max(width(), height());
  }

  Point centre() {
    return new Point((left + right) / 2, (bottom + top) / 2);
  }

  /** The least box that also holds a point. */
  Box including(double x, double y) {
    return contains(x, y)
        ? this
        : new Box(Math.min(left, x), Math.min(bottom, y), Math.max(right, x), Math.max(top, y));
  }

  Box moved(double x, double y) {
    return new Box(left + x, bottom + y, right + x, top + y);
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

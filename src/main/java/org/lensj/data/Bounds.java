package org.lensj.data;

import org.jspecify.annotations.Nullable;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/** A rectangle in the plane. */
public record Bounds(double left, double bottom, double right, double top) {
  public static final Bounds EMPTY =
      new Bounds(
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY,
          Double.NEGATIVE_INFINITY);

  public double width() {
    return right - left;
  }

  public double height() {
    return top - bottom;
  }

  public double longer() {
    return Math.max(width(), height());
  }

  public Point centre() {
    return new Point((left + right) / 2, (bottom + top) / 2);
  }

  /** The least box that also holds a point. */
  public Bounds including(double x, double y) {
    return contains(x, y)
        ? this
        : new Bounds(Math.min(left, x), Math.min(bottom, y), Math.max(right, x), Math.max(top, y));
  }

  public Bounds moved(double x, double y) {
    return new Bounds(left + x, bottom + y, right + x, top + y);
  }

  public Bounds grown(double margin) {
    return new Bounds(left - margin, bottom - margin, right + margin, top + margin);
  }

  public boolean contains(double x, double y) {
    return x >= left && x <= right && y >= bottom && y <= top;
  }

  /** The grid with its centre on the box's. */
  public Grid grid(int nx, int ny, double pixel, String unit, @Nullable SkyProjection sky) {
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

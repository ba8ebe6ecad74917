package org.lensj.picture.overlay;

import java.util.function.BiFunction;
import org.lensj.sky.Point;

/** An upright box that grows to hold points. */
record Extent(double left, double bottom, double right, double top) {
  static final Extent EMPTY =
      new Extent(Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE);

  private static final int SAMPLES = 32;

  /** The outer edges of an image, in columns and rows. */
  static Extent ofPixels(int nx, int ny) {
    return new Extent(-0.5, -0.5, nx - 0.5, ny - 0.5);
  }

  Extent with(Extent other) {
    return new Extent(
        Math.min(left, other.left),
        Math.min(bottom, other.bottom),
        Math.max(right, other.right),
        Math.max(top, other.top));
  }

  Extent with(Point p) {
    return Double.isFinite(p.x() + p.y()) ? with(new Extent(p.x(), p.y(), p.x(), p.y())) : this;
  }

  Extent within(Extent other) {
    return new Extent(
        Math.max(left, other.left),
        Math.max(bottom, other.bottom),
        Math.min(right, other.right),
        Math.min(top, other.top));
  }

  Extent widened(double margin) {
    return new Extent(left - margin, bottom - margin, right + margin, top + margin);
  }

  /** The box that holds this one in other coordinates. */
  Extent mapped(BiFunction<Double, Double, Point> move) {
    Extent moved = EMPTY;
    for (int j = 0; j <= SAMPLES; j++) {
      for (int i = 0; i <= SAMPLES; i++) {
        moved =
            moved.with(move.apply(left + width() * i / SAMPLES, bottom + height() * j / SAMPLES));
      }
    }
    return moved;
  }

  boolean isEmpty() {
    return !(right > left && top > bottom);
  }

  double width() {
    return right - left;
  }

  double height() {
    return top - bottom;
  }
}

package org.lensj.sky;

import org.jspecify.annotations.Nullable;

/**
 * An image's world coordinates: RA and Dec in the ICRS, in degrees, whatever frame its header was
 * in; or x and y where it is not on the sky. Columns and rows count from 0, with row 0 at the
 * bottom, and whole numbers are pixel centres. A position with no counterpart gives NaN.
 *
 * @param reference the column and row from which offsets are taken: CRPIX
 * @param distortion acts on those offsets: SIP
 * @param matrix takes them to the plane: CD
 * @param origin the world coordinates of the reference pixel, where there is no sky
 * @param unit of the planes of {@link #inPlane}
 * @param pointing null where there is no sky
 */
public record Wcs(
    Point reference,
    Distortion distortion,
    Matrix2 matrix,
    Point origin,
    String unit,
    @Nullable Pointing pointing) {
  public boolean onSky() {
    return pointing != null;
  }

  /** The tangent plane at the header's reference point, or null where there is no sky. */
  public @Nullable SkyProjection sky() {
    return pointing == null ? null : pointing.tangent();
  }

  public Point toWorld(double column, double row) {
    Point p = linear(column, row);
    return pointing == null ? new Point(origin.x() + p.x(), origin.y() + p.y()) : pointing.toSky(p);
  }

  /** The reverse of {@link #toWorld}. */
  public Point toPixel(Point world) {
    Point p =
        pointing == null
            ? new Point(world.x() - origin.x(), world.y() - origin.y())
            : pointing.toPlane(world);
    Point offset = distortion.undo(matrix.solve(p.x(), p.y()));
    return new Point(reference.x() + offset.x(), reference.y() + offset.y());
  }

  /** Where a pixel lies in a tangent plane, or its world coordinates where there is no sky. */
  public Point inPlane(@Nullable SkyProjection plane, double column, double row) {
    if (pointing != null && pointing.isTangent() && pointing.tangent().equals(plane)) {
      Point p = linear(column, row);
      return new Point(-60 * p.x(), 60 * p.y());
    }
    Point world = toWorld(column, row);
    return plane == null ? world : plane.toPlane(world.x(), world.y());
  }

  /** The reverse of {@link #inPlane}. */
  public Point fromPlane(@Nullable SkyProjection plane, double x, double y) {
    return toPixel(plane == null ? new Point(x, y) : plane.toSky(x, y));
  }

  /** The steps in a tangent plane from one column and one row to the next. */
  public Matrix2 steps(@Nullable SkyProjection plane, double column, double row) {
    Point left = inPlane(plane, column - 0.5, row);
    Point right = inPlane(plane, column + 0.5, row);
    Point below = inPlane(plane, column, row - 0.5);
    Point above = inPlane(plane, column, row + 0.5);
    return new Matrix2(
        right.x() - left.x(), above.x() - below.x(), right.y() - left.y(), above.y() - below.y());
  }

  /** The side, in the unit, of a square with a pixel's area before any distortion. */
  public double nominalPixel() {
    double scale = pointing == null ? 1 : 60;
    return Math.sqrt(
        Math.abs(
            new Matrix2(
                    scale * matrix.xx(),
                    scale * matrix.xy(),
                    scale * matrix.yx(),
                    scale * matrix.yy())
                .determinant()));
  }

  /**
   * Whether the other puts every pixel of an image within so many pixels of where this one does.
   */
  public boolean agreesWith(Wcs other, int nx, int ny, double pixels) {
    boolean same = onSky() == other.onSky() && unit.equals(other.unit);
    for (int k = 0; same && k < 25; k++) {
      double column = (nx - 1) * (k % 5) / 4.0;
      double row = (ny - 1) * Math.floor(k / 5.0) / 4;
      Point back = toPixel(other.toWorld(column, row));
      same = Math.hypot(back.x() - column, back.y() - row) <= pixels;
    }
    return same;
  }

  private Point linear(double column, double row) {
    Point offset = distortion.apply(new Point(column - reference.x(), row - reference.y()));
    return matrix.apply(offset.x(), offset.y());
  }
}

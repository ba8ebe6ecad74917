package org.lensj.sky;

/** A linear map of the plane: x′ = xx·x + xy·y and y′ = yx·x + yy·y. */
public record Matrix2(double xx, double xy, double yx, double yy) {
  public double determinant() {
    return xx * yy - xy * yx;
  }

  public Point apply(double x, double y) {
    return new Point(xx * x + xy * y, yx * x + yy * y);
  }

  public Matrix2 inverse() {
    double d = determinant();
    return new Matrix2(yy / d, -xy / d, -yx / d, xx / d);
  }

  /** The point that {@link #apply} takes to this one. */
  public Point solve(double x, double y) {
    return new Point((yy * x - xy * y) / determinant(), (xx * y - yx * x) / determinant());
  }

  /**
   * A shear in the new axes. It follows the map's rotation or reflection, and not its stretch:
   * shapes are taken to be corrected for the camera's distortion.
   */
  public Point turnShear(double g1, double g2) {
    int hand = determinant() < 0 ? -1 : 1;
    double cos = xx + hand * yy;
    double sin = yx - hand * xy;
    double norm = cos * cos + sin * sin;
    double cos2 = (cos * cos - sin * sin) / norm;
    double sin2 = 2 * cos * sin / norm;
    return new Point(g1 * cos2 - hand * g2 * sin2, g1 * sin2 + hand * g2 * cos2);
  }
}

package org.lensj.sky;

/**
 * The tangent plane at (ra, dec) in degrees, in arcminutes with x to the west and y to the north.
 */
public record SkyProjection(double ra, double dec) {
  private static final double ARCMINUTES = 60 * 180 / Math.PI;

  /** Where a sky position lies in the plane; NaN on the far half of the sky. */
  public Point toPlane(double pointRa, double pointDec) {
    double east = Math.toRadians(pointRa - ra);
    double sin = Math.sin(Math.toRadians(pointDec));
    double cos = Math.cos(Math.toRadians(pointDec));
    double sin0 = Math.sin(Math.toRadians(dec));
    double cos0 = Math.cos(Math.toRadians(dec));
    double depth = sin0 * sin + cos0 * cos * Math.cos(east);
    double scale = depth > 0 ? ARCMINUTES / depth : Double.NaN;
    return new Point(
        -scale * cos * Math.sin(east), scale * (cos0 * sin - sin0 * cos * Math.cos(east)));
  }

  /** The RA, from 0 to 360, and the Dec of a position in the plane. */
  public Point toSky(double x, double y) {
    double east = -x / ARCMINUTES;
    double north = y / ARCMINUTES;
    double sin0 = Math.sin(Math.toRadians(dec));
    double cos0 = Math.cos(Math.toRadians(dec));
    double outward = cos0 - north * sin0;
    double pointRa = ra + Math.toDegrees(Math.atan2(east, outward));
    return new Point(
        (pointRa % 360 + 360) % 360,
        Math.toDegrees(Math.atan2(sin0 + north * cos0, Math.hypot(east, outward))));
  }
}

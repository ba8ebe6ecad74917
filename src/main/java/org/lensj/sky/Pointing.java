package org.lensj.sky;

/** How an image's plane, in degrees with x to the east and y to the north, lies on the sky. */
public final class Pointing {
  private final Zenithal projection;
  private final Distortion distortion;
  private final Frame frame;
  private final Rotation toNative;
  private final Rotation fromNative;
  private final Point pole;
  private final double poleLongitude;

  /**
   * @param distortion acts in the plane, before the projection: TPV
   * @param pole the projection's pole in the frame: CRVAL
   * @param poleLongitude LONPOLE, which is 180 where north is along y
   */
  public Pointing(
      Zenithal projection, Distortion distortion, Point pole, double poleLongitude, Frame frame) {
    this.projection = projection;
    this.distortion = distortion;
    this.pole = pole;
    this.poleLongitude = poleLongitude;
    this.frame = frame;
    toNative = Rotation.toPole(pole.x(), pole.y(), poleLongitude);
    fromNative = toNative.inverse();
  }

  public Frame frame() {
    return frame;
  }

  /** The tangent plane at the projection's pole. */
  public SkyProjection tangent() {
    Point icrs = frame.toIcrs(pole.x(), pole.y());
    return new SkyProjection(icrs.x(), icrs.y());
  }

  /** Whether the plane is the {@link #tangent} one, with no conversion to round its positions. */
  boolean isTangent() {
    return projection.equals(Zenithal.TAN)
        && distortion.equals(Distortion.NONE)
        && poleLongitude == 180
        && frame.equals(Frame.ICRS);
  }

  Point toSky(Point inPlane) {
    Point p = distortion.apply(inPlane);
    double[] v = projection.toSphere(Math.toRadians(p.x()), Math.toRadians(p.y()));
    return Rotation.angles(frame.toIcrs(fromNative.apply(new double[] {-v[1], v[0], v[2]})));
  }

  Point toPlane(Point icrs) {
    double[] v = toNative.apply(frame.fromIcrs(Rotation.vector(icrs.x(), icrs.y())));
    Point p = projection.toPlane(v[1], -v[0], v[2]);
    return distortion.undo(new Point(Math.toDegrees(p.x()), Math.toDegrees(p.y())));
  }
}

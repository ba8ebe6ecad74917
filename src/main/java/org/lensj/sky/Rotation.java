package org.lensj.sky;

/** A turn of the sphere, as a 3 × 3 matrix on unit vectors. Angles are in degrees. */
final class Rotation {
  static final Rotation NONE = new Rotation(1, 0, 0, 0, 1, 0, 0, 0, 1);

  private final double[] m;

  /** Row by row. */
  Rotation(double... elements) {
    m = elements;
  }

  static Rotation aboutX(double angle) {
    double c = Math.cos(Math.toRadians(angle));
    double s = Math.sin(Math.toRadians(angle));
    return new Rotation(1, 0, 0, 0, c, s, 0, -s, c);
  }

  static Rotation aboutY(double angle) {
    double c = Math.cos(Math.toRadians(angle));
    double s = Math.sin(Math.toRadians(angle));
    return new Rotation(c, 0, -s, 0, 1, 0, s, 0, c);
  }

  /** The coordinates in axes that are turned anticlockwise about z. */
  static Rotation aboutZ(double angle) {
    double c = Math.cos(Math.toRadians(angle));
    double s = Math.sin(Math.toRadians(angle));
    return new Rotation(c, s, 0, -s, c, 0, 0, 0, 1);
  }

  /** Into the system whose pole is at (ra, dec), and in which the old pole has this longitude. */
  static Rotation toPole(double ra, double dec, double longitudeOfOldPole) {
    return aboutZ(ra).then(aboutY(90 - dec)).then(aboutZ(180 - longitudeOfOldPole));
  }

  Rotation then(Rotation next) {
    double[] product = new double[9];
    for (int k = 0; k < 27; k++) {
      product[k / 3] += next.m[k / 9 * 3 + k % 3] * m[k % 3 * 3 + k / 3 % 3];
    }
    return new Rotation(product);
  }

  Rotation inverse() {
    return new Rotation(m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]);
  }

  double[] apply(double[] v) {
    return new double[] {
      m[0] * v[0] + m[1] * v[1] + m[2] * v[2],
      m[3] * v[0] + m[4] * v[1] + m[5] * v[2],
      m[6] * v[0] + m[7] * v[1] + m[8] * v[2]
    };
  }

  static double[] vector(double longitude, double latitude) {
    double lon = Math.toRadians(longitude);
    double lat = Math.toRadians(latitude);
    double cos = Math.cos(lat);
    return new double[] {cos * Math.cos(lon), cos * Math.sin(lon), Math.sin(lat)};
  }

  /** The longitude, from 0 to 360, and the latitude of a vector of any length. */
  static Point angles(double[] v) {
    double longitude = Math.toDegrees(Math.atan2(v[1], v[0]));
    return new Point(
        (longitude + 360) % 360,
        Math.toDegrees(Math.atan2(v[2], Math.sqrt(v[0] * v[0] + v[1] * v[1]))));
  }

  static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}

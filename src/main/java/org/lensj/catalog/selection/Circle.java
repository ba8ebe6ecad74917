package org.lensj.catalog.selection;

/** The cut-out, in the units and the frame in which the table writes its positions. */
public final class Circle {
  private final double x;
  private final double y;
  private final double radius;

  /** Radians in a unit of each column; 0 in a plane. */
  private final double raScale;

  private final double decScale;
  private final double cosDec;
  private final double haversine;

  private Circle(double x, double y, double radius, double raScale, double decScale) {
    this.x = x;
    this.y = y;
    this.radius = radius;
    this.raScale = raScale;
    this.decScale = decScale;
    cosDec = Math.cos(y);
    haversine = haversine(Math.min(radius, Math.PI));
  }

  public static Circle inPlane(double x, double y, double radius) {
    return new Circle(x, y, radius, 0, 0);
  }

  /** All in degrees, with the size of each column's unit. */
  public static Circle onSky(double ra, double dec, double radius, double raUnit, double decUnit) {
    return new Circle(
        Math.toRadians(ra),
        Math.toRadians(dec),
        Math.toRadians(radius),
        Math.toRadians(raUnit),
        Math.toRadians(decUnit));
  }

  boolean contains(double first, double second) {
    if (raScale == 0) {
      return (first - x) * (first - x) + (second - y) * (second - y) <= radius * radius;
    }
    double dec = second * decScale;
    return Math.abs(dec - y) <= radius
        && haversine(dec - y) + cosDec * Math.cos(dec) * haversine(first * raScale - x)
            <= haversine;
  }

  private static double haversine(double angle) {
    double sin = Math.sin(angle / 2);
    return sin * sin;
  }
}

package org.lensj.catalog.cleaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.lensj.data.Bounds;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/**
 * A few thousand of a catalogue's positions as they are written, to try units and projections on.
 */
final class PositionSample {
  private static final int WANTED = 1500;

  private final List<Point> points = new ArrayList<>();
  private final long rows;

  PositionSample(RowSample sample, Predicate<double[]> usable) {
    rows = sample.seen();
    long every = Long.highestOneBit(1 + sample.count() / WANTED) - 1;
    long[] row = {0};
    sample.forEach(
        values -> {
          // The low bits have already chosen the sample.
          if ((RepeatedValues.mix(++row[0]) >>> 32 & every) == 0 && usable.test(values)) {
            points.add(new Point(values[0], values[1]));
          }
        });
  }

  boolean isEmpty() {
    return points.isEmpty();
  }

  boolean fitDegrees() {
    return most(p -> Math.abs(p.x()) <= 360 && Math.abs(p.y()) <= 90);
  }

  boolean fitHours() {
    return most(p -> p.x() >= -12 && p.x() <= 24);
  }

  boolean fitRadians() {
    return most(p -> p.x() >= -Math.PI && p.x() <= 2 * Math.PI && Math.abs(p.y()) <= Math.PI / 2);
  }

  private boolean most(Predicate<Point> test) {
    return (double) points.stream().filter(test).count() >= 0.97 * points.size();
  }

  /** The tangent point: the middle of the field's extent. */
  SkyProjection centre(SkyUnits units) {
    double[] x = new double[points.size()];
    double[] y = new double[x.length];
    double[] z = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      double ra = Math.toRadians(points.get(k).x() * units.ra());
      double dec = Math.toRadians(points.get(k).y() * units.dec());
      x[k] = Math.cos(dec) * Math.cos(ra);
      y[k] = Math.cos(dec) * Math.sin(ra);
      z[k] = Math.sin(dec);
    }
    double[] middle = Stream.of(x, y, z).mapToDouble(PositionSample::middle).toArray();
    double ra = Math.toDegrees(Math.atan2(middle[1], middle[0]));
    return new SkyProjection(
        (ra + 360) % 360, Math.toDegrees(Math.atan2(middle[2], Math.hypot(middle[0], middle[1]))));
  }

  private static double middle(double[] values) {
    Arrays.sort(values);
    return (RowSample.quantile(values, 0.1) + RowSample.quantile(values, 0.9)) / 2;
  }

  /** The box that leaves out a share of the points on each side, and always the outermost. */
  Bounds box(UnaryOperator<Point> place, double share) {
    List<Point> placed = points.stream().map(place).toList();
    // A point on the far half of the sky is NaN, which sorts last.
    double[] x = placed.stream().mapToDouble(Point::x).sorted().toArray();
    double[] y = placed.stream().mapToDouble(Point::y).sorted().toArray();
    int skip = Math.min(Math.max(2, (int) (share * x.length)), (x.length - 1) / 4);
    return new Bounds(x[skip], y[skip], x[x.length - 1 - skip], y[y.length - 1 - skip]);
  }

  private Bounds box(SkyUnits units) {
    SkyProjection sky = centre(units);
    return box(p -> sky.toPlane(p.x() * units.ra(), p.y() * units.dec()), 0.05);
  }

  /** The logarithm of the field's longer side over its shorter. */
  double elongation(SkyUnits units) {
    Bounds box = box(units);
    double elongation = Math.abs(Math.log(box.width() / box.height()));
    return Double.isNaN(elongation) ? Double.POSITIVE_INFINITY : elongation;
  }

  /** The field's longer side, in arcminutes. */
  double span(SkyUnits units) {
    double longer = box(units).longer() / 0.9;
    return Double.isNaN(longer) ? Double.POSITIVE_INFINITY : longer;
  }

  /** Galaxies a square arcminute. */
  double density(SkyUnits units) {
    Bounds box = box(units);
    return 0.81 * (double) rows / (box.width() * box.height());
  }
}

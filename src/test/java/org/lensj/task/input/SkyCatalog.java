package org.lensj.task.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.data.Grid;
import org.lensj.sky.Point;

/**
 * Galaxies behind one lens, made by spherical trigonometry and with none of LensJ's projection.
 *
 * @param rows RA, Dec, ε1, ε2 and weight, with each shape in its own galaxy's frame
 */
record SkyCatalog(Point lens, Lens profile, List<double[]> rows) {
  /** A square field of this side in arcminutes, with the lens off its centre. */
  static SkyCatalog around(double ra, double dec, double side, int count, double noise, long seed) {
    Point centre = new Point(ra, dec);
    Point lens = moved(centre, side / 5, 1);
    Lens profile = new IsothermalSphere(0, 0, side / 20, side / 25);
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> rows = new ArrayList<>();
    for (int g = 0; g < count; g++) {
      double east = side * random.nextDouble(-0.5, 0.5);
      double north = side * random.nextDouble(-0.5, 0.5);
      Point at = moved(centre, Math.hypot(east, north), Math.atan2(east, north));
      double tangential = profile.at(0, Runs.separation(at, lens)).g1();
      // A lens due north stretches a galaxy from east to west, which is ε1 > 0.
      double angle = 2 * bearing(at, lens);
      rows.add(
          new double[] {
            at.x(),
            at.y(),
            tangential * Math.cos(angle) + noise * random.nextGaussian(),
            tangential * Math.sin(angle) + noise * random.nextGaussian(),
            random.nextDouble(1, 3)
          });
    }
    return new SkyCatalog(lens, profile, rows);
  }

  /** A noisy cluster at an ordinary place. */
  static SkyCatalog ordinary(int count) {
    return around(201.3, -33.2, 10, count, 0.12, 1);
  }

  private static Point moved(Point from, double arcminutes, double bearing) {
    double d = Math.toRadians(arcminutes / 60);
    double dec = Math.toRadians(from.y());
    double sin = Math.sin(dec) * Math.cos(d) + Math.cos(dec) * Math.sin(d) * Math.cos(bearing);
    double east =
        Math.atan2(
            Math.sin(bearing) * Math.sin(d) * Math.cos(dec), Math.cos(d) - Math.sin(dec) * sin);
    return new Point((from.x() + Math.toDegrees(east) + 360) % 360, Math.toDegrees(Math.asin(sin)));
  }

  /** East of north. */
  private static double bearing(Point from, Point to) {
    double east = Math.toRadians(to.x() - from.x());
    double a = Math.toRadians(from.y());
    double b = Math.toRadians(to.y());
    return Math.atan2(
        Math.sin(east) * Math.cos(b),
        Math.cos(a) * Math.sin(b) - Math.sin(a) * Math.cos(b) * Math.cos(east));
  }

  double[] kappa(Grid grid) {
    return IntStream.range(0, grid.size())
        .mapToDouble(p -> profile.at(0, Runs.separation(Runs.onSky(grid, p), lens)).kappa())
        .toArray();
  }

  double[] column(int c) {
    return rows.stream().mapToDouble(row -> row[c]).toArray();
  }

  Object[] columns() {
    return IntStream.range(0, 5).mapToObj(this::column).toArray();
  }

  /** The same catalogue with a copy of each row changed in place. */
  SkyCatalog changed(Consumer<double[]> change) {
    List<double[]> copies = rows.stream().map(double[]::clone).toList();
    copies.forEach(change);
    return new SkyCatalog(lens, profile, copies);
  }

  /** A line a row, by a format whose arguments are the five values and then the row's number. */
  String lines(String format) {
    return IntStream.range(0, rows.size())
        .mapToObj(
            n -> {
              double[] r = rows.get(n);
              return String.format(Locale.ROOT, format, r[0], r[1], r[2], r[3], r[4], n + 1);
            })
        .collect(Collectors.joining("\n", "", "\n"));
  }

  String csv() {
    return "ra,dec,g1,g2,weight\n" + lines("%s,%s,%s,%s,%s");
  }
}

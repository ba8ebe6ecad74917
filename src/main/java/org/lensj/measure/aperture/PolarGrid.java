package org.lensj.measure.aperture;

import java.util.stream.IntStream;
import org.lensj.sky.Point;

/**
 * Cells that are even in ln r and in angle about a centre, so that they resolve an aperture's inner
 * and outer curves alike. Cell (row, sector) has index row·SECTORS + sector.
 *
 * @param step a row's width in ln r
 */
record PolarGrid(Point centre, double least, double step, int rows) {
  static final int SECTORS = 180;
  static final double SECTOR = 2 * Math.PI / SECTORS;
  private static final int MIN_ROWS = 16;

  private static final double[] COS =
      IntStream.range(0, SECTORS).mapToDouble(k -> Math.cos((k + 0.5) * SECTOR)).toArray();
  private static final double[] SIN =
      IntStream.range(0, SECTORS).mapToDouble(k -> Math.sin((k + 0.5) * SECTOR)).toArray();

  /** Roughly square cells between two radii. */
  static PolarGrid between(Point centre, double least, double greatest) {
    double span = Math.log(greatest / least);
    int rows = Math.max(MIN_ROWS, (int) Math.ceil(span / SECTOR));
    return new PolarGrid(centre, least, span / rows, rows);
  }

  int size() {
    return rows * SECTORS;
  }

  /** The radius at a fractional row; whole numbers are the borders between rows. */
  double radius(double row) {
    return least * Math.exp(row * step);
  }

  double row(double radius) {
    return Math.log(radius / least) / step;
  }

  double middleRadius(int cell) {
    int row = cell / SECTORS;
    return radius(row + 0.5);
  }

  /** The cosine of the angle at a cell's middle. */
  static double cos(int cell) {
    return COS[cell % SECTORS];
  }

  static double sin(int cell) {
    return SIN[cell % SECTORS];
  }

  /** The area of a cell at this radius. */
  double area(double radius) {
    return radius * radius * step * SECTOR;
  }

  /** The angle of an offset from the centre, from 0 to 2π. */
  static double angle(double dx, double dy) {
    return Math.PI + Math.atan2(-dy, -dx);
  }

  static int sector(double angle) {
    return Math.min((int) (angle / SECTOR), SECTORS - 1);
  }

  /** The cell at a radius and angle, or the nearest one. */
  int cell(double radius, double angle) {
    return Math.max(0, Math.min((int) row(radius), rows - 1)) * SECTORS + sector(angle);
  }
}

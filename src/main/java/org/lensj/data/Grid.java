package org.lensj.data;

import org.jspecify.annotations.Nullable;
import org.lensj.report.BadInputException;
import org.lensj.sky.Distortion;
import org.lensj.sky.Frame;
import org.lensj.sky.Matrix2;
import org.lensj.sky.Point;
import org.lensj.sky.Pointing;
import org.lensj.sky.Region;
import org.lensj.sky.SkyProjection;
import org.lensj.sky.Wcs;
import org.lensj.sky.Zenithal;

/**
 * Square pixels on the plane. Pixel (i, j) has index j·nx + i, and j = 0 is the bottom row.
 *
 * @param pixel a pixel's side, in the unit
 * @param x0 the centre of the lower left pixel
 * @param y0 the same, in y
 * @param unit "arcmin" on the sky, else the data's own unit or "pixel"
 * @param sky where the plane's origin touches the sky, if the data have sky coordinates
 */
public record Grid(
    int nx, int ny, double pixel, double x0, double y0, String unit, @Nullable SkyProjection sky) {
  public static final int MIN_SIDE = 4;
  public static final int MAX_SIDE = 8192;
  public static final String ARCMIN = "arcmin";
  public static final String PIXEL = "pixel";

  public Grid {
    if (Math.min(nx, ny) < MIN_SIDE || Math.max(nx, ny) > MAX_SIDE) {
      throw new BadInputException(
          "A grid of "
              + nx
              + " x "
              + ny
              + " pixels is outside the limits of "
              + MIN_SIDE
              + " to "
              + MAX_SIDE
              + " a side. For a catalogue, change --pixel or --size.");
    }
    if (!(pixel > 0) || !Double.isFinite(pixel + x0 + y0)) {
      throw new BadInputException(
          "The pixel side must be a positive number and the origin finite, not "
              + pixel
              + " at ("
              + x0
              + ", "
              + y0
              + ").");
    }
  }

  /** An uncalibrated grid, whose lower left pixel is centred on (0, 0). */
  public static Grid ofPixels(int nx, int ny) {
    return new Grid(nx, ny, 1, 0, 0, PIXEL, null);
  }

  /** A grid centred on the plane's origin, in arcminutes if it is on the sky. */
  public static Grid centred(int nx, int ny, double pixel, @Nullable SkyProjection sky) {
    return new Grid(
        nx,
        ny,
        pixel,
        -pixel * (nx - 1) / 2,
        -pixel * (ny - 1) / 2,
        sky == null ? "unit" : ARCMIN,
        sky);
  }

  public int size() {
    return nx * ny;
  }

  /** The length of the longer side. */
  public double width() {
    return Math.max(nx, ny) * pixel;
  }

  public Point middle() {
    return new Point(x((nx - 1) / 2.0), y((ny - 1) / 2.0));
  }

  /** The x of a column, which may be fractional. */
  public double x(double column) {
    return x0 + column * pixel;
  }

  /** The y of a row, which may be fractional. */
  public double y(double row) {
    return y0 + row * pixel;
  }

  /** The fractional column of x; whole numbers are pixel centres. */
  public double column(double x) {
    return (x - x0) / pixel;
  }

  /** The fractional row of y; whole numbers are pixel centres. */
  public double row(double y) {
    return (y - y0) / pixel;
  }

  /** The index of the pixel that holds a point, or −1 outside the grid. */
  public int index(double x, double y) {
    double i = Math.floor(column(x) + 0.5);
    double j = Math.floor(row(y) + 0.5);
    return i >= 0 && i < nx && j >= 0 && j < ny ? (int) (j * nx + i) : -1;
  }

  /** The centre of the pixel with this index. */
  public Point centre(int index) {
    int row = index / nx;
    return new Point(x(index % nx), y(row));
  }

  /**
   * A position as users give it, in the plane: RA and Dec on the sky, else the plane's own x and y.
   */
  public Point locate(Point given) {
    return sky == null ? given : sky.toPlane(given.x(), given.y());
  }

  /** The grid as world coordinates, like those of any other image. */
  public Wcs wcs() {
    return new Wcs(
        new Point(column(0), row(0)),
        Distortion.NONE,
        sky == null ? new Matrix2(pixel, 0, 0, pixel) : new Matrix2(-pixel / 60, 0, 0, pixel / 60),
        new Point(0, 0),
        unit,
        sky == null
            ? null
            : new Pointing(
                Zenithal.TAN, Distortion.NONE, new Point(sky.ra(), sky.dec()), 180, Frame.ICRS));
  }

  /** The fraction of each pixel that lies inside a region: exact along x, and sampled along y. */
  public double[] coverage(Region region) {
    int lines = 8;
    double[] fraction = new double[size()];
    for (int line = 0; line < lines * ny; line++) {
      double[] cuts = region.crossings(y((line + 0.5) / lines - 0.5));
      for (int k = 0; k + 1 < cuts.length; k += 2) {
        double from = column(cuts[k]) + 0.5;
        double to = column(cuts[k + 1]) + 0.5;
        for (int i = (int) Math.max(0, from); i < Math.min(nx, to); i++) {
          fraction[line / lines * nx + i] += (Math.min(i + 1, to) - Math.max(i, from)) / lines;
        }
      }
    }
    return fraction;
  }

  /** The highest of a pixel and its neighbours; the first of them on a tie. */
  public int highestAround(double[] image, int p) {
    int best = p;
    for (int j = Math.max(p / nx - 1, 0); j <= Math.min(p / nx + 1, ny - 1); j++) {
      for (int i = Math.max(p % nx - 1, 0); i <= Math.min(p % nx + 1, nx - 1); i++) {
        int other = j * nx + i;
        if (image[other] > image[best] || (image[other] == image[best] && other < best)) {
          best = other;
        }
      }
    }
    return best;
  }
}

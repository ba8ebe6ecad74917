package org.lensj.io.fits;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/**
 * An image's world coordinates, as its header gives them: turned, mirrored or neither. Columns and
 * rows count from 0, with row 0 at the bottom, and whole numbers are pixel centres.
 *
 * @param reference the column and row at which the world coordinates are {@code value}
 * @param alongX the step in the plane from one column to the next
 * @param alongY the same for rows
 * @param type the header's CTYPE1
 * @param value the reference pixel's position in the plane, which is (0, 0) on the sky
 */
public record Wcs(
    Point reference,
    Point value,
    Point alongX,
    Point alongY,
    String unit,
    String type,
    @Nullable SkyProjection sky) {
  /** How far, in pixels, a grid may depart from the header's coordinates. */
  private static final double TOLERANCE = 0.1;

  private static final List<String> NEAR_TANGENT = List.of("SIN", "ARC", "STG", "ZEA");
  private static final Map<String, Double> ARCMINUTES =
      Map.of("arcmin", 1.0, "arcsec", 1 / 60.0, "mas", 1 / 6e4, "rad", 60 * 180 / Math.PI);

  /** The coordinates of a header, if it has any. */
  static Optional<Wcs> of(Cards cards) {
    boolean matrix = Stream.of("CD1_1", "CD1_2", "CD2_1", "CD2_2").anyMatch(cards::has);
    if (!matrix && Stream.of("CDELT1", "PC1_1", "PC1_2").noneMatch(cards::has)) {
      return Optional.empty();
    }
    double[] m = new double[4];
    double turn = Math.toRadians(cards.number("CROTA2", 0));
    double[] rotation = {Math.cos(turn), -Math.sin(turn), Math.sin(turn), Math.cos(turn)};
    boolean pc = Stream.of("PC1_1", "PC1_2", "PC2_1", "PC2_2").anyMatch(cards::has);
    for (int k = 0; k < 4; k++) {
      int i = k / 2 + 1;
      int j = k % 2 + 1;
      if (pc) {
        m[k] = cards.number("CDELT" + i, 1) * cards.number("PC" + i + "_" + j, i == j ? 1 : 0);
      } else if (matrix) {
        m[k] = cards.number("CD" + i + "_" + j, 0);
      } else {
        m[k] = cards.number("CDELT" + j, 1) * rotation[k];
      }
    }
    Point reference = new Point(cards.number("CRPIX1", 0) - 1, cards.number("CRPIX2", 0) - 1);
    double[] value = {cards.number("CRVAL1", 0), cards.number("CRVAL2", 0)};
    String type = cards.text("CTYPE1").toUpperCase(Locale.ROOT);
    String unit = cards.text("CUNIT1");
    if (type.equals("RA") || type.startsWith("RA-") || type.startsWith("DEC")) {
      int ra = type.startsWith("RA") ? 0 : 1;
      int dec = 1 - ra;
      double scale = ARCMINUTES.getOrDefault(unit.toLowerCase(Locale.ROOT), 60.0);
      SkyProjection sky = new SkyProjection(value[ra] * (scale / 60), value[dec] * (scale / 60));
      double pole = Math.toRadians(cards.number("LONPOLE", sky.dec() < 90 ? 180 : 0) - 180);
      Point[] steps = new Point[2];
      for (int j = 0; j < 2; j++) {
        double east = scale * m[2 * ra + j];
        double north = scale * m[2 * dec + j];
        steps[j] =
            new Point(
                -(east * Math.cos(pole) + north * Math.sin(pole)),
                north * Math.cos(pole) - east * Math.sin(pole));
      }
      return Optional.of(
          new Wcs(reference, new Point(0, 0), steps[0], steps[1], Grid.ARCMIN, type, sky));
    }
    String own = cards.has("LJUNIT") ? CardWriter.restore(cards.text("LJUNIT")) : unit;
    return Optional.of(
        new Wcs(
            reference,
            new Point(value[0], value[1]),
            new Point(m[0], m[2]),
            new Point(m[1], m[3]),
            own.isEmpty() ? "unit" : own,
            type,
            null));
  }

  /** The cards that {@link #of} reads back as this grid. */
  static void write(Grid grid, CardWriter cards) {
    SkyProjection sky = grid.sky();
    if (sky == null) {
      boolean standard =
          ARCMINUTES.containsKey(grid.unit())
              || List.of("deg", "pixel", "kpc", "Mpc").contains(grid.unit());
      axis(cards, 1, "X", standard ? grid.unit() : "", 1, grid.x0(), grid.pixel());
      axis(cards, 2, "Y", standard ? grid.unit() : "", 1, grid.y0(), grid.pixel());
      cards.text("LJUNIT", grid.unit(), "");
    } else {
      axis(cards, 1, "RA---TAN", "deg", grid.column(0) + 1, sky.ra(), -grid.pixel() / 60);
      axis(cards, 2, "DEC--TAN", "deg", grid.row(0) + 1, sky.dec(), grid.pixel() / 60);
      cards.value("LONPOLE", 180.0, "").text("RADESYS", "ICRS", "");
    }
  }

  static void axis(
      CardWriter cards, int n, String type, String unit, double pixel, double value, double step) {
    cards.text("CTYPE" + n, type, "");
    if (!unit.isEmpty()) {
      cards.text("CUNIT" + n, unit, "");
    }
    cards.value("CRPIX" + n, pixel, "").value("CRVAL" + n, value, "").value("CDELT" + n, step, "");
  }

  /** The column and row of RA and Dec in degrees, or of x and y where there is no sky. */
  public Point toPixel(Point world) {
    Point p = sky == null ? world : sky.toPlane(world.x(), world.y());
    double x = p.x() - value.x();
    double y = p.y() - value.y();
    return new Point(
        reference.x() + (x * alongY.y() - y * alongY.x()) / determinant(),
        reference.y() + (y * alongX.x() - x * alongX.y()) / determinant());
  }

  /** The reverse of {@link #toPixel}. */
  public Point toWorld(double column, double row) {
    Point p = inPlane(column, row);
    return sky == null ? p : sky.toSky(p.x(), p.y());
  }

  /**
   * The grid of an image of this size, or an error that names what keeps it from being one: north
   * must be up, east left, and the pixels square.
   */
  public Grid grid(int nx, int ny) {
    double pixel = Math.sqrt(Math.abs(determinant()));
    if (!(pixel > 0)) {
      throw new BadInputException("The header's pixel size (CDELT, CD or PC) is zero.");
    }
    checkProjection(nx, ny, pixel);
    double slack = 2 * TOLERANCE * pixel / Math.max(nx, ny);
    double width = Math.hypot(alongX.x(), alongX.y());
    double height = Math.hypot(alongY.x(), alongY.y());
    if (Math.abs(width - height) > 2 * slack) {
      throw refusal(
          "has pixels that are not square ("
              + Text.number(width, 5)
              + " x "
              + Text.number(height, 5)
              + " "
              + unit
              + ")");
    }
    if (determinant() < 0) {
      throw refusal("is mirrored");
    }
    if (Math.max(Math.abs(alongX.y()), Math.abs(alongY.x())) > slack || alongX.x() < 0) {
      throw refusal(
          "is rotated by "
              + Text.number(Math.toDegrees(Math.atan2(alongX.y(), alongX.x())))
              + " degrees");
    }
    Point centre = inPlane((nx - 1) / 2.0, (ny - 1) / 2.0);
    return new Grid(
        nx,
        ny,
        pixel,
        centre.x() - pixel * (nx - 1) / 2,
        centre.y() - pixel * (ny - 1) / 2,
        unit,
        sky);
  }

  Point inPlane(double column, double row) {
    double i = column - reference.x();
    double j = row - reference.y();
    return new Point(
        value.x() + i * alongX.x() + j * alongY.x(), value.y() + i * alongX.y() + j * alongY.y());
  }

  /** The same coordinates for pixels that were put in another order. */
  Wcs with(Point otherReference, Point otherX, Point otherY) {
    return new Wcs(otherReference, value, otherX, otherY, unit, type, sky);
  }

  /** Other zenithal projections depart from the tangent plane by at most θ³/2. */
  private void checkProjection(int nx, int ny, double pixel) {
    if (type.matches("[A-Z]L(ON|AT).*")) {
      throw refusal("is in '" + type + "', and not in RA and Dec");
    }
    String code = type.length() >= 8 ? type.substring(5) : "";
    if (sky == null || code.equals("TAN")) {
      return;
    }
    Point centre = inPlane(nx / 2.0, ny / 2.0);
    double reach = Math.hypot(centre.x(), centre.y()) + pixel * Math.hypot(nx, ny) / 2;
    double angle = Math.toRadians(reach / 60);
    if (!NEAR_TANGENT.contains(code) || reach * angle * angle / 2 > TOLERANCE * pixel) {
      throw refusal("has the projection '" + type + "'");
    }
  }

  private double determinant() {
    return alongX.x() * alongY.y() - alongX.y() * alongY.x();
  }

  private static BadInputException refusal(String fault) {
    return new BadInputException(
        "The image's WCS "
            + fault
            + ". LensJ needs square pixels on a tangent plane (TAN), with north up and east left."
            + " It reads a FITS file that is mirrored or turned by right angles (in ImageJ, use"
            + " Open Lensing FITS); reproject any other, or remove its WCS to work in pixels.");
  }
}

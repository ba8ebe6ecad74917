package org.lensj.catalog.cleaning;

import org.jspecify.annotations.Nullable;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.ColumnNames;
import org.lensj.catalog.columns.RaUnit;
import org.lensj.catalog.columns.Role;
import org.lensj.data.Bounds;
import org.lensj.data.Grid;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/** Takes the first two values of a row to the map's plane, and finds those that cannot be right. */
public final class PositionReader {
  /** The side in arcminutes up to which the tangent plane is true to 1%. */
  static final double FLAT_SKY = 10 * 60;

  private static final double WIDEST = 60 * 60;
  private static final double ARCMINUTE = Math.toRadians(1 / 60.0);

  private final RepeatedValues repeated;
  private final Bounds written;
  private final SkyUnits units;

  private final String unit;
  private final double up;

  private final double roughArea;
  private @Nullable SkyProjection sky;
  private Bounds field;
  private double sinDec;
  private double cosDec = 1;

  PositionReader(RowSample sample, ColumnChoice columns, RaUnit raUnit, Monitor monitor) {
    repeated = new RepeatedValues(sample, 0, 2);
    PositionSample positions =
        new PositionSample(
            sample,
            row ->
                Double.isFinite(row[0] + row[1])
                    && !Placeholders.matches(row[0])
                    && !Placeholders.matches(row[1])
                    && !repeated.holds(row));
    if (positions.isEmpty()) {
      throw new BadInputException(
          "No row has numbers for its position. The columns read were " + columns + ".");
    }
    Bounds asWritten = positions.box(p -> p, 0.01);
    written = asWritten.grown(asWritten.longer() / 10);
    boolean onSky =
        columns.has(Role.RA) && !isPlaneAfterAll(columns, raUnit, positions, asWritten, monitor);
    units = onSky ? SkyUnits.find(columns, raUnit, positions, monitor) : new SkyUnits(1, 1);
    sky = onSky ? positions.centre(units) : null;

    String declared = columns.has(Role.X) ? ColumnNames.unit(columns.column(Role.X)) : "";
    unit = onSky ? Grid.ARCMIN : declared.isEmpty() ? "unit" : declared;
    up = isFromImageJ(columns) ? -1 : 1;
    if (up < 0) {
      monitor.info(
          "These are ImageJ's measurements, whose Y runs down. The map's y is -Y, so that it looks like the image.");
    }
    Bounds most = positions.box(p -> place(p.x(), p.y()), 0.01);
    roughArea = most.width() * most.height();
    field = most.grown(1.5 * most.longer());
    if (onSky) {
      checkSpan(positions, most.longer(), monitor);
    }
  }

  private static boolean isFromImageJ(ColumnChoice columns) {
    return columns.has(Role.Y)
        && columns.has(Role.MAJOR)
        && columns.column(Role.Y).name().matches("YM?")
        && columns.column(Role.MAJOR).name().equals("Major");
  }

  /** With no header, positions that surround the origin or do not fit the sky are x and y. */
  private static boolean isPlaneAfterAll(
      ColumnChoice columns, RaUnit raUnit, PositionSample positions, Bounds box, Monitor monitor) {
    if (!columns.isAssumed(Role.RA) || !columns.isAssumed(Role.DEC) || raUnit != RaUnit.AUTO) {
      return false;
    }
    double span = positions.span(new SkyUnits(1, 1));
    boolean wide =
        Math.min(span, positions.fitHours() ? positions.span(new SkyUnits(15, 1)) : span)
            > 3 * FLAT_SKY;
    if (positions.fitDegrees() && !wide && !(box.left() < 0 && box.contains(0, 0))) {
      return false;
    }
    monitor.warn(
        "Columns 1 and 2 do not look like RA and Dec, so they were read as x (right) and y (up). Settle it with --x 1 --y 2, or --ra and --dec.");
    return true;
  }

  private void checkSpan(PositionSample positions, double span, Monitor monitor) {
    if (!positions.fitDegrees() && units.dec() == 1 || units.ra() == 15 && !positions.fitHours()) {
      throw new BadInputException(
          "Many rows are "
              + Fault.POSITION.wording
              + ", with RA in the unit '"
              + units.word()
              + "'. "
              + Fault.POSITION.advice);
    }
    if (!(span < WIDEST)) {
      throw new BadInputException(
          "The galaxies spread over more than 60 degrees, too far for one flat map. "
              + Fault.POSITION.advice
              + " Cut a survey into patches.");
    }
    if (span > FLAT_SKY) {
      monitor.warn(
          "The field is "
              + Text.number(span / 60, 2)
              + " degrees across. Beyond 10 degrees the flat sky distorts its edges by more than 1%.");
    }
  }

  /**
   * Moves the tangent point to the middle of the clean galaxies, so that it depends neither on the
   * rows that are dropped nor on the order of the others.
   */
  void centreOn(Bounds extent) {
    Point middle = extent.centre();
    if (sky != null && Double.isFinite(middle.x())) {
      Point centre = sky.toSky(middle.x(), middle.y());
      sky =
          new SkyProjection(
              Math.rint(1e4 * centre.x()) / 1e4 % 360, Math.rint(1e4 * centre.y()) / 1e4);
      sinDec = Math.sin(Math.toRadians(sky.dec()));
      cosDec = Math.cos(Math.toRadians(sky.dec()));
      field = field.moved(-middle.x(), -middle.y());
    }
  }

  public @Nullable SkyProjection sky() {
    return sky;
  }

  /** That of the box around most of the galaxies. */
  public double roughArea() {
    return roughArea;
  }

  public String unit() {
    return unit;
  }

  public String raUnit() {
    return units.word();
  }

  private Point place(double first, double second) {
    return sky == null
        ? new Point(first, up * second)
        : sky.toPlane(first * units.ra(), second * units.dec());
  }

  /** Sets the galaxy's position, or says why the row has none. */
  @Nullable Fault read(double[] row, Galaxy galaxy) {
    if (!written.contains(row[0], row[1])
        && (Placeholders.matches(row[0]) || Placeholders.matches(row[1]))) {
      return Fault.PLACEHOLDER;
    }
    if (repeated.holds(row)) {
      return Fault.PILE;
    }
    if (sky != null
        && (Math.abs(row[0] * units.ra()) > 720 || Math.abs(row[1] * units.dec()) > 90)) {
      return Fault.POSITION;
    }
    Point point = place(row[0], row[1]);
    galaxy.x = point.x();
    galaxy.y = point.y();
    return field.contains(galaxy.x, galaxy.y) ? null : Fault.STRAY;
  }

  /** Turns a shape from the galaxy's own north to the map's. */
  void turn(Galaxy galaxy) {
    // Meridians are straight lines through the pole, at (0, cot δ) in radians.
    double cos = cosDec - galaxy.y * ARCMINUTE * sinDec;
    double sin = galaxy.x * ARCMINUTE * sinDec;
    double norm = cos * cos + sin * sin;
    if (norm > 0) {
      double cos2 = (cos * cos - sin * sin) / norm;
      double sin2 = 2 * cos * sin / norm;
      double e1 = galaxy.e1;
      galaxy.e1 = cos2 * e1 - sin2 * galaxy.e2;
      galaxy.e2 = sin2 * e1 + cos2 * galaxy.e2;
    }
  }
}

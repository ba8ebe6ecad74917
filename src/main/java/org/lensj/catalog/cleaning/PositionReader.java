package org.lensj.catalog.cleaning;

import org.jspecify.annotations.Nullable;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.ColumnNames;
import org.lensj.catalog.columns.Placeholders;
import org.lensj.catalog.columns.RaUnit;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.catalog.columns.Role;
import org.lensj.data.Bounds;
import org.lensj.data.Grid;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/** Takes the first two values of a row to the map's plane, and finds those that cannot be right. */
public final class PositionReader implements Placing {
  /** The side in arcminutes up to which the tangent plane is true to 1%. */
  static final double FLAT_SKY = 10 * 60;

  private static final double WIDEST = 60 * 60;
  private static final double ARCMINUTE = Math.toRadians(1 / 60.0);

  private final RepeatedValues repeated;
  private final Bounds written;
  private final @Nullable SkyCoordinates coordinates;

  private final String unit;
  private final double up;

  private final double roughArea;
  private @Nullable SkyProjection sky;
  private Bounds field;
  private double sinDec;
  private double cosDec = 1;

  PositionReader(
      RowSample sample,
      ColumnChoice columns,
      ReadOptions options,
      @Nullable SkyCoordinates known,
      Monitor monitor) {
    RaUnit raUnit = options.raUnit();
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
        known != null
            || columns.has(Role.RA)
                && !isPlaneAfterAll(columns, raUnit, positions, asWritten, monitor);
    coordinates =
        known != null || !onSky
            ? known
            : new SkyCoordinates(
                SkyUnits.find(columns, raUnit, positions, monitor), columns, options, monitor);
    if (coordinates != null) {
      SkyProjection middle = positions.centre(coordinates.units());
      Point centre = coordinates.fromDegrees(middle.ra(), middle.dec());
      sky = new SkyProjection(centre.x(), centre.y());
    }

    String declared = columns.has(Role.X) ? ColumnNames.unit(columns.column(Role.X)) : "";
    unit = onSky ? Grid.ARCMIN : declared.isEmpty() ? "unit" : declared;
    up = isFromImageJ(columns) ? -1 : 1;
    if (up < 0) {
      monitor.info(
          "These are ImageJ's measurements, whose Y runs down. The map's y is -Y, so that it looks like the image.");
    }
    Bounds most = positions.box(p -> inPlane(p.x(), p.y()), 0.01);
    roughArea = most.width() * most.height();
    field = most.grown(1.5 * most.longer());
    if (coordinates != null) {
      checkSpan(coordinates.units(), positions, most.longer(), monitor);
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

  private static void checkSpan(
      SkyUnits units, PositionSample positions, double span, Monitor monitor) {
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
              + Fault.STRAY.advice
              + " If this is one field already: "
              + Fault.POSITION.advice);
    }
    if (span > FLAT_SKY) {
      monitor.warn(
          "The field is "
              + Text.number(span / 60, 2)
              + " degrees across. Beyond 10 degrees the flat sky distorts its edges by more than 1%. "
              + Fault.STRAY.advice);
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

  public @Nullable SkyCoordinates coordinates() {
    return coordinates;
  }

  private Point inPlane(double first, double second) {
    if (sky == null || coordinates == null) {
      return new Point(first, up * second);
    }
    Point place = coordinates.toIcrs(first, second);
    return sky.toPlane(place.x(), place.y());
  }

  @Override
  public @Nullable Fault place(double[] row, Galaxy galaxy) {
    if (!written.contains(row[0], row[1])
        && (Placeholders.matches(row[0]) || Placeholders.matches(row[1]))) {
      return Fault.PLACEHOLDER;
    }
    if (repeated.holds(row)) {
      return Fault.PILE;
    }
    if (sky == null || coordinates == null) {
      galaxy.x = row[0];
      galaxy.y = up * row[1];
    } else if (coordinates.isPossible(row[0], row[1])) {
      coordinates.convert(row, galaxy);
      Point point = sky.toPlane(galaxy.x, galaxy.y);
      galaxy.x = point.x();
      galaxy.y = point.y();
      turn(galaxy);
    } else {
      return Fault.POSITION;
    }
    return field.contains(galaxy.x, galaxy.y) ? null : Fault.STRAY;
  }

  /** Turns a shape from the galaxy's own north to the map's. */
  private void turn(Galaxy galaxy) {
    // Meridians are straight lines through the pole, at (0, cot δ) in radians.
    double cos = cosDec - galaxy.y * ARCMINUTE * sinDec;
    double sin = galaxy.x * ARCMINUTE * sinDec;
    double norm = cos * cos + sin * sin;
    if (norm > 0) {
      galaxy.turn((cos * cos - sin * sin) / norm, 2 * cos * sin / norm);
    }
  }
}

package org.lensj.catalog.cleaning;

import org.jspecify.annotations.Nullable;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.CutOut;
import org.lensj.catalog.columns.Frames;
import org.lensj.catalog.columns.Placeholders;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.catalog.columns.Role;
import org.lensj.catalog.selection.Circle;
import org.lensj.report.Monitor;
import org.lensj.sky.Frame;
import org.lensj.sky.Point;

/** Takes the positions as a table writes them, and the shapes measured there, to ICRS. */
public final class SkyCoordinates {
  private final SkyUnits units;
  private final Frame frame;
  private final Frame shapeFrame;
  private final boolean moves;
  private final boolean turns;

  SkyCoordinates(SkyUnits units, ColumnChoice columns, ReadOptions options, Monitor monitor) {
    this.units = units;
    frame = options.frame() == null ? columns.frame() : options.frame();
    shapeFrame =
        columns.has(Role.ANGLE) ? Frames.named(columns.column(Role.ANGLE)).orElse(frame) : frame;
    moves = !frame.agreesWithIcrs();
    turns = !shapeFrame.agreesWithIcrs();
    if (moves || turns) {
      monitor.info(
          "The positions were read as %s and the shapes as measured from the north of %s. Both were converted to ICRS."
              .formatted(frame, shapeFrame));
    }
  }

  /**
   * For a table that may be of any width.
   *
   * @param first its first rows
   * @param whole whether those are all, so that the field's shape can tell the unit of RA
   */
  public static SkyCoordinates ofSurvey(
      RowSample first, boolean whole, ColumnChoice columns, ReadOptions options, Monitor monitor) {
    PositionSample positions =
        new PositionSample(first, row -> Math.abs(row[0]) + Math.abs(row[1]) < 1e15);
    SkyUnits units =
        whole && !positions.isEmpty()
            ? SkyUnits.find(columns, options.raUnit(), positions, monitor)
            : SkyUnits.usual(columns.column(Role.RA), columns.column(Role.DEC), options.raUnit());
    return new SkyCoordinates(units, columns, options, monitor);
  }

  SkyUnits units() {
    return units;
  }

  public Frame frame() {
    return frame;
  }

  public String raUnit() {
    return units.word();
  }

  public Circle circle(CutOut around) {
    Point centre =
        moves ? frame.fromIcrs(around.ra(), around.dec()) : new Point(around.ra(), around.dec());
    return Circle.onSky(centre.x(), centre.y(), around.radius() / 60, units.ra(), units.dec());
  }

  boolean isPossible(double first, double second) {
    return Math.abs(first * units.ra()) <= 720 && Math.abs(second * units.dec()) <= 90;
  }

  /** Of a position in the table's frame, in degrees. */
  Point fromDegrees(double ra, double dec) {
    return moves ? frame.toIcrs(ra, dec) : new Point(ra, dec);
  }

  Point toIcrs(double first, double second) {
    return fromDegrees(first * units.ra(), second * units.dec());
  }

  /** Sets the galaxy's x and y to its RA and Dec, and turns its shape to the north of ICRS. */
  void convert(double[] row, Galaxy galaxy) {
    Point place = toIcrs(row[0], row[1]);
    galaxy.x = place.x();
    galaxy.y = place.y();
    if (turns) {
      Point own = shapeFrame.fromIcrs(place.x(), place.y());
      double angle = 2 * shapeFrame.turn(own.x(), own.y());
      galaxy.turn(Math.cos(angle), Math.sin(angle));
    }
  }

  /** Why a row of a survey has no position, where no field shows what is real. */
  @Nullable Fault fault(double[] row) {
    if (row[0] < 0 && Placeholders.matches(row[0])) {
      return Fault.PLACEHOLDER;
    }
    if (isPossible(row[0], row[1])) {
      return null;
    }
    return Placeholders.matches(row[0]) || Placeholders.matches(row[1])
        ? Fault.PLACEHOLDER
        : Fault.POSITION;
  }
}

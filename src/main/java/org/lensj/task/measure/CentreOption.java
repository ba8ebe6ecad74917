package org.lensj.task.measure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lensj.data.Grid;
import org.lensj.measure.Positions;
import org.lensj.measure.Samples;
import org.lensj.measure.peaks.Peak;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.report.UsageException;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;

/** Positions as users give and read them, and the centre to use when they give none. */
public final class CentreOption {
  static final Option<Point> CENTER =
      Option.position(
          "center",
          "Centre (RA,DEC or x,y)",
          "The centre, in degrees on the sky and otherwise in the data's units. Default: the ROI's"
              + " centroid, or with no ROI the strongest mass peak.");

  private CentreOption() {}

  /** --center in the plane, if it was given. */
  static Optional<Point> given(Arguments arguments, Grid grid, Monitor monitor) {
    return arguments.find(CENTER).map(centre -> checked(centre, grid, monitor));
  }

  /** A position as the user gave it, in the plane. It is refused if it is far from the field. */
  public static Point checked(Point given, Grid grid, Monitor monitor) {
    if (grid.sky() != null && Math.abs(given.y()) > 90) {
      throw new UsageException("--center must be RA,DEC in degrees, with DEC from -90 to 90.");
    }
    Point centre = grid.locate(given);
    if (grid.index(centre.x(), centre.y()) < 0) {
      Point middle = grid.middle();
      String message =
          "--center lies outside the field, whose middle is " + Positions.text(grid, middle) + ".";
      double distance = Math.hypot(centre.x() - middle.x(), centre.y() - middle.y());
      if (!(distance < grid.width())) {
        throw new BadInputException(message);
      }
      monitor.warn(message);
    }
    return centre;
  }

  /** --center, or else the centroid of what is drawn, or else the strongest peak. */
  static Point centre(Arguments arguments, Samples samples, Host host) {
    Grid grid = samples.grid();
    Optional<Point> given = given(arguments, grid, host.monitor());
    if (given.isPresent()) {
      return given.get();
    }
    List<Region> drawn = host.drawnRegions(grid);
    if (drawn.size() == 1) {
      Point centroid = drawn.get(0).centroid();
      host.monitor().info("Centre: " + Positions.text(grid, centroid) + ", the ROI's centroid.");
      return centroid;
    }
    Peak peak = Peak.strongest(samples);
    String message =
        "Centre: %s, the strongest peak (S/N %s). Noise helped to choose it, which biases the mass high; --center avoids that.";
    host.monitor()
        .info(message.formatted(Positions.text(grid, peak.position()), Text.number(peak.snr(), 2)));
    return peak.position();
  }

  /** A point of the plane as --center takes it. */
  public static Point shown(Grid grid, Point point) {
    return Positions.shown(grid, point);
  }

  /** Adds a centre to a row, as ra and dec or as x and y. */
  public static void put(Map<String, Object> row, Grid grid, Point point) {
    Point shown = shown(grid, point);
    row.put(grid.sky() == null ? "x" : "ra", shown.x());
    row.put(grid.sky() == null ? "y" : "dec", shown.y());
  }
}

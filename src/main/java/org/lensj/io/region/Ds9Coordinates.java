package org.lensj.io.region;

import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;
import org.lensj.sky.Frame;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;
import org.lensj.sky.Wcs;

/**
 * One of DS9's coordinate systems, and the way from its numbers to a grid's plane.
 *
 * @param frame null for the pixels of the image, which count from 1
 * @param image that on which the regions were drawn
 */
record Ds9Coordinates(@Nullable Frame frame, Wcs image, Grid grid) {
  private static final String UNSIGNED = "(?:\\d+\\.?\\d*|\\.\\d+)";
  private static final Pattern NUMBER =
      Pattern.compile("([-+]?" + UNSIGNED + "(?:e[-+]?\\d{1,2})?)([\"'drpi]?)");
  private static final Pattern SEXAGESIMAL =
      Pattern.compile("([-+]?)(\\d+)([:hd])(" + UNSIGNED + ")(?:[:m](" + UNSIGNED + ")?s?)?");

  /** A position, in degrees or pixels. */
  Point position(String first, String second) {
    if (frame == null) {
      return new Point(number(first, "pi"), number(second, "pi"));
    }
    Point position =
        new Point(degrees(first, !frame.equals(Frame.GALACTIC)), degrees(second, false));
    if (Math.abs(position.y()) > 90) {
      throw new BadInputException(Text.quoted(second) + " is no latitude");
    }
    return position;
  }

  /** A length, in arcminutes or pixels. */
  double length(String text) {
    boolean pixels = text.matches("(?i).*[pi]") || frame == null && text.matches(".*[\\d.]");
    if (!pixels && !image.onSky()) {
      throw new BadInputException(
          Text.quoted(text) + " is an angle, but the data are not on the sky");
    }
    double value = pixels ? number(text, "pi") : 60 * angle(text);
    if (value < 0) {
      throw new BadInputException(Text.quoted(text) + " is no length");
    }
    double pixel = image.nominalPixel();
    return pixels == (frame == null) ? value : pixels ? value * pixel : value / pixel;
  }

  /** In degrees. */
  static double angle(String text) {
    double value = number(text, "\"'dr");
    return switch (text.toLowerCase(Locale.ROOT).charAt(text.length() - 1)) {
      case '"' -> value / 3600;
      case '\'' -> value / 60;
      case 'r' -> Math.toDegrees(value);
      default -> value;
    };
  }

  /** From offsets about a position, along the image's axes or to the frame's west and north. */
  UnaryOperator<Point> about(Point centre) {
    SkyProjection tangent = new SkyProjection(centre.x(), centre.y());
    return p ->
        inPlane(
            frame == null
                ? new Point(centre.x() + p.x(), centre.y() + p.y())
                : tangent.toSky(p.x(), p.y()));
  }

  Point inPlane(Point position) {
    Point found =
        frame == null
            ? image.inPlane(grid.sky(), position.x() - 1, position.y() - 1)
            : grid.locate(frame.toIcrs(position.x(), position.y()));
    if (!Double.isFinite(found.x() + found.y())) {
      throw new BadInputException("the region lies on the other side of the sky from the data");
    }
    return found;
  }

  private static double degrees(String text, boolean colonsMeanHours) {
    Matcher parts = SEXAGESIMAL.matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      return angle(text);
    }
    double value =
        Double.parseDouble(parts.group(2))
            + Double.parseDouble(parts.group(4)) / 60
            + (parts.group(5) == null ? 0 : Double.parseDouble(parts.group(5)) / 3600);
    boolean hours = parts.group(3).equals("h") || parts.group(3).equals(":") && colonsMeanHours;
    return (parts.group(1).equals("-") ? -value : value) * (hours ? 15 : 1);
  }

  private static double number(String text, String units) {
    Matcher parts = NUMBER.matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches() || !units.contains(parts.group(2))) {
      throw new BadInputException(Text.quoted(text) + " is not a number in this coordinate system");
    }
    return Double.parseDouble(parts.group(1));
  }
}

package org.lensj.measure;

import org.lensj.data.Grid;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/** Points of a grid's plane as users give and read them: RA and Dec, or else x and y. */
public final class Positions {
  private Positions() {}

  public static Point shown(Grid grid, Point point) {
    SkyProjection sky = grid.sky();
    return sky == null ? point : sky.toSky(point.x(), point.y());
  }

  /** As {@code --center} takes it. */
  public static String text(Grid grid, Point point) {
    Point shown = shown(grid, point);
    int digits = grid.sky() == null ? 5 : 8;
    return Text.number(shown.x(), digits) + "," + Text.number(shown.y(), digits - 1);
  }
}

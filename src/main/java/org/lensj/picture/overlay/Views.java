package org.lensj.picture.overlay;

import org.lensj.data.Grid;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/** The part of a map's plane that a figure shows, as a grid of the figure's own pixels. */
public final class Views {
  private static final int LONGER_SIDE = 1200;

  private Views() {}

  /** What both the map's data and the sky image cover. */
  public static Grid common(Grid map, SmoothContours contours, SkyImage image) {
    Extent sky =
        image.chips().stream()
            .map(chip -> Reprojection.inPlane(chip, map))
            .reduce(Extent.EMPTY, Extent::with);
    Extent both = contours.extent().within(sky);
    if (both.isEmpty()) {
      SkyImage.Chip chip = image.chips().get(0);
      SkyProjection plane = map.sky();
      Point middle = map.middle();
      throw new BadInputException(
          "The map, about %s, has no data on the sky image, about %s. Give an image of the same field."
              .formatted(
                  text(plane == null ? middle : plane.toSky(middle.x(), middle.y())),
                  text(chip.wcs().toWorld(chip.nx() / 2.0, chip.ny() / 2.0))));
    }
    return of(map, both);
  }

  /** A square of this side about a point of the plane. */
  public static Grid square(Grid map, Point centre, double side) {
    return of(map, Extent.EMPTY.with(centre).widened(side / 2));
  }

  private static Grid of(Grid map, Extent extent) {
    double pixel = Math.max(extent.width(), extent.height()) / LONGER_SIDE;
    return new Grid(
        (int) Math.max(Grid.MIN_SIDE, Math.round(extent.width() / pixel)),
        (int) Math.max(Grid.MIN_SIDE, Math.round(extent.height() / pixel)),
        pixel,
        extent.left() + pixel / 2,
        extent.bottom() + pixel / 2,
        map.unit(),
        map.sky());
  }

  private static String text(Point world) {
    return Text.number(world.x(), 6) + ", " + Text.number(world.y(), 6);
  }
}

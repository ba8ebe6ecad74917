package org.lensj.fiji.action;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.data.Provenance;
import org.lensj.fiji.image.ImagePlanes;
import org.lensj.fiji.image.Pixels;
import org.lensj.fiji.image.Placement;
import org.lensj.report.UsageException;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.task.Option;
import org.lensj.task.Result;
import org.lensj.task.overlay.ContourOptions.Ink;

/**
 * Puts a result's peaks, centres and curves on the image that was measured.
 *
 * @param image null where a file was measured
 * @param measured the grid in whose plane the result lies, if it is not the image's
 */
record Marks(@Nullable ImagePlus image, @Nullable Grid measured, ImageJHost host) {
  enum Entries {
    NONE,
    POINTS,
    CIRCLES
  }

  static final Option<Entries> TO_MANAGER =
      Option.choice(
          "tomanager",
          "Add to ROI Manager",
          "Adds the peaks to the ROI Manager: as points, or as circles to weigh, whose radius is twice the smoothing and at least 3 pixels.",
          Entries.NONE);

  /** Returns the image if its overlay was changed. */
  @Nullable ImagePlus draw(Result result, boolean peaks) {
    if (peaks && host.arguments().changed(TO_MANAGER)) {
      if (image == null || GraphicsEnvironment.isHeadless()) {
        throw new UsageException("--tomanager needs a display, and the map as an open image.");
      }
      addToManager(result.markers(), image, host.arguments().get(TO_MANAGER));
    }
    if (image == null) {
      return null;
    }
    Placement placement = new Placement(image);
    Grid grid = placement.grid();
    UnaryOperator<Point> place =
        measured == null ? p -> Pixels.toImage(grid, p) : placement.from(measured);
    boolean markers = peaks || !result.markers().isEmpty();
    if (markers) {
      OverlayLayer.drawMarkers(image, peaks ? "peak" : "centre", result.markers(), place);
    }
    // A macro that keeps its own ROIs in the overlay counts on finding only those.
    boolean outlines =
        !result.outlines().isEmpty() && (host.viewer() != null || !OverlayLayer.hasOthers(image));
    if (outlines) {
      drawOutlines(result.outlines(), image, place);
    }
    return markers || outlines ? image : null;
  }

  private static void drawOutlines(
      List<Region> outlines, ImagePlus image, UnaryOperator<Point> place) {
    OverlayLayer layer = new OverlayLayer(image, "outline", Ink.WHITE, 1.5);
    for (Region region : outlines) {
      for (List<Point> ring : region.mapped(place).rings()) {
        List<Point> closed = new ArrayList<>(ring);
        closed.add(ring.get(0));
        layer.line(closed, region.name());
      }
    }
    layer.commit();
  }

  private static void addToManager(List<Result.Marker> peaks, ImagePlus map, Entries entries) {
    Grid grid = new Placement(map).grid();
    double smoothing = ImagePlanes.toPlanes(map).provenance().number(Provenance.SMOOTHING);
    double radius = Math.max(3, smoothing > 0 ? 2 * smoothing / grid.pixel() : 0);
    for (Result.Marker peak : peaks) {
      Point p = Pixels.toImage(grid, peak.position());
      // A point's whole coordinates are the centres of pixels.
      Roi roi =
          entries == Entries.POINTS
              ? new PointRoi(p.x() - 0.5, p.y() - 0.5)
              : new OvalRoi(p.x() - radius, p.y() - radius, 2 * radius, 2 * radius);
      roi.setName("peak " + peak.label());
      RoiManager.getRoiManager().add(roi, -1);
    }
  }
}

package org.lensj.fiji.action;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import ij.process.FloatPolygon;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.lensj.fiji.image.Rois;
import org.lensj.report.BadInputException;
import org.lensj.sky.Point;
import org.lensj.task.Option;

/** The areas that the user has drawn: the selection, the ROI Manager's entries or the overlay. */
public final class DrawnAreas {
  enum Source {
    AUTO,
    SELECTION,
    MANAGER,
    SELECTED,
    OVERLAY
  }

  static final Option<Source> ROIS =
      Option.choice(
          "rois",
          "Drawn areas",
          "Which drawn areas to use: the selection, the ROI Manager's selected entries, all its entries, or the overlay. auto takes the first of these that has any.",
          Source.AUTO);

  private DrawnAreas() {}

  /** For the dialog of a command that uses them, a sentence on what is drawn; else nothing. */
  public static String describe(Action action, ImagePlus image) {
    List<String> keys = action.options().stream().map(Option::key).toList();
    if (!keys.contains(ROIS.key())) {
      int points = keys.contains("haloes") ? points(image).size() : 0;
      return points == 0
          ? ""
          : " Haloes start at the selection's " + (points == 1 ? "point." : points + " points.");
    }
    List<String> found = new ArrayList<>();
    for (Source source :
        List.of(Source.SELECTION, Source.MANAGER, Source.SELECTED, Source.OVERLAY)) {
      long count = candidates(image, source).stream().filter(Rois::isArea).count();
      if (count > 0) {
        found.add(
            switch (source) {
              case MANAGER -> count + " in the ROI Manager";
              case SELECTED -> count + " of them selected";
              case OVERLAY -> count + " in the overlay";
              default -> "a selection";
            });
      }
    }
    return found.isEmpty() ? " No area is drawn." : " Drawn: " + String.join(", ", found) + ".";
  }

  static List<Roi> on(ImagePlus image, Source source) {
    List<Roi> areas = candidates(image, source).stream().filter(Rois::isArea).toList();
    if (areas.isEmpty() && source != Source.AUTO) {
      throw new BadInputException(
          "--rois "
              + source.name().toLowerCase(Locale.ROOT)
              + " finds no area. "
              + (source == Source.SELECTED
                  ? "Select entries in the ROI Manager."
                  : "Draw an oval, rectangle, polygon or freehand ROI on '"
                      + image.getTitle()
                      + "'."));
    }
    return areas;
  }

  /** The points of the selection, or else of the ROI Manager's selected entries, on the image. */
  static List<Point> points(ImagePlus image) {
    List<Roi> fresh = drawnAfresh(image);
    List<Point> points = new ArrayList<>();
    for (Roi roi : fresh.isEmpty() ? candidates(image, Source.SELECTED) : fresh) {
      FloatPolygon at = roi.getFloatPolygon();
      for (int k = 0; roi.getType() == Roi.POINT && k < at.npoints; k++) {
        // A point's whole coordinates are the centres of pixels.
        points.add(new Point(at.xpoints[k] + 0.5, at.ypoints[k] + 0.5));
      }
    }
    return points;
  }

  /** The selection, unless it only shows one of several entries selected in the ROI Manager. */
  private static List<Roi> drawnAfresh(ImagePlus image) {
    List<Roi> selected = candidates(image, Source.SELECTED);
    return candidates(image, Source.SELECTION).stream()
        .filter(roi -> selected.size() < 2 || !selected.contains(roi))
        .toList();
  }

  private static List<Roi> candidates(ImagePlus image, Source source) {
    // With no display, asking for a batch macro's manager would try to make one.
    RoiManager manager = GraphicsEnvironment.isHeadless() ? null : RoiManager.getInstance2();
    Overlay overlay = image.getOverlay();
    return switch (source) {
      case SELECTION -> Stream.ofNullable(image.getRoi()).toList();
      case MANAGER -> manager == null ? List.of() : List.of(manager.getRoisAsArray());
      case SELECTED ->
          manager == null || manager.selected() == 0
              ? List.of()
              : List.of(manager.getSelectedRoisAsArray());
      case OVERLAY ->
          overlay == null
              ? List.of()
              : Arrays.stream(overlay.toArray()).filter(roi -> !OverlayLayer.isOwn(roi)).toList();
      case AUTO ->
          Stream.of(
                  drawnAfresh(image),
                  candidates(image, Source.SELECTED),
                  candidates(image, Source.MANAGER),
                  candidates(image, Source.OVERLAY))
              .filter(rois -> rois.stream().anyMatch(Rois::isArea))
              .findFirst()
              .orElse(List.of());
    };
  }
}

package org.lensj.fiji.action;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.lensj.fiji.image.Rois;
import org.lensj.report.BadInputException;
import org.lensj.task.Option;

/** The areas that the user has drawn: the selection, the ROI Manager's entries or the overlay. */
public final class DrawnAreas {
  enum Source {
    AUTO,
    SELECTION,
    MANAGER,
    OVERLAY
  }

  static final Option<Source> ROIS =
      Option.choice(
          "rois",
          "Drawn areas",
          "Which drawn areas to use: the selection, every entry of the ROI Manager, or the overlay. auto takes the first of these that has any.",
          Source.AUTO);

  private DrawnAreas() {}

  /** For the dialog of a command that uses them, a sentence on what is drawn; else nothing. */
  public static String describe(Action action, ImagePlus image) {
    if (!action.options().contains(ROIS)) {
      return "";
    }
    List<String> found = new ArrayList<>();
    for (Source source : List.of(Source.SELECTION, Source.MANAGER, Source.OVERLAY)) {
      long count = candidates(image, source).stream().filter(Rois::isArea).count();
      if (count > 0) {
        found.add(
            source == Source.SELECTION
                ? "a selection"
                : count + " in the " + (source == Source.MANAGER ? "ROI Manager" : "overlay"));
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
              + " finds no area. Draw an oval, rectangle, polygon or freehand ROI on '"
              + image.getTitle()
              + "'.");
    }
    return areas;
  }

  private static List<Roi> candidates(ImagePlus image, Source source) {
    // With no display, asking for a batch macro's manager would try to make one.
    RoiManager manager = GraphicsEnvironment.isHeadless() ? null : RoiManager.getInstance2();
    Overlay overlay = image.getOverlay();
    return switch (source) {
      case SELECTION -> Stream.ofNullable(image.getRoi()).toList();
      case MANAGER -> manager == null ? List.of() : List.of(manager.getRoisAsArray());
      case OVERLAY ->
          overlay == null
              ? List.of()
              : Arrays.stream(overlay.toArray()).filter(roi -> !OverlayLayer.isOwn(roi)).toList();
      case AUTO ->
          Stream.of(Source.SELECTION, Source.MANAGER, Source.OVERLAY)
              .map(each -> candidates(image, each))
              .filter(rois -> rois.stream().anyMatch(Rois::isArea))
              .findFirst()
              .orElse(List.of());
    };
  }
}

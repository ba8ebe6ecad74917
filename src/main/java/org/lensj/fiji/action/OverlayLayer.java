package org.lensj.fiji.action;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.lensj.sky.Point;
import org.lensj.task.Result;
import org.lensj.task.overlay.ContourOptions.Ink;

/** One layer of LensJ's drawing on an overlay. It replaces its earlier self, and nothing else. */
final class OverlayLayer {
  private static final String PREFIX = "LensJ ";

  private final ImagePlus image;
  private final String layer;
  private final Color colour;
  private final double width;
  private final List<Roi> rois = new ArrayList<>();

  OverlayLayer(ImagePlus image, String layer, Ink ink, double width) {
    this.image = image;
    this.layer = PREFIX + layer;
    this.width = width;
    colour = ink.colour();
  }

  static boolean isOwn(Roi roi) {
    return roi.getName() != null
        && roi.getName().matches(PREFIX + "(contour|stick|peak|centre|outline)\\b.*");
  }

  /** Whether the image's overlay holds anything that LensJ did not draw. */
  static boolean hasOthers(ImagePlus image) {
    Overlay overlay = image.getOverlay();
    return overlay != null && !Arrays.stream(overlay.toArray()).allMatch(OverlayLayer::isOwn);
  }

  static void drawMarkers(
      ImagePlus image, String layer, List<Result.Marker> markers, UnaryOperator<Point> place) {
    OverlayLayer drawn = new OverlayLayer(image, layer, Ink.CYAN, 1.5);
    double radius = drawn.letterSize();
    for (Result.Marker marker : markers) {
      Point p = place.apply(marker.position());
      drawn.add(
          new OvalRoi(p.x() - radius, p.y() - radius, 2 * radius, 2 * radius), marker.label());
      // A shadow keeps it legible on a bright peak, where a dark patch would look like a hole.
      Point corner = new Point(p.x() + radius, p.y() + (layer.equals("peak") ? -2 : 0.6) * radius);
      drawn.text(
          marker.label(),
          new Point(corner.x() + radius / 12, corner.y() + radius / 12),
          Color.BLACK);
      drawn.text(marker.label(), corner, Color.WHITE);
    }
    drawn.commit();
  }

  /** Whether a point in the image's coordinates lies on it. */
  boolean shows(Point p) {
    return p.x() >= 0 && p.y() >= 0 && p.x() <= image.getWidth() && p.y() <= image.getHeight();
  }

  /** A line through points in the image's coordinates. */
  void line(List<Point> points, String detail) {
    float[] x = new float[points.size()];
    float[] y = new float[points.size()];
    for (int k = 0; k < x.length; k++) {
      // Unlike an area's, a line's whole coordinates are the centres of pixels.
      x[k] = (float) (points.get(k).x() - 0.5);
      y[k] = (float) (points.get(k).y() - 0.5);
    }
    add(new PolygonRoi(x, y, Roi.POLYLINE), detail);
  }

  /** The height of lettering, in the image's pixels. */
  private int letterSize() {
    return Math.max(1, Math.round(Math.max(image.getWidth(), image.getHeight()) / 34f));
  }

  private void text(String text, Point upperLeft, Color ink) {
    TextRoi label =
        new TextRoi(
            upperLeft.x(), upperLeft.y(), text, new Font(Font.SANS_SERIF, Font.BOLD, letterSize()));
    label.setAntiAlias(true);
    label.setStrokeColor(ink);
    label.setName(layer + " label");
    rois.add(label);
  }

  /** A bar of known length with its meaning, on a dark patch in the lower left corner. */
  void key(double length, String meaning) {
    double letter = letterSize();
    double middle = image.getHeight() - letter;
    Roi patch =
        new Roi(0.0, middle - letter, length + letter * (2 + 0.65 * meaning.length()), 2 * letter);
    patch.setName(layer + " key");
    patch.setFillColor(colour.equals(Color.BLACK) ? Color.WHITE : Color.BLACK);
    rois.add(patch);
    line(List.of(new Point(letter / 2, middle), new Point(letter / 2 + length, middle)), "key");
    text(meaning, new Point(letter + length, middle - 0.6 * letter), colour);
  }

  boolean isEmpty() {
    return rois.isEmpty();
  }

  /** Puts the layer on the image. */
  void commit() {
    Overlay overlay = Objects.requireNonNullElseGet(image.getOverlay(), Overlay::new);
    for (int n = overlay.size() - 1; n >= 0; n--) {
      Roi old = overlay.get(n);
      if (isOwn(old) && old.getName().startsWith(layer)) {
        overlay.remove(n);
      }
    }
    rois.forEach(overlay::add);
    image.setOverlay(overlay);
    image.setHideOverlay(false);
  }

  private void add(Roi roi, String detail) {
    roi.setName((layer + " " + detail).strip());
    roi.setStrokeColor(colour);
    roi.setUnscalableStrokeWidth(width);
    rois.add(roi);
  }
}

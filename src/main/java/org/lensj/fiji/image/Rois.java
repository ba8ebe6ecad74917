package org.lensj.fiji.image;

import ij.gui.ImageRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.gui.TextRoi;
import ij.process.FloatPolygon;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/** Area ROIs as regions of the plane, by their true outlines rather than the pixels they cover. */
public final class Rois {
  /** How far, in pixels, a polygon may depart from a curve. */
  private static final double FLATNESS = 0.002;

  private Rois() {}

  /** Text and pasted images count as rectangles in ImageJ, but nobody means to weigh them. */
  public static boolean isArea(Roi roi) {
    return roi.isArea() && !(roi instanceof TextRoi) && !(roi instanceof ImageRoi);
  }

  /** The areas among some ROIs, each under its own name or else its number. */
  public static List<Region> regions(List<Roi> rois, UnaryOperator<Point> toPlane) {
    List<Region> regions = new ArrayList<>();
    for (Roi roi : rois) {
      if (isArea(roi)) {
        String name = roi.getName();
        regions.add(
            Region.of(
                name == null || name.isBlank() ? "ROI " + (regions.size() + 1) : name,
                outlines(roi).stream().map(ring -> ring.stream().map(toPlane).toList()).toList()));
      }
    }
    return regions;
  }

  private static List<List<Point>> outlines(Roi roi) {
    Rectangle2D box = roi.getFloatBounds();
    if (roi.getType() == Roi.OVAL) {
      return Region.circle("oval", new Point(0, 0), 0.5)
          .mapped(
              p ->
                  new Point(
                      box.getCenterX() + p.x() * box.getWidth(),
                      box.getCenterY() + p.y() * box.getHeight()))
          .rings();
    }
    // An Area cuts an outline that crosses itself into rings that do not.
    List<List<Point>> rings = new ArrayList<>();
    double[] corner = new double[6];
    for (PathIterator path = new Area(shape(roi, box)).getPathIterator(null, FLATNESS);
        !path.isDone();
        path.next()) {
      int step = path.currentSegment(corner);
      if (step == PathIterator.SEG_MOVETO) {
        rings.add(new ArrayList<>());
      }
      if (step != PathIterator.SEG_CLOSE) {
        rings.get(rings.size() - 1).add(new Point(corner[0], corner[1]));
      }
    }
    return rings.stream().map(Rois::withoutRepeats).toList();
  }

  private static List<Point> withoutRepeats(List<Point> ring) {
    return IntStream.range(0, ring.size())
        .filter(k -> !ring.get(k).equals(ring.get((k + 1) % ring.size())))
        .mapToObj(ring::get)
        .toList();
  }

  private static Shape shape(Roi roi, Rectangle2D box) {
    if (roi instanceof ShapeRoi composite) {
      return AffineTransform.getTranslateInstance(roi.getXBase(), roi.getYBase())
          .createTransformedShape(composite.getShape());
    }
    if (roi.getType() == Roi.RECTANGLE) {
      int arc = roi.getCornerDiameter();
      return arc == 0
          ? box
          : new RoundRectangle2D.Double(
              box.getX(), box.getY(), box.getWidth(), box.getHeight(), arc, arc);
    }
    FloatPolygon polygon = roi.getFloatPolygon();
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (int k = 0; k < polygon.npoints; k++) {
      if (k == 0) {
        path.moveTo(polygon.xpoints[k], polygon.ypoints[k]);
      } else {
        path.lineTo(polygon.xpoints[k], polygon.ypoints[k]);
      }
    }
    return path;
  }
}

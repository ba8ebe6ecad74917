package org.lensj.picture;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import org.lensj.data.Grid;
import org.lensj.data.regrid.Interpolation;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/** A grid in a box of a figure, north up and east left. */
public record MapPanel(Figure figure, Rectangle box, Grid grid) {
  private static final Color CONTOUR = new Color(255, 255, 255, 150);

  /** An image in colours, which take a fraction of the range, so many pixels wide and high. */
  public static BufferedImage painted(
      double[] image, Grid grid, Range range, DoubleToIntFunction colours, int width, int height) {
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Interpolation between = new Interpolation(grid.nx(), grid.ny());
    int[] line = new int[width];
    for (int y = 0; y < height; y++) {
      double row = (1 - (y + 0.5) / height) * grid.ny() - 0.5;
      for (int x = 0; x < width; x++) {
        double column = (x + 0.5) / width * grid.nx() - 0.5;
        boolean seen = Double.isFinite(image[between.nearest(column, row)]);
        double value = seen ? between.linear(image, column, row) : Double.NaN;
        line[x] =
            Double.isFinite(value) ? colours.applyAsInt(range.fraction(value)) : MapPicture.NO_DATA;
      }
      picture.getRaster().setDataElements(0, y, width, 1, line);
    }
    return picture;
  }

  /** Where a point of the plane lies in the figure. */
  public Point2D place(Point point) {
    return new Point2D.Double(
        box.x + (grid.column(point.x()) + 0.5) / grid.nx() * box.width,
        box.getMaxY() - (grid.row(point.y()) + 0.5) / grid.ny() * box.height);
  }

  /** The lines at which an image has a value. */
  public Path2D contour(double[] image, double level) {
    Path2D path = new Path2D.Double();
    for (List<Point> line : Contours.trace(image, grid, level)) {
      for (int k = 0; k < line.size(); k++) {
        Point2D at = place(line.get(k));
        if (k == 0) {
          path.moveTo(at.getX(), at.getY());
        } else {
          path.lineTo(at.getX(), at.getY());
        }
      }
    }
    return path;
  }

  /** Draws contours in white. */
  public void contours(double[] image, double[] levels) {
    for (double level : levels) {
      figure.draw(contour(image, level), CONTOUR, 1.5);
    }
  }

  /** RA and Dec with a scale bar, or x and y. */
  public void axes() {
    Range x = new Range(grid.x(-0.5), grid.x(grid.nx() - 0.5));
    Range y = new Range(grid.y(-0.5), grid.y(grid.ny() - 0.5));
    SkyProjection sky = grid.sky();
    if (sky == null) {
      figure.bottomAxis(box, Ticks.linear(x), "x (" + grid.unit() + ")");
      figure.sideAxis(box, -1, Ticks.linear(y), "y (" + grid.unit() + ")");
      return;
    }
    figure.bottomAxis(
        box,
        Ticks.angles(t -> sky.toSky(x.low() + t * x.width(), y.low()).x(), true),
        "Right ascension");
    figure.sideAxis(
        box,
        -1,
        Ticks.angles(t -> sky.toSky(x.low(), y.low() + t * y.width()).y(), false),
        "Declination");
    scaleBar(x.width());
  }

  /** Below the map, where it hides nothing. */
  private void scaleBar(double fieldWidth) {
    double length = Ticks.roundDown(fieldWidth / 5);
    double y = box.getMaxY() + 80;
    double left = box.getMaxX() - length / fieldWidth * box.width;
    if (left - box.getCenterX() > 200) {
      figure.line(left, y, box.getMaxX(), y, Figure.INK, 5);
      figure.text(Text.number(length) + "′", left - 10, y, 1, Figure.SMALL, Figure.INK);
    }
  }

  /** A bar of this height to the right of the box. */
  public void colourBar(Range range, DoubleToIntFunction colours, String label, int height) {
    Rectangle bar = new Rectangle(box.x + box.width + 30, box.y, 34, height);
    BufferedImage ramp = new BufferedImage(1, height, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < height; y++) {
      ramp.setRGB(0, y, colours.applyAsInt(1 - (y + 0.5) / height));
    }
    figure.picture(ramp, bar);
    figure.frame(bar);
    figure.sideAxis(bar, 1, Ticks.linear(range), label);
  }
}

package org.lensj.picture.overlay;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import org.lensj.data.Grid;
import org.lensj.picture.Figure;
import org.lensj.picture.RasterFigure;
import org.lensj.picture.SvgFigure;
import org.lensj.picture.Ticks;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;
import org.lensj.sky.Point;

/** Mass contours over the sky, north up and east left, with axes and a scale bar. */
public final class OverlayPicture {
  private static final int LEFT = 210;
  private static final int RIGHT = 70;
  private static final int BOTTOM = 120;
  private static final int NARROWEST_PAGE = 900;
  private static final int INSET = 36;

  /** A width is given in screen pixels, and a figure is usually seen at half its size. */
  private static final double LINE_SCALE = 1.6;

  private final Grid view;
  private final BufferedImage sky;
  private final SmoothContours contours;
  private final Style style;
  private final Rectangle box;

  /**
   * All that is drawn over and around the sky.
   *
   * @param caption says what the contours are
   * @param kiloparsecs in one unit of the plane at the lens, or NaN
   * @param degrees whether the axes are in decimal degrees
   */
  public record Style(
      List<Double> levels,
      Color colour,
      double width,
      String title,
      String caption,
      double kiloparsecs,
      boolean degrees,
      Exposure exposure) {}

  public OverlayPicture(Grid view, SkyImage image, SmoothContours contours, Style style) {
    this.view = view;
    this.contours = contours;
    this.style = style;
    List<double[]> bands = image.bands().stream().map(band -> Reprojection.of(band, view)).toList();
    if (bands.stream().anyMatch(band -> Arrays.stream(band).allMatch(Double::isNaN))) {
      throw new BadInputException(
          "The sky image has no data in the field of the figure. Check that it shows the same place as the map.");
    }
    sky = style.exposure.develop(bands, view);
    box =
        new Rectangle(
            Math.max(LEFT, (NARROWEST_PAGE - view.nx()) / 2),
            style.title.isEmpty() ? 70 : 120,
            view.nx(),
            view.ny());
  }

  /** Where the sky lies on the page. */
  public Rectangle frame() {
    return new Rectangle(box);
  }

  public BufferedImage picture() {
    RasterFigure figure = new RasterFigure(pageWidth(), box.y + box.height + BOTTOM);
    draw(figure);
    return figure.image();
  }

  public String svg() {
    SvgFigure figure = new SvgFigure(pageWidth(), box.y + box.height + BOTTOM);
    draw(figure);
    return figure.svg();
  }

  /** Whether any contour passes through the view. */
  public boolean showsContours() {
    return style.levels.stream()
        .flatMap(level -> contours.at(level).stream())
        .flatMap(List::stream)
        .anyMatch(p -> view.index(p.x(), p.y()) >= 0);
  }

  private int pageWidth() {
    return Math.max(NARROWEST_PAGE, box.x + box.width + RIGHT);
  }

  private void draw(Figure figure) {
    Color ink = style.exposure.inverted() ? Color.BLACK : Color.WHITE;
    Color ground = style.exposure.inverted() ? Color.WHITE : Color.BLACK;
    double width = LINE_SCALE * style.width;
    figure.picture(sky, box);
    figure.clipped(
        box,
        () -> {
          dashed(figure, path(contours.outline(view)), faded(ink, 110), 1.5);
          for (double level : style.levels) {
            Path2D lines = path(contours.at(level));
            if (level < 0) {
              dashed(figure, lines, style.colour, width);
            } else {
              // A rim keeps the line in sight across a bright galaxy.
              figure.draw(lines, faded(ground, 90), width + 2);
              figure.draw(lines, style.colour, width);
            }
          }
          scaleBar(figure, ink, ground);
        });
    SkyAxes.draw(figure, box, view, style.degrees);
    if (!style.title.isEmpty()) {
      heading(figure, style.title, 42, Figure.TITLE, Figure.INK);
    }
    heading(figure, style.caption, box.y - 30, Figure.SMALL, Figure.FAINT);
  }

  /** Centred over the sky, and smaller if it would not fit the page. */
  private void heading(Figure figure, String text, int y, int size, Color colour) {
    double room = 2 * Math.min(box.getCenterX(), pageWidth() - box.getCenterX()) - 20;
    int fitted = (int) Math.max(8, Math.min(size, size * room / figure.width(text, size)));
    figure.text(text, box.getCenterX(), y, 0.5, fitted, colour);
  }

  private void scaleBar(Figure figure, Color ink, Color ground) {
    double quarter = view.nx() * view.pixel() / 4;
    boolean physical = style.kiloparsecs > 0;
    if (!physical && view.sky() == null) {
      return;
    }
    double perUnit = physical ? style.kiloparsecs : quarter < 1 ? 60 : 1;
    double round = Ticks.roundDown(quarter * perUnit);
    String label =
        physical
            ? round >= 1000 ? Text.number(round / 1000) + " Mpc" : Text.number(round) + " kpc"
            : Text.number(round) + (quarter < 1 ? "″" : "′");
    double length = round / perUnit / view.pixel();
    double wide = Math.max(length, figure.width(label, Figure.LABEL));
    double middle = box.x + INSET + wide / 2;
    double y = box.getMaxY() - INSET;
    figure.fill(
        new Rectangle2D.Double(middle - wide / 2 - 14, y - 50, wide + 28, 66), faded(ground, 120));
    figure.line(middle - length / 2, y, middle + length / 2, y, ink, 5);
    figure.text(label, middle, y - 26, 0.5, Figure.LABEL, ink);
  }

  private static void dashed(Figure figure, Path2D lines, Color colour, double width) {
    BasicStroke dashes =
        new BasicStroke(
            (float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {9, 7}, 0);
    figure.fill(dashes.createStrokedShape(lines), colour);
  }

  private static Color faded(Color colour, int alpha) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
  }

  private Path2D path(List<List<Point>> lines) {
    Path2D path = new Path2D.Double();
    for (List<Point> line : lines) {
      boolean seen = line.stream().anyMatch(p -> view.index(p.x(), p.y()) >= 0);
      for (int k = 0; seen && k < line.size(); k++) {
        double x = box.x + view.column(line.get(k).x()) + 0.5;
        double y = box.getMaxY() - view.row(line.get(k).y()) - 0.5;
        if (k == 0) {
          path.moveTo(x, y);
        } else {
          path.lineTo(x, y);
        }
      }
    }
    return path;
  }
}

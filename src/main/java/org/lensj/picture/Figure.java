package org.lensj.picture;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.lensj.picture.Ticks.Tick;
import org.lensj.report.BadInputException;

/** A white page with the lettering and axes that maps and charts share. */
final class Figure {
  static final Color INK = new Color(0x202020);
  static final Color FAINT = new Color(0x606060);
  static final int TITLE = 34;
  static final int LABEL = 28;
  static final int SMALL = 23;

  private static final int TICK = 9;

  private final BufferedImage image;
  private final Graphics2D graphics;

  Figure(int width, int height) {
    image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    try {
      graphics = image.createGraphics();
      width("0", SMALL);
    } catch (LinkageError | InternalError | RuntimeException e) {
      throw new BadInputException(
          "This Java cannot draw text. Install fontconfig and a font, or leave out --png.", e);
    }
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setBackground(Color.WHITE);
    graphics.clearRect(0, 0, width, height);
  }

  BufferedImage image() {
    return image;
  }

  void draw(Shape shape, Color colour, double thickness) {
    graphics.setColor(colour);
    graphics.setStroke(
        new BasicStroke((float) thickness, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    graphics.draw(shape);
  }

  void line(double x1, double y1, double x2, double y2, Color colour, double thickness) {
    draw(new Line2D.Double(x1, y1, x2, y2), colour, thickness);
  }

  void fill(Shape shape, Color colour) {
    graphics.setColor(colour);
    graphics.fill(shape);
  }

  /** A border just outside the box, so that it hides nothing. */
  void frame(Rectangle box) {
    draw(new Rectangle(box.x - 1, box.y - 1, box.width + 2, box.height + 2), INK, 2);
  }

  int width(String text, int size) {
    return graphics.getFontMetrics(font(size)).stringWidth(text);
  }

  /** Text centred on y, with x at a fraction of its width: 0 for its start, 1 for its end. */
  void text(String text, double x, double y, double anchor, int size, Color colour) {
    graphics.setFont(font(size));
    graphics.setColor(colour);
    graphics.drawString(text, (float) (x - anchor * width(text, size)), (float) (y + 0.36 * size));
  }

  /** A label that reads upwards, centred on a point. */
  void upright(String text, double x, double y) {
    AffineTransform before = graphics.getTransform();
    graphics.rotate(-Math.PI / 2, x, y);
    text(text, x, y, 0.5, LABEL, INK);
    graphics.setTransform(before);
  }

  void bottomAxis(Rectangle box, List<Tick> ticks, String title) {
    double y = box.getMaxY();
    double free = Double.NEGATIVE_INFINITY;
    for (Tick tick : ticks) {
      double x = box.x + tick.fraction() * box.width;
      double half = (width(tick.label(), SMALL) + SMALL) / 2.0;
      line(x, y, x, y + TICK, INK, 2);
      if (x - half > free) {
        text(tick.label(), x, y + TICK + SMALL, 0.5, SMALL, INK);
        free = x + half;
      }
    }
    text(title, box.getCenterX(), y + TICK + SMALL + 1.7 * LABEL, 0.5, LABEL, INK);
  }

  /** An axis on the left of the box (side −1) or on its right (side 1). */
  void sideAxis(Rectangle box, int side, List<Tick> ticks, String title) {
    double x = side < 0 ? box.x : box.getMaxX();
    double free = Double.POSITIVE_INFINITY;
    int widest = 0;
    for (Tick tick : ticks) {
      double y = box.getMaxY() - tick.fraction() * box.height;
      line(x, y, x + side * TICK, y, INK, 2);
      if (y < free) {
        text(tick.label(), x + side * (TICK + 6), y, side < 0 ? 1 : 0, SMALL, INK);
        widest = Math.max(widest, width(tick.label(), SMALL));
        free = y - 1.3 * SMALL;
      }
    }
    upright(title, x + side * (TICK + 6 + widest + LABEL), box.getCenterY());
  }

  private static Font font(int size) {
    return new Font(Font.SANS_SERIF, Font.PLAIN, size);
  }
}

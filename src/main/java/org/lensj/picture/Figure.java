package org.lensj.picture;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.lensj.picture.Ticks.Tick;

/** A white page, of pixels or of vectors, with the lettering and axes that figures share. */
public abstract sealed class Figure permits RasterFigure, SvgFigure {
  public static final Color INK = new Color(0x202020);
  public static final Color FAINT = new Color(0x606060);
  public static final int TITLE = 34;
  public static final int LABEL = 28;
  public static final int SMALL = 23;

  /** How far below the middle of a line of text its baseline lies, in units of its size. */
  static final double BASELINE = 0.36;

  private static final int TICK = 9;

  public abstract void draw(Shape shape, Color colour, double thickness);

  public abstract void fill(Shape shape, Color colour);

  /** An image, stretched to fill a box. */
  public abstract void picture(BufferedImage picture, Rectangle box);

  /** Does some drawing, of which only what lies inside a shape shows. */
  public abstract void clipped(Shape shape, Runnable drawing);

  public abstract int width(String text, int size);

  /** Text centred on y, with x at a fraction of its width: 0 for its start, 0.5, or 1. */
  public abstract void text(String text, double x, double y, double anchor, int size, Color colour);

  /** A label that reads upwards, centred on a point. */
  public abstract void upright(String text, double x, double y);

  public void line(double x1, double y1, double x2, double y2, Color colour, double thickness) {
    draw(new Line2D.Double(x1, y1, x2, y2), colour, thickness);
  }

  /** A border just outside the box, so that it hides nothing. */
  public void frame(Rectangle box) {
    draw(new Rectangle(box.x - 1, box.y - 1, box.width + 2, box.height + 2), INK, 2);
  }

  public void bottomAxis(Rectangle box, List<Tick> ticks, String title) {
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
  public void sideAxis(Rectangle box, int side, List<Tick> ticks, String title) {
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
}

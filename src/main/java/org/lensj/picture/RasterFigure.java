package org.lensj.picture;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import org.lensj.report.BadInputException;

/** A figure of pixels, for a PNG file or a window. */
public final class RasterFigure extends Figure {
  private final BufferedImage image;
  private final Graphics2D graphics;

  public RasterFigure(int width, int height) {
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
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.setBackground(Color.WHITE);
    graphics.clearRect(0, 0, width, height);
  }

  public BufferedImage image() {
    return image;
  }

  @Override
  public void draw(Shape shape, Color colour, double thickness) {
    graphics.setColor(colour);
    graphics.setStroke(
        new BasicStroke((float) thickness, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    graphics.draw(shape);
  }

  @Override
  public void fill(Shape shape, Color colour) {
    graphics.setColor(colour);
    graphics.fill(shape);
  }

  @Override
  public void picture(BufferedImage picture, Rectangle box) {
    graphics.drawImage(picture, box.x, box.y, box.width, box.height, null);
  }

  @Override
  public void clipped(Shape shape, Runnable drawing) {
    Shape before = graphics.getClip();
    graphics.clip(shape);
    drawing.run();
    graphics.setClip(before);
  }

  @Override
  public int width(String text, int size) {
    return graphics.getFontMetrics(font(size)).stringWidth(text);
  }

  @Override
  public void text(String text, double x, double y, double anchor, int size, Color colour) {
    graphics.setFont(font(size));
    graphics.setColor(colour);
    graphics.drawString(
        text, (float) (x - anchor * width(text, size)), (float) (y + BASELINE * size));
  }

  @Override
  public void upright(String text, double x, double y) {
    AffineTransform before = graphics.getTransform();
    graphics.rotate(-Math.PI / 2, x, y);
    text(text, x, y, 0.5, LABEL, INK);
    graphics.setTransform(before);
  }

  private static Font font(int size) {
    return new Font(Font.SANS_SERIF, Font.PLAIN, size);
  }
}

package org.lensj.picture;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A figure of vectors, for an SVG file or a page. It needs no font, and refers to no file. */
public final class SvgFigure extends Figure {
  /** A letter's width over its size: a little more than in the usual fonts. */
  private static final double LETTER = 0.56;

  private final int width;
  private final int height;
  private final StringBuilder body = new StringBuilder();

  public SvgFigure(int width, int height) {
    this.width = width;
    this.height = height;
  }

  /** The svg element, which is also a whole file in UTF-8. */
  public String svg() {
    return ("<svg xmlns=\"http://www.w3.org/2000/svg\""
            + " xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%1$s\" height=\"%2$s\""
            + " viewBox=\"0 0 %1$s %2$s\" font-family=\"Helvetica, Arial, sans-serif\""
            + " stroke-linejoin=\"round\">\n<rect width=\"%1$s\" height=\"%2$s\" fill=\"#fff\"/>\n"
            + "%3$s</svg>\n")
        .formatted(width, height, body);
  }

  @Override
  public void draw(Shape shape, Color colour, double thickness) {
    add(
        "<path d=\"%s\" fill=\"none\" %s stroke-width=\"%s\"/>",
        path(shape), paint("stroke", colour), number(thickness));
  }

  @Override
  public void fill(Shape shape, Color colour) {
    add("<path d=\"%s\" fill-rule=\"%s\" %s/>", path(shape), rule(shape), paint("fill", colour));
  }

  @Override
  public void picture(BufferedImage picture, Rectangle box) {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(picture, "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    add(
        "<image x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" preserveAspectRatio=\"none\""
            + " xlink:href=\"data:image/png;base64,%s\"/>",
        box.x, box.y, box.width, box.height, Base64.getEncoder().encodeToString(png.toByteArray()));
  }

  @Override
  public void clipped(Shape shape, Runnable drawing) {
    String path = path(shape);
    // The figures of one page share its names, so a name must stand for one shape.
    String name = "clip" + Integer.toHexString(path.hashCode()) + "-" + body.length();
    add(
        "<clipPath id=\"%1$s\"><path d=\"%2$s\" clip-rule=\"%3$s\"/></clipPath>"
            + "<g clip-path=\"url(#%1$s)\">",
        name, path, rule(shape));
    drawing.run();
    body.append("</g>\n");
  }

  @Override
  public int width(String text, int size) {
    return (int) Math.ceil(LETTER * size * text.length());
  }

  @Override
  public void text(String text, double x, double y, double anchor, int size, Color colour) {
    add(
        "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\" font-size=\"%s\" %s>%s</text>",
        number(x),
        number(y + BASELINE * size),
        anchor == 0 ? "start" : anchor == 1 ? "end" : "middle",
        size,
        paint("fill", colour),
        Markup.escaped(text));
  }

  @Override
  public void upright(String text, double x, double y) {
    add("<g transform=\"rotate(-90 %s %s)\">", number(x), number(y));
    text(text, x, y, 0.5, LABEL, INK);
    body.append("</g>\n");
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String element, Object... values) {
    body.append(element.formatted(values)).append('\n');
  }

  private static String paint(String attribute, Color colour) {
    String solid = "%s=\"#%06x\"".formatted(attribute, colour.getRGB() & 0xFFFFFF);
    return colour.getAlpha() == 255
        ? solid
        : "%s %s-opacity=\"%s\"".formatted(solid, attribute, number(colour.getAlpha() / 255.0));
  }

  private static String rule(Shape shape) {
    boolean evenOdd = shape.getPathIterator(null).getWindingRule() == PathIterator.WIND_EVEN_ODD;
    return evenOdd ? "evenodd" : "nonzero";
  }

  private static String path(Shape shape) {
    StringBuilder path = new StringBuilder();
    double[] at = new double[6];
    // In the order of PathIterator's kinds of segment.
    int[] numbers = {2, 2, 4, 6, 0};
    for (PathIterator steps = shape.getPathIterator(null); !steps.isDone(); steps.next()) {
      int kind = steps.currentSegment(at);
      path.append("MLQCZ".charAt(kind));
      for (int k = 0; k < numbers[kind]; k++) {
        path.append(k == 0 ? "" : " ").append(number(at[k]));
      }
    }
    return path.toString();
  }

  private static String number(double value) {
    long hundredths = Math.round(100 * Math.max(-1e6, Math.min(1e6, value)));
    return hundredths % 100 == 0
        ? String.valueOf(hundredths / 100)
        : String.valueOf(hundredths / 100.0);
  }
}

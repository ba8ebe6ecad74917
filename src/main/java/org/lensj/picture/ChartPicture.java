package org.lensj.picture;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.lensj.report.Chart;

/** Charts one below another, each with its legend at its side. */
public final class ChartPicture {
  private static final int WIDTH = 900;
  private static final int HEIGHT = 600;
  private static final int LEFT = 190;
  private static final int TOP = 80;
  private static final int BOTTOM = 120;
  private static final int KEY = 90;
  private static final Color GRID_LINE = new Color(0xE8E8E8);
  private static final int[] COLOURS = {
    0x1B5FA8, 0xD9631E, 0x1F9160, 0xB04A9E, 0x303030, 0x4FB0DE, 0xC9A114, 0x8A5A3C, 0xE8788A,
    0x8C8C8C
  };

  private final Figure figure;
  private final Rectangle box;
  private final ChartScale across;
  private final ChartScale up;

  private ChartPicture(Figure figure, Rectangle box, Chart chart, ChartScale up) {
    this.figure = figure;
    this.box = box;
    across = ChartScale.horizontal(chart);
    this.up = up;
  }

  public static BufferedImage render(List<Chart> charts) {
    Figure ruler = new RasterFigure(1, 1);
    int legend =
        charts.stream()
            .flatMap(chart -> chart.series().stream())
            .mapToInt(series -> ruler.width(series.label(), Figure.SMALL))
            .max()
            .orElse(0);
    int pitch = TOP + HEIGHT + BOTTOM;
    RasterFigure figure =
        new RasterFigure(LEFT + WIDTH + KEY + Math.min(legend, WIDTH) + 30, pitch * charts.size());
    for (int c = 0; c < charts.size(); c++) {
      Chart chart = charts.get(c);
      Rectangle box = new Rectangle(LEFT, c * pitch + TOP, WIDTH, HEIGHT);
      new ChartPicture(figure, box, chart, ChartScale.vertical(chart))
          .draw(chart, box.getMaxX(), box.y + 20);
      figure.text(chart.title(), box.x, box.y - TOP / 2.0, 0, Figure.TITLE, Figure.INK);
    }
    return figure.image();
  }

  /** The colour of a chart's series, counted from 0. */
  public static Color colour(int series) {
    return new Color(COLOURS[series % COLOURS.length]);
  }

  /** Draws a chart that falls to the right in a box, with its legend in the free corner. */
  public static void drawFalling(Figure figure, Rectangle box, Chart chart) {
    int legend =
        chart.series().stream()
            .mapToInt(s -> figure.width(s.label(), Figure.SMALL))
            .max()
            .orElse(0);
    double left = box.getMaxX() - KEY - legend - 10;
    double depth = 30 + 1.6 * Figure.SMALL * chart.series().size();
    ChartScale up = ChartScale.clearing(chart, (left - box.x) / box.width, 1 - depth / box.height);
    new ChartPicture(figure, box, chart, up).draw(chart, left, box.y + 32);
  }

  private void draw(Chart chart, double legendLeft, double legendTop) {
    drawGrid();
    chart.bands().forEach(band -> drawBand(band, chart.series().get(band.series()).x()));
    for (int s = 0; s < chart.series().size(); s++) {
      Chart.Series series = chart.series().get(s);
      double[] error = series.error();
      double keyX = legendLeft + KEY / 2.0;
      double keyY = legendTop + 1.6 * Figure.SMALL * s;
      if (error == null) {
        drawLine(series, colour(s));
        figure.line(keyX - 20, keyY, keyX + 20, keyY, colour(s), 3);
      } else {
        drawPoints(series, error, colour(s));
        dot(keyX, keyY, colour(s));
      }
      figure.text(series.label(), legendLeft + KEY - 10, keyY, 0, Figure.SMALL, Figure.INK);
    }
    figure.frame(box);
    figure.bottomAxis(box, across.ticks(), chart.x().label());
    figure.sideAxis(box, -1, up.ticks(), chart.y().label());
  }

  private void drawBand(Chart.Band band, double[] at) {
    Path2D path = new Path2D.Double();
    path.moveTo(x(at[0]), y(band.low()[0]));
    for (int k = 0; k < at.length; k++) {
      path.lineTo(x(at[k]), y(band.high()[k]));
    }
    for (int k = at.length - 1; k >= 0; k--) {
      path.lineTo(x(at[k]), y(band.low()[k]));
    }
    figure.fill(path, new Color(colour(band.series()).getRGB() & 0xFFFFFF | 0x40000000, true));
  }

  private void drawGrid() {
    for (Ticks.Tick tick : across.ticks()) {
      double x = box.x + tick.fraction() * box.width;
      figure.line(x, box.y, x, box.getMaxY(), GRID_LINE, 1.5);
    }
    for (Ticks.Tick tick : up.ticks()) {
      double y = box.getMaxY() - tick.fraction() * box.height;
      figure.line(box.x, y, box.getMaxX(), y, GRID_LINE, 1.5);
    }
    if (y(0) > box.y && y(0) < box.getMaxY()) {
      figure.line(box.x, y(0), box.getMaxX(), y(0), Figure.FAINT, 1.5);
    }
  }

  private void drawLine(Chart.Series series, Color colour) {
    Path2D path = new Path2D.Double();
    boolean joined = false;
    for (int k = 0; k < series.x().length; k++) {
      double x = x(series.x()[k]);
      double y = y(series.y()[k]);
      boolean visible = Double.isFinite(x + y);
      if (visible && joined) {
        path.lineTo(x, y);
      } else if (visible) {
        path.moveTo(x, y);
      }
      joined = visible;
    }
    figure.draw(path, colour, 3);
  }

  private void drawPoints(Chart.Series series, double[] error, Color colour) {
    for (int k = 0; k < error.length; k++) {
      double x = x(series.x()[k]);
      double y = y(series.y()[k]);
      double top = y(series.y()[k] + error[k]);
      double bottom = y(series.y()[k] - error[k]);
      if (Double.isFinite(x + top)) {
        // On a logarithmic axis, a bar that reaches zero runs off the bottom.
        figure.line(x, top, x, Double.isFinite(bottom) ? bottom : box.getMaxY(), colour, 2);
      }
      if (Double.isFinite(x + y)) {
        dot(x, y, colour);
      }
    }
  }

  private void dot(double x, double y, Color colour) {
    figure.fill(new Ellipse2D.Double(x - 7, y - 7, 14, 14), colour);
  }

  private double x(double value) {
    return box.x + across.fraction(value) * box.width;
  }

  private double y(double value) {
    return box.getMaxY() - up.fraction(value) * box.height;
  }
}

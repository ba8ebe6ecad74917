package org.lensj.picture.page;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.lensj.data.Grid;
import org.lensj.measure.mass.Percentiles;
import org.lensj.numerics.GaussianBlur;
import org.lensj.picture.ChartPicture;
import org.lensj.picture.Figure;
import org.lensj.picture.MapPanel;
import org.lensj.picture.Range;
import org.lensj.picture.Ticks;

/** A posterior: each parameter's histogram, and each pair's regions of 68% and 95%. */
final class CornerPlot {
  static final int BINS = 28;

  private static final int CELL = 190;
  private static final int SMALLEST_SIDE = 620;
  private static final int GAP = 14;
  private static final int LEFT = 130;
  private static final int TOP = 20;
  private static final int BOTTOM = 110;

  /** A pair's density is counted in so many cells a side, and blurred by a few. */
  private static final int CELLS = 64;

  private static final double BLUR = 2;

  /** One axis, with the samples along it. */
  record Parameter(String label, double[] samples, Range range) {
    Parameter(String label, double[] samples) {
      this(label, samples, extent(samples));
    }

    private static Range extent(double[] samples) {
      Range most =
          Range.spanning(StatUtils.percentile(samples, 0.3), StatUtils.percentile(samples, 99.7));
      double margin = most.width() / 10;
      double low = most.low() - margin;
      return new Range(most.low() >= 0 ? Math.max(0, low) : low, most.high() + margin);
    }

    /** The share of the samples in each of {@link #BINS} bins of the range. */
    double[] histogram() {
      double[] shares = new double[BINS];
      for (double sample : samples) {
        int bin = (int) Math.floor(range.fraction(sample) * BINS);
        if (bin >= 0 && bin < BINS) {
          shares[bin] += 1.0 / samples.length;
        }
      }
      return shares;
    }
  }

  private CornerPlot() {}

  static Panel of(List<Parameter> parameters) {
    int count = parameters.size();
    int pitch = Math.max(CELL, SMALLEST_SIDE / count);
    return new Panel(
        LEFT + count * pitch + GAP,
        TOP + count * pitch + BOTTOM - GAP,
        (figure, left, top) -> {
          for (int row = 0; row < count; row++) {
            for (int column = 0; column <= row; column++) {
              Rectangle box =
                  new Rectangle(
                      left + LEFT + column * pitch,
                      top + TOP + row * pitch,
                      pitch - GAP,
                      pitch - GAP);
              Parameter across = parameters.get(column);
              Parameter up = parameters.get(row);
              if (row == column) {
                histogram(figure, box, across);
              } else {
                figure.clipped(box, () -> regions(figure, box, across, up));
              }
              figure.frame(box);
              if (row == count - 1) {
                figure.bottomAxis(box, ticks(across), across.label());
              }
              if (column == 0 && row > 0) {
                figure.sideAxis(box, -1, ticks(up), up.label());
              }
            }
          }
        });
  }

  /** A few, and none so near an end that its label would meet the next box's. */
  private static List<Ticks.Tick> ticks(Parameter parameter) {
    List<Ticks.Tick> all =
        Ticks.linear(parameter.range()).stream()
            .filter(tick -> tick.fraction() > 0.07 && tick.fraction() < 0.93)
            .toList();
    List<Ticks.Tick> few = new ArrayList<>();
    int stride = (all.size() + 2) / 3;
    for (int k = (all.size() - 1) % Math.max(1, stride) / 2; k < all.size(); k += stride) {
      few.add(all.get(k));
    }
    return few;
  }

  private static void histogram(Figure figure, Rectangle box, Parameter parameter) {
    double[] shares = parameter.histogram();
    double tallest = 1.1 * StatUtils.max(shares);
    Path2D steps = new Path2D.Double();
    steps.moveTo(box.x, box.getMaxY());
    for (int bin = 0; bin < BINS; bin++) {
      double y = box.getMaxY() - shares[bin] / tallest * box.height;
      steps.lineTo(box.x + (double) bin / BINS * box.width, y);
      steps.lineTo(box.x + (bin + 1.0) / BINS * box.width, y);
    }
    steps.lineTo(box.getMaxX(), box.getMaxY());
    Percentiles marks = Percentiles.of(parameter.samples());
    double[] at =
        Arrays.stream(new double[] {marks.low(), marks.median(), marks.high()})
            .map(value -> box.x + parameter.range().fraction(value) * box.width)
            .toArray();
    figure.fill(steps, shade(50));
    figure.clipped(
        new Rectangle2D.Double(at[0], box.y, at[2] - at[0], box.height),
        () -> figure.fill(steps, shade(110)));
    figure.draw(steps, shade(255), 2);
    figure.line(at[1], box.y, at[1], box.getMaxY(), Figure.INK, 1.5);
  }

  private static void regions(Figure figure, Rectangle box, Parameter across, Parameter up) {
    // A border of empty cells, outside the box, closes every contour.
    int side = CELLS + 2;
    double[] counts = new double[side * side];
    for (int s = 0; s < across.samples().length; s++) {
      int i = (int) Math.floor(across.range().fraction(across.samples()[s]) * CELLS);
      int j = (int) Math.floor(up.range().fraction(up.samples()[s]) * CELLS);
      if (Math.min(i, j) >= 0 && Math.max(i, j) < CELLS) {
        counts[(j + 1) * side + i + 1]++;
      }
    }
    double[] density = new GaussianBlur(side, side, BLUR).apply(counts);
    for (int k = 0; k < side; k++) {
      density[k] = 0;
      density[side * k] = 0;
      density[side * k + side - 1] = 0;
      density[side * (side - 1) + k] = 0;
    }
    Rectangle bordered = new Rectangle(box);
    int cell = Math.round((float) box.width / CELLS);
    bordered.grow(cell, cell);
    MapPanel panel = new MapPanel(figure, bordered, Grid.ofPixels(side, side));
    for (double share : new double[] {0.95, 0.68}) {
      Path2D region =
          panel.contour(density, level(density, counts, share * across.samples().length));
      region.setWindingRule(Path2D.WIND_EVEN_ODD);
      figure.fill(region, shade(share > 0.9 ? 50 : 110));
      figure.draw(region, shade(255), 1.5);
    }
  }

  /** The density above which so many samples lie. Counting them undoes what the blur spreads. */
  private static double level(double[] density, double[] counts, double wanted) {
    double low = 0;
    double high = StatUtils.max(density);
    for (int step = 0; step < 30; step++) {
      double middle = (low + high) / 2;
      double held = 0;
      for (int p = 0; p < density.length; p++) {
        held += density[p] > middle ? counts[p] : 0;
      }
      if (held > wanted) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static Color shade(int opacity) {
    return new Color(ChartPicture.colour(0).getRGB() & 0xFFFFFF | opacity << 24, true);
  }
}

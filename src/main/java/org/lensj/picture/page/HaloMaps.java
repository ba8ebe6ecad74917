package org.lensj.picture.page;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleToIntFunction;
import java.util.function.ToDoubleFunction;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.measure.density.FitMaps;
import org.lensj.measure.mass.WeighedHalo;
import org.lensj.measure.mass.Weighing;
import org.lensj.picture.ColourMap;
import org.lensj.picture.Contours;
import org.lensj.picture.Figure;
import org.lensj.picture.MapPanel;
import org.lensj.picture.MapPicture;
import org.lensj.picture.Range;

/** The maps of a fit with its haloes marked. A wide field is cut down to their surroundings. */
final class HaloMaps {
  static final int WIDTH = 1000;

  /** The S/N maps' colours reach this far each way. */
  private static final double SIGNIFICANCE = 5;

  /** The maps reach this many times r200 from each halo. */
  private static final double REACH = 2.5;

  private static final int SIDE = 660;
  private static final int LEFT = 160;
  private static final int TOP = 20;
  private static final int BOTTOM = 110;
  private static final int LOWEST = 500;

  private final FitMaps maps;
  private final Weighing fit;
  private final Grid whole;
  private final Grid grid;

  HaloMaps(FitMaps maps, Weighing fit) {
    this.maps = maps;
    this.fit = fit;
    whole = maps.data().grid();
    int[] columns = span(halo -> whole.column(halo.centre().x()), whole.nx());
    int[] rows = span(halo -> whole.row(halo.centre().y()), whole.ny());
    grid =
        new Grid(
            columns[1] - columns[0],
            rows[1] - rows[0],
            whole.pixel(),
            whole.x(columns[0]),
            whole.y(rows[0]),
            whole.unit(),
            whole.sky());
  }

  /** The first pixel to show along an axis, and the one after the last. */
  private int[] span(ToDoubleFunction<WeighedHalo> place, int pixels) {
    double first = pixels;
    double end = 0;
    for (WeighedHalo halo : fit.haloes()) {
      double reach = Math.max(REACH * radius(halo), 12 * maps.smoothing()) / whole.pixel();
      first = Math.min(first, Math.max(0, place.applyAsDouble(halo) - reach));
      end = Math.max(end, Math.min(pixels, place.applyAsDouble(halo) + reach + 1));
    }
    return end - first > Grid.MIN_SIDE ? new int[] {(int) first, (int) end} : new int[] {0, pixels};
  }

  private double radius(WeighedHalo halo) {
    return halo.r200() / fit.plane().megaparsecs();
  }

  private double[] cut(double[] image) {
    double[] part = new double[grid.size()];
    Arrays.setAll(part, p -> image[whole.index(grid.centre(p).x(), grid.centre(p).y())]);
    return part;
  }

  /** That of a map's panel, which the charts beside it share. */
  int height() {
    return TOP + plot().height + BOTTOM;
  }

  /** Where a chart lies in such a panel. */
  Rectangle plot() {
    return new Rectangle(
        140, TOP, WIDTH - 170, Math.max(LOWEST, MapPicture.fitted(grid, SIDE).height));
  }

  double smoothing() {
    return maps.smoothing();
  }

  /** The S/N at which {@link #mass} has contours. */
  double[] levels() {
    return Contours.significanceLevels(cut(maps.data().image(Planes.SNR)));
  }

  /** The lowest and highest S/N that the haloes leave. */
  Range residualRange() {
    return Range.whole(cut(maps.residual().image(Planes.SNR)));
  }

  Panel mass() {
    double[] kappa = cut(maps.data().first());
    double[] snr = cut(maps.data().image(Planes.SNR));
    return panel(
        kappa,
        Range.forDisplay(kappa),
        ColourMap::rgb,
        "Convergence κ, less its mean",
        panel -> {
          panel.contours(snr, levels());
          mark(panel, new Color(0x7FE9FF), new Color(0x0B2540));
        });
  }

  Panel residual() {
    return significance(cut(maps.residual().image(Planes.SNR)), "Residual S/N");
  }

  Panel bMode() {
    double[] snr = cut(maps.residual().image(Planes.BMODE));
    double[] error = cut(maps.data().image(Planes.ERROR));
    Arrays.setAll(snr, p -> snr[p] / error[p]);
    return significance(snr, "B mode S/N");
  }

  private Panel significance(double[] snr, String label) {
    return panel(
        snr,
        new Range(-SIGNIFICANCE, SIGNIFICANCE),
        ColourMap::diverging,
        label,
        panel -> {
          for (double level : List.of(-3.0, 3.0)) {
            panel.figure().draw(panel.contour(snr, level), Figure.INK, 1.5);
          }
          mark(panel, Figure.INK, Color.WHITE);
        });
  }

  private Panel panel(
      double[] image,
      Range range,
      DoubleToIntFunction colours,
      String label,
      Consumer<MapPanel> over) {
    return new Panel(
        WIDTH,
        height(),
        (figure, left, top) -> {
          Rectangle box = MapPicture.fitted(grid, SIDE);
          box.setLocation(
              left + LEFT + (SIDE - box.width) / 2, top + TOP + (plot().height - box.height) / 2);
          MapPanel panel = new MapPanel(figure, box, grid);
          figure.picture(MapPanel.painted(image, grid, range, colours, box.width, box.height), box);
          figure.clipped(box, () -> over.accept(panel));
          figure.frame(box);
          panel.axes();
          panel.colourBar(range, colours, label, Math.max(box.height, SIDE / 2));
        });
  }

  /** Whether its r200 is drawn: not where that would hold another halo, or miss the map. */
  boolean circled(WeighedHalo halo) {
    return halo.detected()
        && radius(halo) < grid.width() / Math.sqrt(2)
        && fit.haloes().stream().filter(other -> distance(halo, other) < radius(halo)).count() == 1;
  }

  private static double distance(WeighedHalo a, WeighedHalo b) {
    return Math.hypot(a.centre().x() - b.centre().x(), a.centre().y() - b.centre().y());
  }

  /** A cross on each halo, a dashed circle at its r200, and its number if there are several. */
  private void mark(MapPanel panel, Color ink, Color rim) {
    Figure figure = panel.figure();
    double zoom = panel.box().width / (grid.nx() * grid.pixel());
    for (int h = 0; h < fit.haloes().size(); h++) {
      WeighedHalo halo = fit.haloes().get(h);
      Point2D at = panel.place(halo.centre());
      double x = at.getX();
      double y = at.getY();
      if (circled(halo)) {
        figure.fill(dashed(disc(x, y, zoom * radius(halo))), ink);
      }
      Path2D cross = new Path2D.Double();
      cross.moveTo(x - 11, y);
      cross.lineTo(x + 11, y);
      cross.moveTo(x, y - 11);
      cross.lineTo(x, y + 11);
      figure.draw(cross, ink, 6);
      figure.draw(cross, rim, 2.5);
      if (fit.haloes().size() > 1) {
        figure.fill(disc(x + 34, y - 34, 16), ink);
        figure.text(String.valueOf(h + 1), x + 34, y - 34, 0.5, Figure.SMALL, rim);
      }
    }
  }

  private static Shape disc(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  private static Shape dashed(Shape shape) {
    return new BasicStroke(
            2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {12, 9}, 0)
        .createStrokedShape(shape);
  }
}

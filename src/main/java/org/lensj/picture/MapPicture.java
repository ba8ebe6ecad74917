package org.lensj.picture;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.mapping.halo.HaloAndField;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/** A map as a figure: north up and east left, with axes, a colour bar and contours of S/N. */
public final class MapPicture {
  /** The grey of pixels with no data, which is in no part of the colour map. */
  public static final int NO_DATA = 0xD4D4D4;

  private static final int LONGER_SIDE = 960;
  private static final int LEFT = 190;
  private static final int TOP = 120;
  private static final int RIGHT = 230;
  private static final int BOTTOM = 120;
  private static final int SHORTEST_BAR = 360;
  private static final int NARROWEST_PAGE = 1100;
  private static final Color CONTOUR = new Color(255, 255, 255, 150);

  private final Planes planes;
  private final Grid grid;
  private final Rectangle box;
  private final RasterFigure figure;

  private MapPicture(Planes planes) {
    this.planes = planes;
    grid = planes.grid();
    box = frame(grid);
    figure =
        new RasterFigure(
            Math.max(NARROWEST_PAGE, LEFT + box.width + RIGHT),
            TOP + Math.max(box.height, SHORTEST_BAR) + BOTTOM);
  }

  /** The figure of the first plane; of a kernel, both components side by side. */
  public static BufferedImage render(Planes planes) {
    BufferedImage first = new MapPicture(planes).draw();
    if (!planes.has("K1") || !planes.has("K2")) {
      return first;
    }
    Planes other =
        new Planes(
            planes.kind(), planes.grid(), Map.of("K2", planes.image("K2")), planes.provenance());
    BufferedImage both =
        new BufferedImage(2 * first.getWidth(), first.getHeight(), first.getType());
    both.getRaster().setDataElements(0, 0, first.getRaster());
    both.getRaster().setDataElements(first.getWidth(), 0, new MapPicture(other).draw().getRaster());
    return both;
  }

  /** The first plane with no lettering, so many pixels along its longer side. */
  public static BufferedImage thumbnail(Planes planes, int side) {
    Rectangle box = fitted(planes.grid(), side);
    BufferedImage image = new BufferedImage(box.width, box.height, BufferedImage.TYPE_INT_RGB);
    paint(planes, Range.forDisplay(planes.first()), image, box);
    return image;
  }

  /** Where the grid's outer edges lie in the figure. */
  public static Rectangle frame(Grid grid) {
    Rectangle box = fitted(grid, LONGER_SIDE);
    box.setLocation(Math.max(LEFT, (NARROWEST_PAGE - box.width + LEFT - RIGHT) / 2), TOP);
    return box;
  }

  private static Rectangle fitted(Grid grid, int side) {
    double zoom = (double) side / Math.max(grid.nx(), grid.ny());
    return new Rectangle(
        (int) Math.max(1, Math.round(zoom * grid.nx())),
        (int) Math.max(1, Math.round(zoom * grid.ny())));
  }

  private BufferedImage draw() {
    String name = planes.images().keySet().iterator().next();
    Range range =
        Range.ofKernel(name, planes.first()).orElseGet(() -> Range.forDisplay(planes.first()));
    paint(planes, range, figure.image(), box);
    // A halo map's S/N is no measure of detection, and its contours would only mislead.
    double[] levels =
        planes.has(Planes.SNR) && !planes.has(HaloAndField.HALOES)
            ? Contours.significanceLevels(planes.image(Planes.SNR))
            : new double[0];
    for (double level : levels) {
      drawContour(level);
    }
    figure.frame(box);
    drawAxes();
    drawColourBar(range, quantity(name));
    figure.text(title(name), box.getCenterX(), 40, 0.5, Figure.TITLE, Figure.INK);
    figure.text(caption(levels), box.getCenterX(), 86, 0.5, Figure.SMALL, Figure.FAINT);
    return figure.image();
  }

  private static void paint(Planes planes, Range range, BufferedImage page, Rectangle box) {
    Grid grid = planes.grid();
    double[] image = planes.first();
    int[] line = new int[box.width];
    for (int y = 0; y < box.height; y++) {
      double row = (1 - (y + 0.5) / box.height) * grid.ny() - 0.5;
      for (int x = 0; x < box.width; x++) {
        double value = interpolated(image, grid, (x + 0.5) / box.width * grid.nx() - 0.5, row);
        line[x] = Double.isFinite(value) ? ColourMap.rgb(range.fraction(value)) : NO_DATA;
      }
      page.getRaster().setDataElements(box.x, box.y + y, box.width, 1, line);
    }
  }

  /** Bilinear among the pixels with data, and NaN throughout a pixel with none. */
  private static double interpolated(double[] image, Grid grid, double column, double row) {
    int nearest = (int) (column + 0.5) + grid.nx() * (int) (row + 0.5);
    if (!Double.isFinite(image[nearest])) {
      return Double.NaN;
    }
    double sum = 0;
    double weights = 0;
    for (int j = (int) row; j <= row + 1 && j < grid.ny(); j++) {
      for (int i = (int) column; i <= column + 1 && i < grid.nx(); i++) {
        double value = image[j * grid.nx() + i];
        if (Double.isFinite(value)) {
          double weight = (1 - Math.abs(column - i)) * (1 - Math.abs(row - j));
          sum += weight * value;
          weights += weight;
        }
      }
    }
    return sum / weights;
  }

  private void drawContour(double level) {
    Path2D path = new Path2D.Double();
    for (List<Point> line : Contours.trace(planes.image(Planes.SNR), grid, level)) {
      for (int k = 0; k < line.size(); k++) {
        double x = box.x + (grid.column(line.get(k).x()) + 0.5) / grid.nx() * box.width;
        double y = box.getMaxY() - (grid.row(line.get(k).y()) + 0.5) / grid.ny() * box.height;
        if (k == 0) {
          path.moveTo(x, y);
        } else {
          path.lineTo(x, y);
        }
      }
    }
    figure.draw(path, CONTOUR, 1.5);
  }

  private void drawAxes() {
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
    drawScaleBar(x.width());
  }

  /** Below the map, where it hides nothing. */
  private void drawScaleBar(double fieldWidth) {
    double length = Ticks.roundDown(fieldWidth / 5);
    double y = box.getMaxY() + 80;
    double left = box.getMaxX() - length / fieldWidth * box.width;
    if (left - box.getCenterX() > 200) {
      figure.line(left, y, box.getMaxX(), y, Figure.INK, 5);
      figure.text(Text.number(length) + "′", left - 10, y, 1, Figure.SMALL, Figure.INK);
    }
  }

  private void drawColourBar(Range range, String label) {
    Rectangle bar =
        new Rectangle(box.x + box.width + 30, box.y, 34, Math.max(box.height, SHORTEST_BAR));
    for (int y = 0; y < bar.height; y++) {
      Color colour = new Color(ColourMap.rgb(1 - (y + 0.5) / bar.height));
      figure.fill(new Rectangle(bar.x, bar.y + y, bar.width, 1), colour);
    }
    figure.frame(bar);
    figure.sideAxis(bar, 1, Ticks.linear(range), label);
  }

  private static String quantity(String plane) {
    return switch (plane) {
      case Planes.KAPPA -> "Convergence κ";
      case Planes.GAMMA1 -> "Shear γ1";
      case Planes.SNR -> "Signal to noise";
      default -> plane;
    };
  }

  private String title(String plane) {
    String subject = plane.equals(Planes.KAPPA) ? "Projected mass" : quantity(plane);
    return planes
        .provenance()
        .find("input")
        .map(path -> path.replaceAll("(?s).*[/\\\\]", ""))
        .filter(name -> name.length() <= 36)
        .map(name -> subject + ": " + name)
        .orElse(subject);
  }

  private String caption(double[] levels) {
    List<String> parts = new ArrayList<>();
    planes.provenance().find("method").ifPresent(method -> parts.add("method " + method));
    double smoothing = planes.provenance().number(Provenance.SMOOTHING);
    if (smoothing > 0) {
      parts.add("σ = " + Text.number(smoothing) + (grid.sky() == null ? " " + grid.unit() : "′"));
    }
    if (levels.length > 0) {
      parts.add(
          Arrays.stream(levels)
              .mapToObj(Text::number)
              .collect(Collectors.joining(", ", "contours at S/N ", "")));
    }
    if (Arrays.stream(planes.first()).anyMatch(value -> !Double.isFinite(value))) {
      parts.add("grey: no data");
    }
    return String.join("  ·  ", parts);
  }
}

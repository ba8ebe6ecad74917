package org.lensj.picture;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.mapping.MassMapping;
import org.lensj.mapping.halo.HaloAndField;
import org.lensj.report.Text;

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
    return MapPanel.painted(
        planes.first(),
        planes.grid(),
        Range.forDisplay(planes.first()),
        ColourMap::rgb,
        box.width,
        box.height);
  }

  /** Where the grid's outer edges lie in the figure. */
  public static Rectangle frame(Grid grid) {
    Rectangle box = fitted(grid, LONGER_SIDE);
    box.setLocation(Math.max(LEFT, (NARROWEST_PAGE - box.width + LEFT - RIGHT) / 2), TOP);
    return box;
  }

  /** A box of the grid's shape, with a longer side of this length. */
  public static Rectangle fitted(Grid grid, int side) {
    double zoom = (double) side / Math.max(grid.nx(), grid.ny());
    return new Rectangle(
        (int) Math.max(1, Math.round(zoom * grid.nx())),
        (int) Math.max(1, Math.round(zoom * grid.ny())));
  }

  private BufferedImage draw() {
    String name = planes.images().keySet().iterator().next();
    Range range =
        Range.ofKernel(name, planes.first()).orElseGet(() -> Range.forDisplay(planes.first()));
    figure.picture(
        MapPanel.painted(planes.first(), grid, range, ColourMap::rgb, box.width, box.height), box);
    // The S/N of release 1's halo maps is no measure of detection, and its contours would mislead.
    boolean calibrated =
        !planes.has(HaloAndField.HALOES)
            || planes.provenance().find(MassMapping.SNR_SMOOTHING).isPresent();
    MapPanel panel = new MapPanel(figure, box, grid);
    double[] levels = new double[0];
    if (planes.has(Planes.SNR) && calibrated) {
      levels = Contours.significanceLevels(planes.image(Planes.SNR));
      panel.contours(planes.image(Planes.SNR), levels);
    }
    figure.frame(box);
    panel.axes();
    panel.colourBar(range, ColourMap::rgb, quantity(name), Math.max(box.height, SHORTEST_BAR));
    figure.text(title(name), box.getCenterX(), 40, 0.5, Figure.TITLE, Figure.INK);
    figure.text(caption(levels), box.getCenterX(), 86, 0.5, Figure.SMALL, Figure.FAINT);
    return figure.image();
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

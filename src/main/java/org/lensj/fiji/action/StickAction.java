package org.lensj.fiji.action;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.data.ShearField;
import org.lensj.fiji.image.Placement;
import org.lensj.picture.Ticks;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.overlay.ContourOptions;
import org.lensj.task.overlay.ContourOptions.Ink;

/** Draws the shear as sticks along the direction in which galaxies are stretched. */
public final class StickAction implements Action {
  private static final int USUAL_ACROSS = 16;
  private static final int MOST_ACROSS = 200;

  private static final Option<String> SHEAR =
      Option.text(
              "shear",
              "Shear",
              "The title of a shear stack, or of a map that was just made. Default: the image itself if it is one, or else the newest.")
          .shownAs("TITLE");
  private static final Option<Double> SPACING =
      Option.positive(
              "spacing",
              "Spacing (arcmin)",
              "The side of the square whose mean shear one stick shows, rounded to whole pixels. Default: about 16 sticks across.")
          .shownAs("SIDE");
  private static final Option<Double> SCALE =
      Option.positive(
              "scale",
              "Shear of a full stick",
              "The shear whose stick is as long as the spacing. Default: that which one stick in twenty exceeds.")
          .shownAs("SHEAR");
  private static final Option<Ink> COLOUR = ContourOptions.COLOUR.orElse("white");

  /** The weighted mean shear of a square of cells. */
  private record Stick(Point centre, double g1, double g2) {
    double size() {
      return Math.hypot(g1, g2);
    }
  }

  @Override
  public String summary() {
    return "Draws the shear on the current image as sticks, which lie along the stretch of the galaxies and so circle a mass.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(SHEAR, SPACING, SCALE, COLOUR, ContourOptions.WIDTH, IMAGE);
  }

  @Override
  public Reads reads() {
    return Reads.IMAGE;
  }

  @Override
  public List<String> suggestions(Option<?> option, @Nullable ImagePlus image) {
    return option.equals(SHEAR) ? OpenImages.titles(OpenImages::hasShear, image) : List.of();
  }

  @Override
  public Products perform(Arguments arguments, ImageJHost host) {
    ImagePlus target = host.requireImage();
    ImagePlus source =
        OpenImages.choose(arguments, SHEAR, OpenImages::hasShear, target).orElse(target);
    Optional<String> obstacle = ImageJHost.obstacle(Reads.SHEAR, source);
    if (obstacle.isPresent()) {
      throw new BadInputException(obstacle.get() + " Open the shear first.");
    }
    ShearField field = ImageJHost.shearOf(source, host.monitor()).field();
    Grid grid = field.grid();
    int cells = cellsPerStick(arguments, grid);
    List<Stick> sticks = sticks(field, cells);
    double[] sizes =
        sticks.stream().mapToDouble(Stick::size).filter(size -> size > 0).sorted().toArray();
    double full =
        arguments.find(SCALE).orElse(sizes.length == 0 ? 1 : sizes[(int) (0.95 * sizes.length)]);
    double lengthPerShear = cells * grid.pixel() / full;
    UnaryOperator<Point> place = new Placement(target).from(grid);
    OverlayLayer layer =
        new OverlayLayer(
            target, "stick", arguments.get(COLOUR), arguments.get(ContourOptions.WIDTH));
    for (Stick stick : sticks) {
      if (layer.shows(place.apply(stick.centre()))) {
        layer.line(ends(stick, lengthPerShear, place), "");
      }
    }
    if (layer.isEmpty()) {
      throw new BadInputException(
          "No shear of '"
              + source.getTitle()
              + "' falls on '"
              + target.getTitle()
              + "'. Check that both show the same field.");
    }
    double shown = Ticks.roundDown(1.5 * full);
    List<Point> key = ends(new Stick(sticks.get(0).centre(), shown, 0), lengthPerShear, place);
    layer.key(
        Math.hypot(key.get(0).x() - key.get(1).x(), key.get(0).y() - key.get(1).y()),
        "shear " + Text.number(shown));
    layer.commit();
    return Products.marking(target);
  }

  private static int cellsPerStick(Arguments arguments, Grid grid) {
    double side = Math.max(grid.nx(), grid.ny());
    double asked =
        arguments.find(SPACING).map(spacing -> spacing / grid.pixel()).orElse(side / USUAL_ACROSS);
    int cells = (int) Math.max(1, Math.round(Math.min(asked, side)));
    if (side / cells > MOST_ACROSS) {
      throw new BadInputException(
          "--spacing would give more than "
              + MOST_ACROSS
              + " sticks across. Make it at least "
              + Text.number(Math.ceil(side / MOST_ACROSS) * grid.pixel())
              + ".");
    }
    return cells;
  }

  /** A square with less than a quarter of the usual weight is left out, since it would be noise. */
  private static List<Stick> sticks(ShearField field, int cells) {
    Grid grid = field.grid();
    double least = field.meanWeight() * Math.min(cells, grid.nx()) * Math.min(cells, grid.ny()) / 4;
    List<Stick> sticks = new ArrayList<>();
    for (int bottom = 0; bottom < grid.ny(); bottom += cells) {
      for (int left = 0; left < grid.nx(); left += cells) {
        int right = Math.min(left + cells, grid.nx());
        int top = Math.min(bottom + cells, grid.ny());
        double weight = 0;
        double g1 = 0;
        double g2 = 0;
        for (int j = bottom; j < top; j++) {
          for (int p = j * grid.nx() + left; p < j * grid.nx() + right; p++) {
            weight += field.weight()[p];
            g1 += field.weight()[p] * field.g1()[p];
            g2 += field.weight()[p] * field.g2()[p];
          }
        }
        if (weight >= least) {
          Point centre =
              new Point(grid.x((left + right - 1) / 2.0), grid.y((bottom + top - 1) / 2.0));
          sticks.add(new Stick(centre, g1 / weight, g2 / weight));
        }
      }
    }
    return sticks;
  }

  /** Both ends are placed from the plane, so the stick turns with a turned or mirrored image. */
  private static List<Point> ends(Stick stick, double lengthPerShear, UnaryOperator<Point> place) {
    double angle = Math.atan2(stick.g2(), stick.g1()) / 2;
    double half = stick.size() * lengthPerShear / 2;
    return Stream.of(-half, half)
        .map(
            d ->
                new Point(
                    stick.centre().x() + d * Math.cos(angle),
                    stick.centre().y() + d * Math.sin(angle)))
        .map(place)
        .toList();
  }
}

package org.lensj.fiji.action;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Planes;
import org.lensj.fiji.image.ImagePlanes;
import org.lensj.fiji.image.Placement;
import org.lensj.picture.Contours;
import org.lensj.picture.Range;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;
import org.lensj.report.UsageException;
import org.lensj.sky.Point;
import org.lensj.task.Arguments;
import org.lensj.task.Option;

/** Draws a map's contours on any image that shares its coordinates. */
public final class ContourAction implements Action {
  private enum Quantity {
    KAPPA,
    SNR
  }

  private static final int MOST_LEVELS = 50;
  private static final int STEPS = 5;

  private static final Option<String> MAP =
      Option.text(
              "map",
              "Map",
              "The title of the map. Default: the image itself if it is one of LensJ's maps, or else the newest.")
          .shownAs("TITLE");
  private static final Option<Quantity> PLANE =
      Option.choice(
          "plane",
          "Contours of",
          "kappa is the map's first plane; snr is its signal-to-noise ratio.",
          Quantity.KAPPA);
  private static final Option<List<Double>> LEVELS =
      new Option<>(
          "levels",
          "Levels",
          "The values to draw, with commas between them. Default: about five steps up to kappa's peak, or S/N of 3, 5, 7 and so on.",
          Option.Kind.TEXT,
          "LIST",
          null,
          List.of(),
          ContourAction::parseLevels);
  private static final Option<OverlayLayer.Ink> COLOUR =
      OverlayLayer.colourOption(OverlayLayer.Ink.CYAN);

  @Override
  public String summary() {
    return "Draws a mass map's contours on the current image, such as a picture of the sky, matched by world coordinates.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(MAP, PLANE, LEVELS, COLOUR, OverlayLayer.WIDTH, IMAGE);
  }

  @Override
  public Reads reads() {
    return Reads.IMAGE;
  }

  @Override
  public List<String> suggestions(Option<?> option, @Nullable ImagePlus image) {
    if (!option.equals(MAP)) {
      return List.of();
    }
    return Stream.concat(
            OpenImages.titles(OpenImages::isOwnMap, image).stream(),
            OpenImages.titles(each -> ImagePlanes.is(Planes.Kind.MAP, each), null).stream())
        .distinct()
        .toList();
  }

  @Override
  public Products perform(Arguments arguments, ImageJHost host) {
    ImagePlus target = host.requireImage();
    ImagePlus source =
        OpenImages.choose(arguments, MAP, OpenImages::isOwnMap, target)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "No mass map is open. Make or open one first, or name another program's with --map."));
    Planes map = ImagePlanes.toWholeMap(source, host.monitor());
    if (map.kind() == Planes.Kind.SHEAR) {
      throw new BadInputException(
          "'"
              + source.getTitle()
              + "' is a shear stack, not a map. Make one with a Mass Map command.");
    }
    boolean snr = arguments.get(PLANE) == Quantity.SNR;
    if (snr && !map.has(Planes.SNR)) {
      throw new BadInputException(
          "'"
              + source.getTitle()
              + "' has no SNR slice. Make the map with noise draws, and reopen a saved one with Open Lensing FITS.");
    }
    double[] values = snr ? map.image(Planes.SNR) : map.first();
    List<Double> levels = arguments.find(LEVELS).orElseGet(() -> usualLevels(values, snr));
    UnaryOperator<Point> place = new Placement(target).from(map.grid());
    OverlayLayer layer =
        new OverlayLayer(
            target, "contour", arguments.get(COLOUR), arguments.get(OverlayLayer.WIDTH));
    for (double level : levels) {
      for (List<Point> line : Contours.trace(values, map.grid(), level)) {
        List<Point> placed = line.stream().map(place).toList();
        if (placed.stream().anyMatch(layer::shows)) {
          layer.line(placed, Text.number(level, 6));
        }
      }
    }
    String listed =
        (snr ? "S/N" : "kappa")
            + " = "
            + levels.stream().map(v -> Text.number(v, 6)).collect(Collectors.joining(", "));
    if (layer.isEmpty()) {
      host.monitor()
          .warn(
              "No contour falls on '"
                  + target.getTitle()
                  + "'. The map's peak is "
                  + Text.number(Range.whole(values).high())
                  + "; check the levels, and that both show the same field.");
    } else {
      host.monitor().info("Contours of '" + source.getTitle() + "' at " + listed + ".");
    }
    layer.commit();
    return Products.marking(target);
  }

  private static List<Double> usualLevels(double[] values, boolean snr) {
    if (snr) {
      return Arrays.stream(Contours.significanceLevels(values)).boxed().toList();
    }
    double peak = Range.whole(values).high();
    if (peak <= 0) {
      return List.of();
    }
    double step = Double.parseDouble(Text.number(peak / (STEPS + 0.5), 1));
    return IntStream.iterate(1, k -> k * step < peak, k -> k + 1).mapToObj(k -> k * step).toList();
  }

  private static List<Double> parseLevels(String text) {
    String[] words = text.strip().split("\\s*,\\s*|\\s+", -1);
    try {
      if (words.length <= MOST_LEVELS) {
        return Arrays.stream(words).map(Option.number("levels", "", "").parser()).toList();
      }
    } catch (UsageException e) {
      throw new UsageException("numbers with commas between them");
    }
    throw new UsageException("at most " + MOST_LEVELS + " numbers");
  }
}

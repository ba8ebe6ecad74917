package org.lensj.fiji.action;

import static org.lensj.task.overlay.ContourOptions.COLOUR;
import static org.lensj.task.overlay.ContourOptions.LEVELS;
import static org.lensj.task.overlay.ContourOptions.PLANE;
import static org.lensj.task.overlay.ContourOptions.WIDTH;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.fiji.image.ImagePlanes;
import org.lensj.fiji.image.Origin;
import org.lensj.fiji.image.Placement;
import org.lensj.fiji.image.SkyBands;
import org.lensj.io.SafeFiles;
import org.lensj.picture.Contours;
import org.lensj.picture.Range;
import org.lensj.picture.overlay.OverlayPicture;
import org.lensj.picture.overlay.SkyFiles;
import org.lensj.picture.overlay.SkyImage;
import org.lensj.picture.overlay.SmoothContours;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.overlay.ContourOptions.Quantity;
import org.lensj.task.overlay.OverlayFigures;

/** Draws a map's contours on any image that shares its coordinates. */
public final class ContourAction implements Action {
  private static final Option<String> MAP =
      Option.text(
              "map",
              "Map",
              "The title of the map. Default: the image itself if it is one of LensJ's maps, or else the newest.")
          .shownAs("TITLE");
  private static final Option<Boolean> FIGURE =
      Option.flag(
          "figure",
          "Open the figure",
          "Also opens a figure for a paper, with sky axes and a scale bar.");
  private static final Option<Path> SKY =
      Option.inputFile(
          "sky",
          "Sky image file",
          "A FITS file for the figure, in place of the image. It may be one that ImageJ cannot open, such as a mosaic.");
  private static final List<Option<?>> FOR_FIGURE = Task.join(List.of(SKY), OverlayFigures.OPTIONS);

  @Override
  public String summary() {
    return "Draws a mass map's contours on the current image, such as a picture of the sky, matched by world coordinates.";
  }

  @Override
  public List<Option<?>> options() {
    return Task.join(
        List.of(MAP, PLANE, LEVELS, COLOUR, WIDTH, IMAGE, FIGURE),
        OverlayFigures.OUTPUTS,
        FOR_FIGURE.stream().map(option -> option.onlyWhen(ContourAction::makesFigure)).toList());
  }

  private static boolean makesFigure(Arguments arguments) {
    return Stream.of(FIGURE, Outputs.PNG, OverlayFigures.SVG).anyMatch(arguments::changed);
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
    arguments.refuseUnless(makesFigure(arguments), FOR_FIGURE, "--figure, --png or --svg");
    Quantity quantity = arguments.get(PLANE);
    double[] values = OverlayFigures.plane(map, quantity);
    List<Double> levels =
        arguments
            .find(LEVELS)
            .orElseGet(
                () ->
                    quantity == Quantity.SNR
                        ? Arrays.stream(Contours.significanceLevels(values)).boxed().toList()
                        : Contours.steps(values));
    OverlayFigures figures =
        new OverlayFigures(
            map,
            arguments.with(
                LEVELS, levels.stream().map(String::valueOf).collect(Collectors.joining(","))),
            host.monitor());
    OverlayLayer layer = lines(new SmoothContours(values, map.grid()), levels, map.grid(), host);
    if (layer.isEmpty()) {
      host.monitor()
          .warn(
              "No contour falls on '%s'. The map's peak is %s; check the levels, and that both show the same field."
                  .formatted(target.getTitle(), Text.number(Range.whole(values).high())));
    } else {
      host.monitor().info("Contours of '" + source.getTitle() + "' at " + figures.levels() + ".");
    }
    OverlayPicture figure = makesFigure(arguments) ? figures.over(sky(map, host)) : null;
    SafeFiles.check(
        Outputs.files(arguments, Option.Kind.OUTPUT_FILE),
        Stream.of(source, target).flatMap(image -> Origin.of(image).files().stream()).toList());
    Outputs.run(
        new Finished(
            figures.saving(Result.of(List.of(), List.of()), () -> Objects.requireNonNull(figure))),
        arguments,
        host);
    layer.commit();
    List<ImagePlus> shown =
        figure != null && arguments.get(FIGURE)
            ? List.of(new ImagePlus(Origin.of(source).subject() + "-figure", figure.picture()))
            : List.of();
    return new Products(shown, List.of(), List.of(), target, false);
  }

  private static OverlayLayer lines(
      SmoothContours contours, List<Double> levels, Grid map, ImageJHost host) {
    ImagePlus target = host.requireImage();
    UnaryOperator<Point> place = new Placement(target).from(map);
    OverlayLayer layer =
        new OverlayLayer(
            target, "contour", host.arguments().get(COLOUR), host.arguments().get(WIDTH));
    for (double level : levels) {
      for (List<Point> line : contours.at(level)) {
        List<Point> placed = line.stream().map(place).toList();
        if (placed.stream().anyMatch(layer::shows)) {
          layer.line(placed, Text.number(level, 6));
        }
      }
    }
    return layer;
  }

  private static SkyImage sky(Planes map, ImageJHost host) {
    return host.arguments()
        .find(SKY)
        .map(file -> SkyFiles.open(List.of(file), null, map.grid(), host.monitor()))
        .orElseGet(() -> SkyBands.of(host.requireImage(), map.grid()));
  }
}

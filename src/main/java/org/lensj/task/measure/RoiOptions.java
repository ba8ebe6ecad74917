package org.lensj.task.measure;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.lensj.data.Grid;
import org.lensj.io.FileKind;
import org.lensj.io.fits.LensingFits;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.sky.SkyProjection;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;

/** Areas from a file. ImageJ's hold only pixels, so it matters which image they were drawn on. */
public final class RoiOptions {
  private static final Option<Path> DRAWN_ON =
      Option.inputFile(
          "drawnon",
          "ROI was drawn on",
          "The map, stack or sky image on which the ROI file was drawn. Default: an image with"
              + " this run's grid.");

  private static final int NAMED = 3;

  private RoiOptions() {}

  /** The option {@code --drawnon}, for a task that has these options for ROI files. */
  public static Option<Path> drawnOn(List<Option<Path>> files) {
    return DRAWN_ON.onlyWhen(arguments -> files.stream().anyMatch(arguments::changed));
  }

  /** The areas in a file, in the plane of the data's grid. It says where they fell. */
  public static List<Region> read(Path file, Arguments arguments, Grid grid, Host host) {
    Path image = arguments.find(DRAWN_ON).orElse(null);
    Grid own = image == null ? grid : gridOf(image, host);
    List<Region> drawn = host.readRegions(file, own);
    if (drawn.isEmpty()) {
      throw new BadInputException(file + " holds no area.");
    }
    List<Region> regions = image == null ? drawn : moved(drawn, own, grid, image);
    host.monitor()
        .info(
            image == null
                ? "%s is taken as drawn on this run's grid, %s, which puts %s. If it was drawn on another image, name that with --drawnon."
                    .formatted(file, text(grid), places(regions, grid))
                : "%s was drawn on %s, which puts %s."
                    .formatted(file, image, places(regions, grid)));
    if (drawn.stream().map(Region::centroid).anyMatch(p -> own.index(p.x(), p.y()) < 0)) {
      host.monitor()
          .warn(
              "%s has an area that lies off the image of %s x %s pixels, so it was probably drawn on a larger one. Name that with --drawnon."
                  .formatted(file, own.nx(), own.ny()));
    }
    return regions;
  }

  private static Grid gridOf(Path image, Host host) {
    return (FileKind.of(image) == FileKind.TIFF
            ? host.openImage(image)
            : LensingFits.read(image, Monitor.SILENT))
        .grid();
  }

  private static List<Region> moved(List<Region> regions, Grid from, Grid to, Path image) {
    if (!from.unit().equals(to.unit()) || (from.sky() == null) != (to.sky() == null)) {
      throw new BadInputException(
          "--drawnon %s has %s, but the shear has %s. Name an image with the shear's kind of coordinates, such as its map."
              .formatted(image, coordinates(from), coordinates(to)));
    }
    SkyProjection sky = from.sky();
    UnaryOperator<Point> move = p -> sky == null ? p : to.locate(sky.toSky(p.x(), p.y()));
    List<Region> moved = regions.stream().map(region -> region.mapped(move)).toList();
    if (moved.stream().anyMatch(region -> !(region.area() > 0))) {
      throw new BadInputException("--drawnon " + image + " shows another part of the sky.");
    }
    return moved;
  }

  private static String coordinates(Grid grid) {
    return grid.sky() == null ? "coordinates in '" + grid.unit() + "'" : "sky coordinates";
  }

  private static String text(Grid grid) {
    return "%s x %s pixels of %s %s about %s"
        .formatted(
            grid.nx(),
            grid.ny(),
            Text.number(grid.pixel()),
            grid.unit(),
            CentreOption.text(grid, grid.middle()));
  }

  private static String places(List<Region> regions, Grid grid) {
    String more = regions.size() > NAMED ? " and " + (regions.size() - NAMED) + " more" : "";
    return regions.stream()
        .limit(NAMED)
        .map(area -> Text.quoted(area.name()) + " at " + CentreOption.text(grid, area.centroid()))
        .collect(Collectors.joining("; ", "", more));
  }
}

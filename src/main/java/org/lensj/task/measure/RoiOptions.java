package org.lensj.task.measure;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.io.FileKind;
import org.lensj.io.fits.ImageHeader;
import org.lensj.io.fits.LensingFits;
import org.lensj.measure.Positions;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.sky.Wcs;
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
    if (image == null) {
      List<Region> regions = areas(file, grid, host);
      host.monitor()
          .info(
              "%s is taken as drawn on this run's grid, %s, which puts %s. If it was drawn on another image, name that with --drawnon."
                  .formatted(file, text(grid), places(regions, grid)));
      if (regions.stream().map(Region::centroid).anyMatch(p -> grid.index(p.x(), p.y()) < 0)) {
        warnOffImage(file, Canvas.of(grid), host);
      }
      return regions;
    }
    Canvas canvas = canvas(image, host);
    // Only the top row's place matters to a reader, and a sky image may be larger than any grid.
    int side = Grid.MIN_SIDE;
    List<Region> drawn =
        areas(file, new Grid(side, side, 1, 0, canvas.ny - side, Grid.PIXEL, null), host);
    List<Region> regions = placed(drawn, canvas.wcs, grid, image);
    host.monitor()
        .info(
            "%s was drawn on %s%s, which puts %s."
                .formatted(
                    file,
                    image,
                    canvas.foreign ? " as File > Open shows it" : "",
                    places(regions, grid)));
    if (!drawn.stream().map(Region::centroid).allMatch(canvas::holds)) {
      warnOffImage(file, canvas, host);
    }
    return regions;
  }

  private static List<Region> areas(Path file, Grid grid, Host host) {
    List<Region> areas = host.readRegions(file, grid);
    if (areas.isEmpty()) {
      throw new BadInputException(file + " holds no area.");
    }
    return areas;
  }

  private static void warnOffImage(Path file, Canvas canvas, Host host) {
    host.monitor()
        .warn(
            "%s has an area that lies off the image of %s x %s pixels, so it was probably drawn on a larger one. Name that with --drawnon."
                .formatted(file, canvas.nx, canvas.ny));
  }

  /**
   * An image to draw on.
   *
   * @param foreign whether it is another program's FITS file, which LensJ might show turned
   */
  private record Canvas(int nx, int ny, @Nullable Wcs wcs, boolean foreign) {
    static Canvas of(Grid grid) {
      return new Canvas(grid.nx(), grid.ny(), grid.wcs(), false);
    }

    boolean holds(Point pixel) {
      return Math.min(pixel.x(), pixel.y()) > -1 && pixel.x() < nx && pixel.y() < ny;
    }
  }

  private static Canvas canvas(Path image, Host host) {
    if (FileKind.of(image) == FileKind.TIFF) {
      return Canvas.of(host.openImage(image).grid());
    }
    ImageHeader header = LensingFits.header(image);
    Wcs wcs = header.resized() ? header.grid().wcs() : header.wcs(host.monitor());
    return new Canvas(header.nx(), header.ny(), wcs, header.format() == 0);
  }

  private static List<Region> placed(List<Region> drawn, @Nullable Wcs wcs, Grid grid, Path image) {
    boolean sky = grid.sky() != null;
    String unit = wcs == null ? Grid.PIXEL : wcs.unit();
    if ((wcs != null && wcs.onSky()) != sky || !unit.equals(grid.unit())) {
      throw new BadInputException(
          "--drawnon %s has %s, but the shear has %s. Name an image with the shear's kind of coordinates, such as its map."
              .formatted(
                  image,
                  coordinates(wcs != null && wcs.onSky(), unit),
                  coordinates(sky, grid.unit())));
    }
    UnaryOperator<Point> move = p -> wcs == null ? p : wcs.inPlane(grid.sky(), p.x(), p.y());
    List<Region> moved = drawn.stream().map(region -> region.mapped(move)).toList();
    if (moved.stream().anyMatch(region -> Double.isNaN(region.area()))) {
      throw new BadInputException("--drawnon " + image + " shows another part of the sky.");
    }
    // A mirrored image turns the outlines round.
    return moved.stream().map(region -> Region.of(region.name(), region.rings())).toList();
  }

  private static String coordinates(boolean sky, String unit) {
    return sky ? "sky coordinates" : "coordinates in '" + unit + "'";
  }

  private static String text(Grid grid) {
    return "%s x %s pixels of %s %s about %s"
        .formatted(
            grid.nx(),
            grid.ny(),
            Text.number(grid.pixel()),
            grid.unit(),
            Positions.text(grid, grid.middle()));
  }

  private static String places(List<Region> regions, Grid grid) {
    String more = regions.size() > NAMED ? " and " + (regions.size() - NAMED) + " more" : "";
    return regions.stream()
        .limit(NAMED)
        .map(area -> Text.quoted(area.name()) + " at " + Positions.text(grid, area.centroid()))
        .collect(Collectors.joining("; ", "", more));
  }
}

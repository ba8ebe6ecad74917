package org.lensj.task.measure;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.lensj.data.Grid;
import org.lensj.io.FileKind;
import org.lensj.io.fits.ImageHeader;
import org.lensj.io.fits.LensingFits;
import org.lensj.io.region.Ds9Regions;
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
    Canvas canvas = image == null ? Canvas.of(grid) : canvas(image, host);
    String how = "";
    List<Region> regions;
    if (Files.isRegularFile(file) && Ds9Regions.isDs9(file)) {
      Wcs wcs = image == null ? grid.wcs() : canvas.matching(grid, image);
      Ds9Regions.Areas areas = Ds9Regions.read(file, grid, wcs, host.monitor());
      regions = areas.regions();
      if (!areas.inPixels()) {
        host.monitor().info(file + " puts " + places(regions, grid) + ".");
        return regions;
      }
    } else if (image == null) {
      regions = areas(file, grid, host);
    } else {
      // Only the top row's place matters to the reader, and a sky image may be larger than any
      // grid.
      Grid pixels =
          new Grid(Grid.MIN_SIDE, Grid.MIN_SIDE, 1, 0, canvas.ny - Grid.MIN_SIDE, Grid.PIXEL, null);
      regions = placed(areas(file, pixels, host), canvas.matching(grid, image), grid, image);
      how = canvas.foreign ? " as File > Open shows it" : "";
    }
    host.monitor()
        .info(
            image == null
                ? "%s is taken as drawn on this run's grid, %s, which puts %s. If it was drawn on another image, name that with --drawnon."
                    .formatted(file, text(grid), places(regions, grid))
                : "%s was drawn on %s%s, which puts %s."
                    .formatted(file, image, how, places(regions, grid)));
    if (!regions.stream().allMatch(region -> canvas.holds(region.centroid(), grid))) {
      host.monitor()
          .warn(
              "%s has an area that lies off the image of %s x %s pixels, so it was probably drawn on a larger one. Name that with --drawnon."
                  .formatted(file, canvas.nx, canvas.ny));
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

  /**
   * An image to draw on.
   *
   * @param foreign whether it is another program's FITS file, which LensJ might show turned
   */
  private record Canvas(int nx, int ny, Wcs wcs, boolean foreign) {
    static Canvas of(Grid grid) {
      return new Canvas(grid.nx(), grid.ny(), grid.wcs(), false);
    }

    boolean holds(Point inPlane, Grid grid) {
      Point pixel = wcs.fromPlane(grid.sky(), inPlane.x(), inPlane.y());
      return Math.min(pixel.x(), pixel.y()) > -1 && pixel.x() < nx && pixel.y() < ny;
    }

    /** Its coordinates, which must be of the data's kind. */
    Wcs matching(Grid grid, Path image) {
      if (!coordinates(wcs).equals(coordinates(grid.wcs()))) {
        throw new BadInputException(
            "--drawnon %s has %s, but the shear has %s. Name an image with the shear's kind of coordinates, such as its map."
                .formatted(image, coordinates(wcs), coordinates(grid.wcs())));
      }
      return wcs;
    }
  }

  private static Canvas canvas(Path image, Host host) {
    if (FileKind.of(image) == FileKind.TIFF) {
      return Canvas.of(host.openImage(image).grid());
    }
    ImageHeader header = LensingFits.header(image);
    // The grid of a resized image is refused, with the reason.
    Wcs wcs = header.resized() ? header.grid().wcs() : header.wcs(host.monitor());
    Wcs plain = Grid.ofPixels(Grid.MIN_SIDE, Grid.MIN_SIDE).wcs();
    return new Canvas(header.nx(), header.ny(), wcs == null ? plain : wcs, header.format() == 0);
  }

  private static List<Region> placed(List<Region> drawn, Wcs wcs, Grid grid, Path image) {
    UnaryOperator<Point> move = p -> wcs.inPlane(grid.sky(), p.x(), p.y());
    List<Region> moved = drawn.stream().map(region -> region.mapped(move)).toList();
    if (moved.stream().anyMatch(region -> Double.isNaN(region.area()))) {
      throw new BadInputException("--drawnon " + image + " shows another part of the sky.");
    }
    // A mirrored image turns the outlines round.
    return moved.stream().map(region -> Region.of(region.name(), region.rings())).toList();
  }

  private static String coordinates(Wcs wcs) {
    return wcs.onSky() ? "sky coordinates" : "coordinates in '" + wcs.unit() + "'";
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

package org.lensj.task.measure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lensj.data.Grid;
import org.lensj.measure.Outlines;
import org.lensj.measure.Samples;
import org.lensj.measure.aperture.Aperture;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;
import org.lensj.report.UsageException;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;

/** The apertures that a call means: its circle or ROIs, each with an outer curve. */
final class ApertureOptions {
  private static final Option<Double> RADIUS =
      Option.positive(
              "radius", "Radius (arcmin)", "Weighs a circle of this radius, in place of a ROI.")
          .shownAs("R");
  private static final Option<Path> ROI =
      Option.inputFile(
              "roi", "ROI file", "ImageJ's .roi or .zip, or DS9's .reg. Each area is weighed.")
          .onlyWhen(arguments -> !arguments.changed(RADIUS));
  private static final Option<Double> OUTER =
      Option.positive(
              "outer", "Outer radius (arcmin)", "The outer curve is a circle of this radius.")
          .shownAs("R");
  private static final Option<Double> SCALE =
      Option.number(
              "scale",
              "Outer scale factor",
              "The outer curve is the inner one, scaled about the centre. Default: as far as the field allows, from 1.5 to 5.")
          .requiring(v -> v > 1 && v <= 1e4, "above 1 and at most 10000")
          .shownAs("FACTOR")
          .onlyWhen(arguments -> !arguments.changed(OUTER));
  private static final Option<Path> OUTER_ROI =
      Option.inputFile(
              "outerroi",
              "Outer ROI file",
              "The outer curve, of any shape: one for all the ROIs, or one for each.")
          .onlyWhen(arguments -> !arguments.changed(OUTER) && !arguments.changed(SCALE));
  private static final Option<Path> DRAWN_ON = RoiOptions.drawnOn(List.of(ROI, OUTER_ROI));

  static final List<Option<?>> OPTIONS =
      List.of(CentreOption.CENTER, RADIUS, ROI, OUTER, SCALE, OUTER_ROI, DRAWN_ON);

  /** No curve may be this many times the field's size, nor this many times finer than a pixel. */
  private static final double ABSURD = 100;

  private ApertureOptions() {}

  /** Refuses options that contradict each other, before any data are read. */
  static void check(Arguments arguments) {
    if (Stream.of(OUTER, SCALE, OUTER_ROI).filter(arguments::changed).count() > 1) {
      throw new UsageException("Give one outer curve: --outer, --scale or --outerroi.");
    }
    if (arguments.changed(RADIUS) && arguments.changed(ROI)) {
      throw new UsageException("Give one inner curve: --radius or --roi.");
    }
    if (arguments.changed(RADIUS)
        && arguments.changed(OUTER)
        && arguments.get(OUTER) <= arguments.get(RADIUS)) {
      throw new UsageException("--outer must be greater than --radius.");
    }
    arguments.refuseUnless(
        DRAWN_ON.applies().test(arguments), List.of(DRAWN_ON), "--roi or --outerroi");
  }

  static List<Aperture> of(Arguments arguments, Samples samples, Host host) {
    Grid grid = samples.grid();
    Optional<Point> centre =
        arguments.changed(RADIUS)
            ? Optional.of(CentreOption.centre(arguments, samples, host))
            : CentreOption.given(arguments, grid, host.monitor());
    List<Region> inners =
        arguments.changed(RADIUS)
            ? List.of(circle("circle", centre.orElseThrow(), arguments, RADIUS, grid))
            : drawn(arguments, grid, host);
    List<Region> outers =
        arguments.find(OUTER_ROI).map(file -> read(file, arguments, grid, host)).orElse(List.of());
    if (outers.size() > 1 && outers.size() != inners.size()) {
      throw new BadInputException(
          "--outerroi holds %s areas, for %s to weigh. It must hold one, or one for each."
              .formatted(outers.size(), inners.size()));
    }
    if (Stream.of(OUTER, SCALE, OUTER_ROI).noneMatch(arguments::changed)) {
      return Aperture.usual(
          inners, inner -> centre.orElseGet(inner::centroid), samples, host.monitor());
    }
    List<Aperture> apertures = new ArrayList<>();
    for (Region inner : inners) {
      Point about = centre.orElseGet(inner::centroid);
      if (!outers.isEmpty()) {
        apertures.add(Aperture.between(inner, outers.get(apertures.size() % outers.size())));
      } else if (arguments.changed(OUTER)) {
        apertures.add(Aperture.between(inner, circle("outer", about, arguments, OUTER, grid)));
      } else {
        apertures.add(Aperture.scaled(inner, about, arguments.get(SCALE)));
      }
    }
    return apertures;
  }

  private static Region circle(
      String name, Point centre, Arguments arguments, Option<Double> option, Grid grid) {
    double radius = arguments.get(option);
    double side = grid.width();
    if (radius > ABSURD * side || radius < grid.pixel() / ABSURD) {
      throw new BadInputException(
          "--%s %s is out of scale with the field, which is %s %s wide."
              .formatted(option.key(), Text.number(radius), Text.number(side), grid.unit()));
    }
    return Region.circle(name, centre, radius);
  }

  private static List<Region> drawn(Arguments arguments, Grid grid, Host host) {
    if (arguments.changed(ROI)) {
      return read(arguments.get(ROI), arguments, grid, host);
    }
    List<Region> drawn = host.drawnRegions(grid);
    if (drawn.isEmpty()) {
      throw new UsageException(
          "Say what to weigh: give --center and --radius, or --roi FILE, or in ImageJ draw an area.");
    }
    return drawn.stream().map(Outlines::untangled).toList();
  }

  private static List<Region> read(Path file, Arguments arguments, Grid grid, Host host) {
    return RoiOptions.read(file, arguments, grid, host).stream().map(Outlines::untangled).toList();
  }
}

package org.lensj.task.measure;

import java.nio.file.Path;
import java.util.List;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.measure.Samples;
import org.lensj.measure.aperture.FilterMap;
import org.lensj.measure.aperture.Window;
import org.lensj.report.Text;
import org.lensj.report.UsageException;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;
import org.lensj.task.input.Inputs;

/** Aperture Mass Map: the paper's general window about every pixel. */
public final class FilterTask implements Task {
  /** The windows, each with its --radius as a share of the scale that suits the field. */
  enum Filter {
    SCHIRMER(1),
    POLYNOMIAL(0.7),
    TOPHAT(0.25),
    GAUSSIAN(0.15),
    MEXICAN(0.3),
    TABLE(1);

    final double usualShare;

    Filter(double usualShare) {
      this.usualShare = usualShare;
    }
  }

  private static final double USUAL_OUTER = 3;

  private static final Option<Filter> FILTER =
      Option.choice(
          "filter",
          "Filter",
          "Schirmer's filter for clusters, Schneider's polynomial, the compensated top-hat, the Gaussian,"
              + " the compensated Gaussian (mexican), or the table in --window.",
          Filter.SCHIRMER);
  private static final Option<Double> RADIUS =
      Option.positive(
              "radius",
              "Radius (arcmin)",
              "Where schirmer and polynomial end, the top-hat's inner radius, or the Gaussians' sigma. Default: from the field's size.")
          .shownAs("R")
          .onlyWhen(arguments -> arguments.get(FILTER) != Filter.TABLE);
  private static final Option<Double> OUTER =
      Option.positive(
              "outer",
              "Outer radius (arcmin)",
              "The top-hat's outer radius. Default: three times --radius.")
          .shownAs("R")
          .onlyWhen(arguments -> arguments.get(FILTER) == Filter.TOPHAT);
  private static final Option<Path> WINDOW =
      Option.inputFile(
              "window",
              "Window table",
              "A text file of radius and W, the weight of kappa; or of Q, the weight of the tangential shear, under the heading radius,Q.")
          .onlyWhen(
              arguments -> arguments.get(FILTER) == Filter.TABLE || !arguments.changed(FILTER));

  @Override
  public Usage usage() {
    return Usage.of(
            "filter",
            "Maps the aperture mass within a round window, with its B mode and S/N.",
            "galaxies.fits --radius 4 --out filtered.fits",
            FILTER,
            RADIUS,
            OUTER,
            WINDOW,
            Outputs.OUT,
            Outputs.PNG)
        .with(Inputs.GROUPS);
  }

  @Override
  public boolean needsOutput() {
    return true;
  }

  @Override
  public Result run(Arguments given, Host host) {
    Arguments arguments =
        given.changed(WINDOW) && !given.changed(FILTER) ? given.with(FILTER, "table") : given;
    Filter filter = arguments.get(FILTER);
    arguments.refuseUnless(filter == Filter.TOPHAT, List.of(OUTER), "--filter tophat");
    arguments.refuseUnless(filter == Filter.TABLE, List.of(WINDOW), "--filter table");
    arguments.refuseUnless(filter != Filter.TABLE, List.of(RADIUS), "a named filter, not a table");
    Observation data = Inputs.shear(arguments, host);
    Samples samples = Samples.of(data);
    Grid grid = data.grid();
    if (filter != Filter.TABLE && !arguments.changed(RADIUS)) {
      double usual =
          arguments
              .find(OUTER)
              .map(outer -> outer / USUAL_OUTER)
              .orElse(filter.usualShare * FilterMap.usualRadius(samples));
      arguments = arguments.with(RADIUS, Text.number(usual, 2));
      host.monitor()
          .info("Filter radius: " + Text.number(usual, 2) + " " + grid.unit() + " (--radius).");
    }
    if (filter == Filter.TOPHAT && !arguments.changed(OUTER)) {
      arguments = arguments.with(OUTER, Text.number(USUAL_OUTER * arguments.get(RADIUS), 6));
    }
    Window window = window(arguments);
    window.check(grid, host.monitor());
    Planes map = FilterMap.of(samples, window);
    Provenance provenance =
        map.provenance()
            .with("method", "filter")
            .withAll(arguments.texts(List.of(FILTER, RADIUS, OUTER, WINDOW)));
    return Result.of(map.with(provenance), data);
  }

  private static Window window(Arguments arguments) {
    return switch (arguments.get(FILTER)) {
      case SCHIRMER -> Window.schirmer(arguments.get(RADIUS));
      case POLYNOMIAL -> Window.polynomial(arguments.get(RADIUS));
      case GAUSSIAN -> Window.gaussian(arguments.get(RADIUS));
      case MEXICAN -> Window.mexicanHat(arguments.get(RADIUS));
      case TABLE -> WindowFile.read(arguments.get(WINDOW));
      case TOPHAT -> {
        if (arguments.get(OUTER) <= arguments.get(RADIUS)) {
          throw new UsageException("--outer must be greater than --radius.");
        }
        yield Window.topHat(arguments.get(RADIUS), arguments.get(OUTER));
      }
    };
  }
}

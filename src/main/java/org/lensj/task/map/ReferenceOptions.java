package org.lensj.task.map;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.lensj.data.Grid;
import org.lensj.mapping.kernel.Reference;
import org.lensj.report.BadInputException;
import org.lensj.sky.Region;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.measure.RoiOptions;

/** The options that choose a finite-field kernel's reference region. */
final class ReferenceOptions {
  private enum Kind {
    FIELD,
    STRIP,
    BOUNDARY,
    ROI
  }

  private static final double DEFAULT_STRIP = 0.1;

  private static final Option<Kind> REFERENCE =
      Option.choice(
          "reference",
          "Reference region",
          "Where kappa averages to the baseline: the whole field, a strip inside its outline, the outline itself, or a ROI.",
          Kind.FIELD);
  private static final Option<Double> STRIP =
      Option.positive(
              "strip",
              "Strip width (arcmin)",
              "The reference strip's width. Default: a tenth of the field's shorter side.")
          .shownAs("WIDTH")
          .onlyWhen(arguments -> arguments.get(REFERENCE) == Kind.STRIP);
  private static final Option<Path> ROI =
      Option.inputFile(
              "roi",
              "Reference ROI file",
              "An ImageJ .roi or a DS9 .reg file with the reference region. Default: the current selection.")
          .onlyWhen(ReferenceOptions::usesRoi);

  private static final Option<Path> DRAWN_ON = RoiOptions.drawnOn(List.of(ROI));

  static final List<Option<?>> ALL = List.of(REFERENCE, STRIP, ROI, DRAWN_ON);

  private ReferenceOptions() {}

  /** The options, for a task in which they need a further condition. */
  static List<Option<?>> onlyWhen(Predicate<Arguments> condition) {
    return ALL.stream()
        .<Option<?>>map(option -> option.onlyWhen(condition.and(option.applies())))
        .toList();
  }

  static boolean usesRoi(Arguments arguments) {
    return arguments.get(REFERENCE) == Kind.ROI;
  }

  static Reference reference(Arguments arguments, Grid grid, Host host) {
    Kind kind = arguments.get(REFERENCE);
    arguments.refuseUnless(kind == Kind.STRIP, List.of(STRIP), "--reference strip");
    arguments.refuseUnless(kind == Kind.ROI, List.of(ROI), "--reference roi");
    arguments.refuseUnless(arguments.changed(ROI), List.of(DRAWN_ON), "--roi");
    return switch (kind) {
      case FIELD -> new Reference.Field();
      case BOUNDARY -> new Reference.Strip(grid.pixel());
      case STRIP ->
          new Reference.Strip(
              arguments
                  .find(STRIP)
                  .orElse(DEFAULT_STRIP * Math.min(grid.nx(), grid.ny()) * grid.pixel()));
      case ROI ->
          new Reference.Drawn(
              onlyRegion(
                  arguments
                      .find(ROI)
                      .map(file -> RoiOptions.read(file, arguments, grid, host))
                      .orElseGet(() -> host.drawnRegions(grid))));
    };
  }

  private static Region onlyRegion(List<Region> regions) {
    if (regions.size() != 1) {
      throw new BadInputException(
          "--reference roi needs one area, from --roi FILE or the current selection, but there are "
              + regions.size()
              + ".");
    }
    return regions.get(0);
  }
}

package org.lensj.task.measure;

import java.util.ArrayList;
import java.util.List;
import org.lensj.data.Grid;
import org.lensj.measure.LensedSources;
import org.lensj.measure.aperture.Doubt;
import org.lensj.measure.aperture.WeighedAperture;
import org.lensj.measure.density.SheetHaloes;
import org.lensj.measure.density.TotalMass;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.sky.Region;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;
import org.lensj.task.input.Inputs;

/** Aperture Mass: the mass inside a circle or any ROI, with its error, straight from the shear. */
public final class ApertureTask implements Task {
  private static final Option<Boolean> GROWTH =
      Option.flag(
          "growth",
          "Curve of growth",
          "Weighs each shape at a range of sizes against its one outer curve, for a table and a plot.");

  private static final Option<Boolean> TOTAL =
      Option.flag(
              "total",
              "Total mass",
              "Adds the whole projected mass inside each curve, with the mass sheet and the reduced shear"
                  + " from fitted haloes. It needs redshifts.")
          .onlyWhen(arguments -> arguments.changed(RedshiftOptions.ZL));

  @Override
  public Usage usage() {
    return Usage.of(
            "aperture",
            "Weighs what lies inside a circle or a ROI, straight from the shear.",
            "galaxies.fits --center 150.0308,29.9867 --radius 1 --zl 0.3 --zs 1 --total")
        .with("The curves", Task.join(ApertureOptions.OPTIONS, List.of(GROWTH)))
        .with("Redshifts", Task.join(RedshiftOptions.OPTIONS, List.of(TOTAL)))
        .with("Saving", List.of(Outputs.OUT, Outputs.PNG))
        .with(Inputs.GROUPS);
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    ApertureOptions.check(arguments);
    arguments.refuseUnless(
        arguments.changed(RedshiftOptions.ZL), List.of(TOTAL), "redshifts: add --zl and --zs");
    Monitor monitor = host.monitor();
    LensedSources sources = RedshiftOptions.read(arguments, host);
    Grid grid = sources.samples().grid();
    List<WeighedAperture> rows =
        WeighedAperture.of(
            ApertureOptions.of(arguments, sources.samples(), host), sources, monitor);
    if (rows.stream().allMatch(row -> row.mass().count() == 0)) {
      throw new BadInputException(
          "There is no shear between the inner and outer curves. Check that they lie on the data, and that lengths are in "
              + grid.unit()
              + ".");
    }
    List<Doubt> doubts = new ArrayList<>();
    rows.forEach(row -> doubts.addAll(row.doubts(sources.samples())));
    TotalMass total = null;
    if (arguments.get(TOTAL)) {
      total = new TotalMass(sources, SheetHaloes.fit(sources, monitor));
    } else {
      doubts.addAll(
          rows.parallelStream().flatMap(row -> row.reducedShearDoubt(sources).stream()).toList());
    }
    Doubt.report(doubts, monitor);
    if (sources.plane() != null) {
      monitor.info(
          total == null
              ? "The mass is a lower bound: it counts only what exceeds the mean density between the curves. --total adds the rest."
              : "The column total_mass is the whole projected mass. The column mass takes g for gamma, and counts only what exceeds the mean density between the curves.");
    }
    List<Region> outers =
        rows.stream()
            .map(row -> row.aperture().outer())
            .distinct()
            .map(outer -> new Region("outer curve", outer.rings()))
            .toList();
    return result(rows, new ApertureTables(sources, total), arguments, sources, monitor)
        .withOutlines(outers);
  }

  private static Result result(
      List<WeighedAperture> rows,
      ApertureTables tables,
      Arguments arguments,
      LensedSources sources,
      Monitor monitor) {
    if (!arguments.get(GROWTH) && !arguments.changed(Outputs.PNG)) {
      return Result.of(List.of(tables.table("Aperture mass", rows)), List.of());
    }
    List<List<WeighedAperture>> curves =
        rows.stream()
            .filter(row -> row.mass().count() > 0)
            .map(row -> row.aperture().growth(sources.samples()))
            .map(sizes -> WeighedAperture.of(sizes, sources, monitor))
            .map(curve -> curve.stream().filter(row -> row.mass().count() > 0).toList())
            .toList();
    Table table =
        arguments.get(GROWTH)
            ? tables.table("Curve of growth", curves.stream().flatMap(List::stream).toList())
            : tables.table("Aperture mass", rows);
    return Result.of(List.of(table), List.of(tables.chart(curves)));
  }
}

package org.lensj.task.measure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.lensj.cosmos.LensPlane;
import org.lensj.data.Grid;
import org.lensj.measure.LensedSources;
import org.lensj.measure.aperture.Aperture;
import org.lensj.measure.aperture.ApertureStatistics;
import org.lensj.measure.aperture.Doubt;
import org.lensj.measure.aperture.WeighedAperture;
import org.lensj.report.BadInputException;
import org.lensj.report.Chart;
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

  @Override
  public Usage usage() {
    return Usage.of(
            "aperture",
            "Weighs what lies inside a circle or a ROI, straight from the shear.",
            "galaxies.fits --center 150.0308,29.9867 --radius 1 --zl 0.3 --zs 1")
        .with("The curves", Task.join(ApertureOptions.OPTIONS, List.of(GROWTH)))
        .with("Redshifts", RedshiftOptions.OPTIONS)
        .with("Saving", List.of(Outputs.OUT, Outputs.PNG))
        .with(Inputs.GROUPS);
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    ApertureOptions.check(arguments);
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
    doubts.addAll(
        rows.parallelStream().flatMap(row -> row.reducedShearDoubt(sources).stream()).toList());
    Doubt.report(doubts, monitor);
    if (sources.plane() != null) {
      monitor.info(
          "The mass is a lower bound: it counts only what exceeds the mean density between the curves.");
    }
    List<Region> outers =
        rows.stream()
            .map(row -> row.aperture().outer())
            .distinct()
            .map(outer -> new Region("outer curve", outer.rings()))
            .toList();
    return result(rows, arguments, sources, monitor).withOutlines(outers);
  }

  private static Result result(
      List<WeighedAperture> rows, Arguments arguments, LensedSources sources, Monitor monitor) {
    Grid grid = sources.samples().grid();
    if (!arguments.get(GROWTH) && !arguments.changed(Outputs.PNG)) {
      return Result.of(List.of(table("Aperture mass", rows, grid)), List.of());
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
            ? table("Curve of growth", curves.stream().flatMap(List::stream).toList(), grid)
            : table("Aperture mass", rows, grid);
    return Result.of(List.of(table), List.of(chart(curves, sources)));
  }

  private static Table table(String title, List<WeighedAperture> rows, Grid grid) {
    return Table.of(title, rows.stream().map(row -> cells(row, grid)).toList());
  }

  private static Map<String, Object> cells(WeighedAperture weighed, Grid grid) {
    Aperture aperture = weighed.aperture();
    ApertureStatistics mass = weighed.mass();
    LensPlane plane = weighed.plane();
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("name", weighed.name());
    row.put("delta_kappa", mass.deltaKappa());
    row.put("delta_kappa_err", mass.deltaKappaError());
    row.put("zeta", mass.zeta());
    row.put("zeta_err", mass.zetaError());
    row.put("zeta_cross", mass.zetaCross());
    row.put("area", aperture.inner().area());
    row.put("coverage", mass.coverage());
    if (plane != null) {
      row.put("mass", weighed.total(mass.zeta()));
      row.put("mass_err", weighed.total(mass.zetaError()));
      row.put("sigma_crit", plane.sigmaCrit());
      row.put("mass_is", "lower bound");
    }
    row.put("zeta_cross_err", mass.zetaCrossError());
    row.put("form", aperture.form().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    row.put("radius", weighed.radius());
    row.put("outer_area", aperture.outer().area());
    CentreOption.put(row, grid, aperture.centre());
    return row;
  }

  private static Chart chart(List<List<WeighedAperture>> curves, LensedSources sources) {
    String unit = sources.samples().grid().unit();
    boolean solar = sources.plane() != null;
    String mass = solar ? "Mass, a lower bound (10^14 Msun)" : "zeta x area (" + unit + "^2)";
    return new Chart(
        "Curve of growth",
        new Chart.Axis("Radius of the same area (" + unit + ")", true),
        new Chart.Axis(mass, false),
        curves.stream().map(curve -> series(curve, solar ? 1e-14 : 1)).toList());
  }

  private static Chart.Series series(List<WeighedAperture> curve, double scale) {
    return new Chart.Series(
        curve.get(0).name(),
        curve.stream().mapToDouble(WeighedAperture::radius).toArray(),
        curve.stream().mapToDouble(row -> scale * row.total(row.mass().zeta())).toArray(),
        curve.stream().mapToDouble(row -> scale * row.total(row.mass().zetaError())).toArray());
  }
}

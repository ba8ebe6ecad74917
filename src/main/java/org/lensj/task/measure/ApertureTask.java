package org.lensj.task.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.lensj.data.Grid;
import org.lensj.measure.Outlines;
import org.lensj.measure.Samples;
import org.lensj.measure.aperture.Aperture;
import org.lensj.numerics.Parallel;
import org.lensj.report.BadInputException;
import org.lensj.report.Chart;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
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

  /** The curve of growth has three sizes to each doubling, from a quarter of the shape's own. */
  private static final int STEPS_A_DOUBLING = 3;

  private static final int FIRST_STEP = -6;

  /** It ends when the outer curve is only this much larger. */
  private static final double LAST_SCALE = 1.2;

  @Override
  public Usage usage() {
    return Usage.of(
            "aperture",
            "Weighs what lies inside a circle or a ROI, straight from the shear.",
            "galaxies.fits --center 150.0308,29.9867 --radius 1 --zl 0.3 --zs 1")
        .with("The curves", Task.join(Apertures.OPTIONS, List.of(GROWTH)))
        .with("Redshifts", Sources.OPTIONS)
        .with("Saving", List.of(Outputs.OUT, Outputs.PNG))
        .with(Inputs.GROUPS);
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    Apertures.check(arguments);
    Monitor monitor = host.monitor();
    Sources sources = Sources.read(arguments, host);
    Grid grid = sources.samples().grid();
    List<ApertureRow> rows =
        weigh(Apertures.of(arguments, sources.samples(), host), sources, monitor);
    if (rows.stream().allMatch(row -> row.mass().count() == 0)) {
      throw new BadInputException(
          "There is no shear between the inner and outer curves. Check that they lie on the data, and that lengths are in "
              + grid.unit()
              + ".");
    }
    for (ApertureRow row : rows) {
      row.doubts(sources.samples())
          .forEach(doubt -> monitor.warn("Aperture '" + row.name() + "': " + doubt + "."));
    }
    if (sources.plane() != null) {
      monitor.info(
          "The mass is a lower bound: it counts only what exceeds the mean density between the curves.");
    }
    if (!arguments.get(GROWTH) && !arguments.changed(Outputs.PNG)) {
      return Result.of(List.of(table("Aperture mass", rows, grid)), List.of());
    }
    List<List<ApertureRow>> curves =
        rows.stream()
            .filter(row -> row.mass().count() > 0)
            .map(row -> weigh(sizes(row.aperture(), sources.samples()), sources, monitor))
            .map(curve -> curve.stream().filter(row -> row.mass().count() > 0).toList())
            .toList();
    Table table =
        arguments.get(GROWTH)
            ? table("Curve of growth", curves.stream().flatMap(List::stream).toList(), grid)
            : table("Aperture mass", rows, grid);
    return Result.of(List.of(table), List.of(chart(curves, sources)));
  }

  private static List<ApertureRow> weigh(
      List<Aperture> apertures, Sources sources, Monitor monitor) {
    ApertureRow[] rows = new ApertureRow[apertures.size()];
    AtomicInteger done = new AtomicInteger();
    Parallel.forEach(
        rows.length,
        k -> {
          monitor.checkCancelled();
          rows[k] = ApertureRow.weigh(apertures.get(k), sources);
          monitor.progress("Aperture mass", (double) done.incrementAndGet() / rows.length);
        });
    return List.of(rows);
  }

  private static List<Aperture> sizes(Aperture aperture, Samples samples) {
    double least = samples.binned() ? ApertureRow.LEAST_PIXELS * samples.grid().pixel() : 0;
    List<Aperture> sizes = new ArrayList<>();
    for (int step = FIRST_STEP; ; step++) {
      Aperture grown =
          step == 0 ? aperture : aperture.grown(Math.pow(2, (double) step / STEPS_A_DOUBLING));
      if (step > 0 && (grown.scale() < LAST_SCALE || !grown.nested())) {
        return sizes;
      }
      if (step == 0 || Outlines.radius(grown.inner()) >= least) {
        sizes.add(grown);
      }
    }
  }

  private static Table table(String title, List<ApertureRow> rows, Grid grid) {
    return Rows.table(title, rows.stream().map(row -> row.cells(grid)).toList());
  }

  private static Chart chart(List<List<ApertureRow>> curves, Sources sources) {
    String unit = sources.samples().grid().unit();
    double scale = sources.plane() == null ? 1 : 1e-14;
    return new Chart(
        "Curve of growth",
        new Chart.Axis("Radius of the same area (" + unit + ")", true),
        new Chart.Axis(
            sources.plane() == null
                ? "zeta x area (" + unit + "^2)"
                : "Mass, a lower bound (10^14 Msun)",
            false),
        curves.stream()
            .map(
                curve ->
                    new Chart.Series(
                        curve.get(0).name(),
                        curve.stream().mapToDouble(ApertureRow::radius).toArray(),
                        curve.stream()
                            .mapToDouble(row -> scale * row.total(row.mass().zeta()))
                            .toArray(),
                        curve.stream()
                            .mapToDouble(row -> scale * row.total(row.mass().zetaError()))
                            .toArray()))
            .toList());
  }
}

package org.lensj.task.weigh;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lensj.data.Grid;
import org.lensj.measure.CoaddedImage;
import org.lensj.measure.LensedSources;
import org.lensj.measure.LensedSources.Deflector;
import org.lensj.measure.mass.Check;
import org.lensj.measure.mass.HaloWeighing;
import org.lensj.measure.mass.WeighSettings;
import org.lensj.measure.mass.WeighedHalo;
import org.lensj.measure.mass.Weighing;
import org.lensj.report.Chart;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.report.UsageException;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;
import org.lensj.task.input.Inputs;
import org.lensj.task.measure.RedshiftOptions;
import org.lensj.task.report.ReadingLog;
import org.lensj.task.report.WeighReport;
import org.lensj.task.stack.ManyClusters;

/** Weigh Cluster, and Weigh Many Clusters: the masses of the haloes, with their errors. */
public final class WeighTask implements Task {
  private static final Option<Path> SAMPLES_FILE =
      Option.outputFile(
          Outputs.TABLE.key(), "Save samples as", "A CSV file for the posterior's samples.");

  @Override
  public Usage usage() {
    return Usage.of(
            "weigh",
            "Finds the haloes of a cluster and gives their masses, with errors.",
            "galaxies.fits --zl 0.3 --zs 1 --report cluster.html",
            RedshiftOptions.ZL,
            RedshiftOptions.ZS,
            WeighOptions.CENTER,
            WeighReport.REPORT)
        .with("Redshifts", RedshiftOptions.OPTIONS_WITH_GAP)
        .with("The fit", WeighOptions.FIT)
        .with("Priors", WeighOptions.PRIORS)
        .with("Many clusters", ManyClusters.OPTIONS)
        .with("Saving", List.of(Outputs.OUT, Outputs.PNG, SAMPLES_FILE))
        .with(Inputs.GROUPS);
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    WeighSettings settings = WeighOptions.settings(arguments);
    if (ManyClusters.wanted(arguments, host)) {
      return many(settings, arguments, host);
    }
    if (!arguments.changed(RedshiftOptions.ZL)) {
      throw new UsageException(
          "A mass needs redshifts: the lens's in --zl, and the sources' in --zs or --nz.");
    }
    ReadingLog log = new ReadingLog(host);
    LensedSources sources = RedshiftOptions.read(arguments, log);
    Grid grid = sources.samples().grid();
    if (CoaddedImage.isOfMany(sources.observation())) {
      log.warn(
          "The errors from a co-added image leave out the lenses' variety and unrelated structure. The jackknife behind lensj stack --fit has both.");
    } else if (sources.lineOfSight() == null) {
      log.warn(
          "With --sigmacrit the errors leave out the line of sight, and may be half of what they should be. Give --zs or --nz instead.");
    }
    List<Point> starts = WeighOptions.starts(arguments, grid, host);
    Weighing fit = HaloWeighing.weigh(sources, settings.startingAt(starts), host.monitor());
    describe(fit, grid, host.monitor());
    WeighReport report =
        new WeighReport(sources, fit, WeighOptions.naming(starts, arguments, grid), log);
    return report.addedTo(result(fit, grid, report.charts()));
  }

  private static Result result(Weighing fit, Grid grid, List<Chart> charts) {
    List<Result.Marker> markers = new ArrayList<>();
    List<Region> outlines = new ArrayList<>();
    for (WeighedHalo halo : fit.haloes()) {
      String name = "halo " + (markers.size() + 1);
      markers.add(new Result.Marker(name, halo.centre()));
      if (halo.detected()) {
        double radius = halo.r200() / fit.plane().megaparsecs();
        outlines.add(Region.circle("r200 of " + name, halo.centre(), radius));
      }
    }
    return new Result(List.of(), List.of(WeighTables.haloes(fit, grid)), charts, markers, null)
        .withOutlines(outlines)
        .saving(SAMPLES_FILE, out -> Outputs.csv(WeighTables.samples(fit, grid)).writeTo(out));
  }

  private static void describe(Weighing fit, Grid grid, Monitor monitor) {
    if (fit.haloes().isEmpty()) {
      return;
    }
    monitor.info(
        "Fitted the reduced shear from %s to %s %s of the haloes, with %d independent samples."
            .formatted(
                Text.number(fit.from()),
                Text.number(fit.to()),
                grid.unit(),
                Math.round(fit.independentSamples())));
    fit.priors().forEach(prior -> monitor.info("Prior. " + prior));
    monitor.info(
        "Passed %d of %d checks."
            .formatted(fit.checks().stream().filter(Check::passed).count(), fit.checks().size()));
    for (int h = 0; h < fit.haloes().size(); h++) {
      WeighedHalo halo = fit.haloes().get(h);
      if (halo.detected()) {
        monitor.info(
            "Halo %d: M200 = %s Msun (%s to %s, at 68%%), c200 = %s, r200 = %s Mpc."
                .formatted(
                    h + 1,
                    Text.number(halo.m200().median()),
                    Text.number(halo.m200().low()),
                    Text.number(halo.m200().high()),
                    Text.number(halo.c200().median(), 2),
                    Text.number(halo.r200())));
      }
    }
  }

  private static Result many(WeighSettings settings, Arguments arguments, Host host) {
    arguments.refuseUnless(
        false,
        List.of(
            WeighOptions.CENTER,
            RedshiftOptions.SIGMA_CRIT,
            RedshiftOptions.UNIT,
            SAMPLES_FILE,
            WeighReport.REPORT,
            Outputs.PNG),
        "one cluster, and not with --lenses");
    return ManyClusters.run(
        arguments,
        host,
        WeighTables.columns(true),
        WeighOptions.TO,
        (data, zl, background, centre, monitor) -> {
          Deflector lens = Deflector.onSky(background.cosmology(), zl);
          return listed(
              LensedSources.of(data, lens, background, monitor), centre, settings, monitor);
        });
  }

  /**
   * The row of a listed cluster. Its neighbours are fitted too, and have rows if they were asked
   * for.
   */
  private static List<Map<String, Object>> listed(
      LensedSources sources, Point centre, WeighSettings settings, Monitor monitor) {
    Weighing fit = HaloWeighing.weigh(sources, settings.startingAt(List.of(centre)), monitor);
    int count = fit.haloes().size();
    if (count > 1 && settings.haloes() == null) {
      monitor.warn("It is one of %d haloes that were fitted together.".formatted(count));
    }
    return IntStream.range(0, count)
        .filter(h -> settings.haloes() != null || fit.haloes().get(h).start() == 0)
        .mapToObj(h -> WeighTables.row(fit, h, sources.samples().grid()))
        .toList();
  }
}

package org.lensj.task.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.lensj.cosmos.LensPlane;
import org.lensj.data.Grid;
import org.lensj.measure.Samples;
import org.lensj.measure.profile.RadialProfile;
import org.lensj.report.BadInputException;
import org.lensj.report.Chart;
import org.lensj.report.Table;
import org.lensj.report.Text;
import org.lensj.report.UsageException;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Result;

/** A shear profile about the centre, and between the radii, that a call means. */
record Rings(Sources sources, Point centre, RadialProfile profile) {
  private static final Option<Double> FROM =
      Option.positive(
              "from",
              "From radius (arcmin)",
              "The innermost radius. Default: a twentieth of --to, or more where data are sparse.")
          .shownAs("R");
  private static final Option<Double> TO =
      Option.positive(
              "to",
              "To radius (arcmin)",
              "The outermost radius. Default: where half of the circle has left the field.")
          .shownAs("R");
  private static final Option<Integer> BINS =
      Option.integer("bins", "Bins", "The number of logarithmic bins.", 1, 1000).orElse("10");

  static final List<Option<?>> OPTIONS = List.of(CentreOption.CENTER, FROM, TO, BINS);

  /** The default innermost radius holds at least this many galaxies or pixels. */
  private static final int CENTRAL_COUNT = 20;

  private static final double USUAL_RANGE = 20;
  private static final double UNLIKELY = 1e-3;

  static Rings read(Arguments arguments, Host host) {
    if (arguments.changed(FROM)
        && arguments.changed(TO)
        && arguments.get(FROM) >= arguments.get(TO)) {
      throw new UsageException("--to must be greater than --from.");
    }
    Sources sources = Sources.read(arguments, host);
    Samples samples = sources.samples();
    Point centre = CentreOption.centre(arguments, samples, host);
    double to = arguments.find(TO).orElseGet(() -> reach(samples, centre));
    double sparse =
        Math.sqrt(CENTRAL_COUNT * samples.area() / (Math.PI * samples.points().count()));
    double from = arguments.find(FROM).orElse(Math.min(to / 2, Math.max(to / USUAL_RANGE, sparse)));
    String range = Text.number(from) + " to " + Text.number(to) + " " + samples.grid().unit();
    if (from >= to) {
      throw new BadInputException(
          "--from is beyond the field, which ends near "
              + Text.number(to)
              + " "
              + samples.grid().unit()
              + " from the centre.");
    }
    int bins = arguments.get(BINS);
    RadialProfile profile = RadialProfile.of(samples, centre, from, to, bins);
    int filled = profile.bins().size();
    if (filled == 0) {
      throw new BadInputException(
          "There is no shear from " + range + " from the centre. Check --center, --from and --to.");
    }
    host.monitor()
        .info(
            bins
                + " logarithmic bins from "
                + range
                + (filled < bins ? "; " + (bins - filled) + " are empty and left out." : "."));
    if (unlikely(profile.crossChiSquare(), filled)) {
      host.monitor()
          .warn(
              "The cross shear is not zero (chi2 "
                  + Text.number(profile.crossChiSquare())
                  + " for "
                  + filled
                  + " bins). Check the shapes and their signs (--flip), and whether holes or edges cut the rings.");
    }
    return new Rings(sources, centre, profile);
  }

  /** Whether chance would hardly ever give so high a χ². */
  static boolean unlikely(double chiSquare, int freedom) {
    return freedom > 0 && Gamma.regularizedGammaQ(freedom / 2.0, chiSquare / 2) < UNLIKELY;
  }

  /** The largest circle that is still half in the field, or else half as much as any is. */
  private static double reach(Samples samples, Point centre) {
    Grid grid = samples.grid();
    double step = Math.hypot(grid.nx(), grid.ny()) * grid.pixel() / 200;
    double[] covered =
        IntStream.rangeClosed(1, 200)
            .mapToDouble(k -> samples.coveredOutline(Region.circle("ring", centre, k * step)))
            .toArray();
    double enough = Arrays.stream(covered).max().orElseThrow() / 2;
    return step
        * (1
            + IntStream.range(0, covered.length)
                .filter(k -> covered[k] >= enough)
                .max()
                .orElseThrow());
  }

  Table table() {
    LensPlane plane = sources.plane();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (RadialProfile.Bin bin : profile.bins()) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("radius", bin.radius());
      row.put("gt", bin.tangential());
      row.put("gx", bin.cross());
      row.put("err", bin.error());
      row.put("count", bin.count());
      if (plane != null) {
        row.put("radius_mpc", bin.radius() * plane.megaparsecs());
        row.put("delta_sigma", bin.tangential() * plane.sigmaCrit());
        row.put("delta_sigma_err", bin.error() * plane.sigmaCrit());
      }
      rows.add(row);
    }
    return Rows.table("Shear profile", rows);
  }

  /** The profile, under any lines. */
  Chart chart(List<Chart.Series> lines) {
    double[] radius = profile.column(RadialProfile.Bin::radius);
    double[] error = profile.column(RadialProfile.Bin::error);
    List<Chart.Series> series = new ArrayList<>();
    series.add(
        new Chart.Series(
            "tangential", radius, profile.column(RadialProfile.Bin::tangential), error));
    series.add(new Chart.Series("cross", radius, profile.column(RadialProfile.Bin::cross), error));
    series.addAll(lines);
    return new Chart(
        "Shear profile",
        new Chart.Axis("Radius (" + sources.samples().grid().unit() + ")", true),
        new Chart.Axis("Shear", false),
        series);
  }

  List<Result.Marker> markers() {
    return List.of(new Result.Marker("centre", centre));
  }
}

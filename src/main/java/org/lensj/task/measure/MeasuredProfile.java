package org.lensj.task.measure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lensj.cosmos.LensPlane;
import org.lensj.measure.LensedSources;
import org.lensj.measure.Samples;
import org.lensj.measure.profile.RadialProfile;
import org.lensj.report.Chart;
import org.lensj.report.Table;
import org.lensj.report.UsageException;
import org.lensj.sky.Point;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Result;

/** A shear profile about the centre, and between the radii, that a call means. */
record MeasuredProfile(LensedSources sources, Point centre, RadialProfile profile) {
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

  static MeasuredProfile read(Arguments arguments, Host host) {
    if (arguments.changed(FROM)
        && arguments.changed(TO)
        && arguments.get(FROM) >= arguments.get(TO)) {
      throw new UsageException("--to must be greater than --from.");
    }
    LensedSources sources = RedshiftOptions.read(arguments, host);
    Samples samples = sources.samples();
    Point centre = CentreOption.centre(arguments, samples, host);
    double to = arguments.find(TO).orElseGet(() -> RadialProfile.usualOuter(samples, centre));
    double from = arguments.find(FROM).orElseGet(() -> RadialProfile.usualInner(samples, to));
    RadialProfile profile =
        RadialProfile.measure(samples, centre, from, to, arguments.get(BINS), host.monitor());
    return new MeasuredProfile(sources, centre, profile);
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
    return Table.of("Shear profile", rows);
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

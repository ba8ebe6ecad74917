package org.lensj.task.stack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.measure.stacking.StackFit;
import org.lensj.measure.stacking.StackPlan;
import org.lensj.measure.stacking.StackedProfile;
import org.lensj.measure.stacking.StackedProfile.Ring;
import org.lensj.report.Chart;
import org.lensj.report.Table;
import org.lensj.task.Arguments;

/** A stacked profile as tables and a plot. */
record StackTables(StackPlan plan, StackedProfile profile, Arguments arguments) {
  private static final String FIT = "Stacked fit";

  /** What --fit saves where no halo could be fitted, so that the profile is still saved. */
  static final Table NO_FIT = new Table(FIT, List.of("model"), List.of());

  /** A row a ring, with the shear itself after ΔΣ if that is given too. */
  Table rings(@Nullable StackedProfile shear, boolean randoms) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int r = 0; r < profile.rings().size(); r++) {
      Ring ring = profile.rings().get(r);
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("radius", ring.radius());
      put(row, ring, plan.density());
      row.put("pairs", ring.pairs());
      if (randoms) {
        row.put("boost", ring.boost());
      }
      if (shear != null) {
        put(row, shear.rings().get(r), false);
      }
      if (arguments.changed(LensOptions.PART)) {
        row.put("weight", ring.weight());
      }
      rows.add(row);
    }
    return Table.of("Stacked profile", rows);
  }

  private static void put(Map<String, Object> row, Ring ring, boolean density) {
    row.put(density ? "delta_sigma" : "gt", ring.tangential());
    row.put(density ? "delta_sigma_cross" : "gx", ring.cross());
    row.put(density ? "delta_sigma_err" : "err", ring.error());
  }

  /** The square matrix alone, so that it loads as one. */
  Table covariance() {
    return new Table(
        "Stacked covariance",
        IntStream.rangeClosed(1, profile.rings().size()).mapToObj(r -> "ring" + r).toList(),
        Arrays.stream(profile.covariance())
            .map(row -> Arrays.stream(row).<Object>mapToObj(value -> value).toList())
            .toList());
  }

  Table fit(StackFit.Solution best) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("model", "nfw");
    List<StackFit.Estimated> values = new ArrayList<>(best.values());
    arguments
        .find(StackOptions.CONCENTRATION)
        .ifPresent(held -> values.add(new StackFit.Estimated("c200", held, 0)));
    for (StackFit.Estimated value : values) {
      row.put(value.name(), value.value());
      row.put(value.name() + "_err", value.error());
    }
    row.put("chi2", best.chiSquare());
    row.put("dof", best.freedom());
    if (plan.density()) {
      row.put("z", best.redshift());
    }
    row.put("lenses", profile.lenses());
    row.put("patches", profile.patches());
    return Table.of(FIT, List.of(row));
  }

  Chart chart(Optional<StackFit.Solution> fit) {
    double[] radius = filled(profile.column(Ring::radius));
    double[] error = filled(profile.column(Ring::error));
    List<Chart.Series> series = new ArrayList<>();
    series.add(
        new Chart.Series("tangential", radius, filled(profile.column(Ring::tangential)), error));
    series.add(new Chart.Series("cross", radius, filled(profile.column(Ring::cross)), error));
    fit.ifPresent(
        best -> series.add(new Chart.Series("NFW fit", radius, filled(best.model()), null)));
    return new Chart(
        "Stack of " + profile.lenses() + (profile.lenses() == 1 ? " lens" : " lenses"),
        new Chart.Axis("Radius (" + plan.unit() + ")", true),
        new Chart.Axis(plan.density() ? "Delta Sigma (Msun/pc^2)" : "Shear", false),
        series);
  }

  /** The values for the rings that have a signal. */
  private double[] filled(double[] values) {
    return IntStream.range(0, values.length)
        .filter(r -> Double.isFinite(profile.rings().get(r).tangential()))
        .mapToDouble(r -> values[r])
        .toArray();
  }
}

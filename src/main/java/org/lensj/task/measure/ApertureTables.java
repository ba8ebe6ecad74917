package org.lensj.task.measure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lensj.cosmos.LensPlane;
import org.lensj.data.Grid;
import org.lensj.measure.LensedSources;
import org.lensj.measure.aperture.Aperture;
import org.lensj.measure.aperture.ApertureStatistics;
import org.lensj.measure.aperture.CosmicNoise;
import org.lensj.measure.aperture.WeighedAperture;
import org.lensj.measure.density.TotalMass;
import org.lensj.report.Chart;
import org.lensj.report.Table;

/** Weighed apertures as a table, and curves of growth as a chart. */
final class ApertureTables {
  private static final double MASS_UNIT = 1e14;

  private final Grid grid;
  private final boolean solar;
  private final Optional<CosmicNoise> cosmic;
  private final @Nullable TotalMass total;

  ApertureTables(LensedSources sources, @Nullable TotalMass total) {
    grid = sources.samples().grid();
    solar = sources.plane() != null;
    cosmic = CosmicNoise.of(sources);
    this.total = total;
  }

  Table table(String title, List<WeighedAperture> rows) {
    return Table.of(title, rows.parallelStream().map(this::cells).toList());
  }

  private Map<String, Object> cells(WeighedAperture weighed) {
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
    cosmic.ifPresent(noise -> row.put("cosmic_err", noise.deltaKappa(aperture)));
    if (total != null) {
      TotalMass.Value whole = total.within(aperture);
      row.put("total_mass", whole.mass());
      row.put("total_mass_err", whole.error());
    }
    return row;
  }

  Chart chart(List<List<WeighedAperture>> curves) {
    String mass = total != null ? "Total mass" : "Mass, a lower bound";
    return new Chart(
        "Curve of growth",
        new Chart.Axis("Radius of the same area (" + grid.unit() + ")", true),
        new Chart.Axis(
            solar ? mass + " (10^14 Msun)" : "zeta x area (" + grid.unit() + "^2)", false),
        curves.stream().map(this::series).toList());
  }

  private Chart.Series series(List<WeighedAperture> curve) {
    List<TotalMass.Value> masses = curve.parallelStream().map(this::plotted).toList();
    double unit = solar ? MASS_UNIT : 1;
    return new Chart.Series(
        curve.get(0).name(),
        curve.stream().mapToDouble(WeighedAperture::radius).toArray(),
        masses.stream().mapToDouble(value -> value.mass() / unit).toArray(),
        masses.stream().mapToDouble(value -> value.error() / unit).toArray());
  }

  private TotalMass.Value plotted(WeighedAperture row) {
    return total != null
        ? total.within(row.aperture())
        : new TotalMass.Value(row.total(row.mass().zeta()), row.total(row.mass().zetaError()));
  }
}

package org.lensj.task.measure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lensj.cosmos.LensPlane;
import org.lensj.data.Grid;
import org.lensj.measure.Outlines;
import org.lensj.measure.Samples;
import org.lensj.measure.aperture.Aperture;
import org.lensj.measure.aperture.ApertureStatistics;
import org.lensj.report.Text;

/**
 * One weighed aperture, as its user reads it.
 *
 * @param plane gives the mass, if there were redshifts
 */
record ApertureRow(Aperture aperture, ApertureStatistics mass, @Nullable LensPlane plane) {
  private static final double TRUSTED_COVERAGE = 0.7;
  private static final double SUSPECT_CROSS = 3;
  private static final int FEW = 20;

  /** A stack's pixels do not resolve an aperture whose radius is under this many of them. */
  static final double LEAST_PIXELS = 2;

  static ApertureRow weigh(Aperture aperture, Sources sources) {
    return new ApertureRow(aperture, aperture.weigh(sources.samples()), sources.plane());
  }

  String name() {
    return aperture.inner().name();
  }

  /** The radius of the circle with the inner curve's area. */
  double radius() {
    return Outlines.radius(aperture.inner());
  }

  /** A mean κ over the aperture as solar masses, or with no redshifts as κ·area. */
  double total(double kappa) {
    double area = aperture.inner().area();
    return plane == null ? kappa * area : plane.mass(kappa, area);
  }

  Map<String, Object> cells(Grid grid) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("name", name());
    row.put("delta_kappa", mass.deltaKappa());
    row.put("delta_kappa_err", mass.deltaKappaError());
    row.put("zeta", mass.zeta());
    row.put("zeta_err", mass.zetaError());
    row.put("zeta_cross", mass.zetaCross());
    row.put("area", aperture.inner().area());
    row.put("coverage", mass.coverage());
    if (plane != null) {
      row.put("mass", total(mass.zeta()));
      row.put("mass_err", total(mass.zetaError()));
      row.put("sigma_crit", plane.sigmaCrit());
      row.put("mass_is", "lower bound");
    }
    row.put("zeta_cross_err", mass.zetaCrossError());
    row.put("form", aperture.form().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    row.put("radius", radius());
    row.put("outer_area", aperture.outer().area());
    CentreOption.put(row, grid, aperture.centre());
    return row;
  }

  /** Each reason to distrust the row. */
  List<String> doubts(Samples samples) {
    if (mass.count() == 0) {
      return List.of("it has no shear between its curves");
    }
    List<String> doubts = new ArrayList<>();
    double coverage = Math.min(mass.coverage(), mass.kernelCoverage());
    if (coverage < TRUSTED_COVERAGE) {
      doubts.add(
          "the coverage is too poor to trust: the data hold only "
              + Math.round(100 * coverage)
              + "% of the shear that it needs, and the rest is extrapolated. Move its curves off holes and edges");
    }
    if (mass.count() < FEW) {
      doubts.add("it rests on only " + mass.count() + (samples.binned() ? " pixels" : " galaxies"));
    }
    if (samples.binned() && radius() < LEAST_PIXELS * samples.grid().pixel()) {
      doubts.add("it is too small for the stack's pixels. Use the catalogue, or a finer stack");
    }
    if (Math.abs(mass.zetaCross()) > SUSPECT_CROSS * mass.zetaCrossError()
        && Math.abs(mass.zetaCross()) > 0.05 * Math.abs(mass.zeta())) {
      doubts.add(
          "its cross shear is "
              + Text.number(Math.abs(mass.zetaCross()) / mass.zetaCrossError(), 2)
              + " sigma from zero, which lensing cannot cause. Check the shapes and their signs (--flip)");
    }
    if (aperture.form() != Aperture.Form.TWO_CURVES && !aperture.nested()) {
      doubts.add(
          "its scaled copy does not enclose it, so shear inside it is used too. Try --outer, or another --center");
    }
    return doubts;
  }
}

package org.lensj.measure.aperture;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.lensj.cosmos.LensPlane;
import org.lensj.measure.LensedSources;
import org.lensj.measure.Outlines;
import org.lensj.measure.Samples;
import org.lensj.measure.aperture.Doubt.Kind;
import org.lensj.numerics.Parallel;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * One weighed aperture.
 *
 * @param plane gives the mass, if there were redshifts
 */
public record WeighedAperture(
    Aperture aperture, ApertureStatistics mass, @Nullable LensPlane plane) {
  private static final double TRUSTED_COVERAGE = 0.7;
  private static final double SUSPECT_CROSS = 3;
  private static final int FEW = 20;

  /** Weighs the apertures, on every core. */
  public static List<WeighedAperture> of(
      List<Aperture> apertures, LensedSources sources, Monitor monitor) {
    WeighedAperture[] weighed = new WeighedAperture[apertures.size()];
    AtomicInteger done = new AtomicInteger();
    Parallel.forEach(
        weighed.length,
        k -> {
          monitor.checkCancelled();
          Aperture one = apertures.get(k);
          weighed[k] = new WeighedAperture(one, one.weigh(sources.samples()), sources.plane());
          monitor.progress("Aperture mass", (double) done.incrementAndGet() / weighed.length);
        });
    return List.of(weighed);
  }

  public String name() {
    return aperture.inner().name();
  }

  /** The radius of the circle with the inner curve's area. */
  public double radius() {
    return Outlines.radius(aperture.inner());
  }

  /** A mean κ over the aperture as solar masses, or with no redshifts as κ·area. */
  public double total(double kappa) {
    double area = aperture.inner().area();
    return plane == null ? kappa * area : plane.mass(kappa, area);
  }

  /** The warning that the aperture is too high because shapes measure reduced shear, if it is. */
  public Optional<Doubt> reducedShearDoubt(LensedSources sources) {
    return ReducedShearShift.doubt(this, sources);
  }

  /** Each other reason to distrust it. */
  public List<Doubt> doubts(Samples samples) {
    if (mass.count() == 0) {
      return List.of(new Doubt(name(), Kind.NO_SHEAR, "it has no shear between its curves"));
    }
    Map<Kind, String> doubts = new EnumMap<>(Kind.class);
    double coverage = Math.min(mass.coverage(), mass.kernelCoverage());
    if (coverage < TRUSTED_COVERAGE) {
      doubts.put(
          Kind.COVERAGE,
          "the coverage is too poor to trust: the data hold only "
              + Math.round(100 * coverage)
              + "% of the shear that it needs, and the rest is extrapolated. Move its curves off holes and edges");
    }
    if (mass.count() < FEW) {
      doubts.put(
          Kind.FEW_GALAXIES,
          "it rests on only " + mass.count() + (samples.binned() ? " pixels" : " galaxies"));
    }
    if (!samples.resolves(aperture.inner())) {
      doubts.put(
          Kind.UNRESOLVED,
          "it is too small for the stack's pixels. Use the catalogue, or a finer stack");
    }
    if (Math.abs(mass.zetaCross()) > SUSPECT_CROSS * mass.zetaCrossError()
        && Math.abs(mass.zetaCross()) > 0.05 * Math.abs(mass.zeta())) {
      doubts.put(
          Kind.CROSS_SHEAR,
          "its cross shear is "
              + Text.number(Math.abs(mass.zetaCross()) / mass.zetaCrossError(), 2)
              + " sigma from zero, which lensing cannot cause. Check the shapes and their signs (--flip)");
    }
    if (aperture.form() != Aperture.Form.TWO_CURVES && !aperture.nested()) {
      doubts.put(
          Kind.NOT_ENCLOSED,
          "its scaled copy does not enclose it, so shear inside it is used too. Try --outer, or another --center");
    }
    return doubts.entrySet().stream()
        .map(e -> new Doubt(name(), e.getKey(), e.getValue()))
        .toList();
  }
}

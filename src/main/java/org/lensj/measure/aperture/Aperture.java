package org.lensj.measure.aperture;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lensj.measure.Outlines;
import org.lensj.measure.Samples;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/**
 * An inner curve to weigh, against an outer one.
 *
 * @param centre what a self-similar outer curve is scaled about; otherwise the middle of the
 *     origins
 */
public record Aperture(Region inner, Region outer, Point centre, Form form) {
  /** The paper's three forms. */
  public enum Form {
    CIRCULAR,
    SELF_SIMILAR,
    TWO_CURVES
  }

  private static final double LEAST_SCALE = 1.5;
  private static final double GREATEST_SCALE = 5;
  private static final double SCALE_STEP = 0.1;

  /** A chosen outer curve has this share of its length in the footprint. */
  private static final double OUTLINE_SEEN = 0.85;

  /** The curve of growth has three sizes to each doubling, from a quarter of the shape's own. */
  private static final int STEPS_A_DOUBLING = 3;

  private static final int FIRST_STEP = -6;

  /** It ends when the outer curve is only this much larger. */
  private static final double LAST_SCALE = 1.2;

  /** A region against its copy, scaled about a centre by more than 1. */
  public static Aperture scaled(Region inner, Point centre, double scale) {
    boolean round = Outlines.farthest(inner, centre) < 1.02 * Outlines.nearest(inner, centre);
    return new Aperture(
        inner, inner.scaled(centre, scale), centre, round ? Form.CIRCULAR : Form.SELF_SIMILAR);
  }

  /** A region against any other, in the self-similar form if that one is a scaled copy. */
  public static Aperture between(Region inner, Region outer) {
    if (Outlines.within(outer, inner)) {
      throw new BadInputException(
          "The outer curve must reach beyond '" + inner.name() + "', but it lies within it.");
    }
    double scale = Math.sqrt(outer.area() / inner.area());
    Point a = inner.centroid();
    Point b = outer.centroid();
    if (scale > 1) {
      Point fixed =
          new Point((scale * a.x() - b.x()) / (scale - 1), (scale * a.y() - b.y()) / (scale - 1));
      if (inner.contains(fixed.x(), fixed.y())
          && Outlines.within(inner.scaled(fixed, scale), outer)) {
        return scaled(inner, fixed, scale);
      }
    }
    return new Aperture(inner, outer, a, Form.TWO_CURVES);
  }

  /** Each region against the outer curve that suits it, which is told. */
  public static List<Aperture> usual(
      List<Region> inners, Function<Region, Point> centre, Samples samples, Monitor monitor) {
    List<Aperture> all =
        inners.parallelStream().map(inner -> usual(inner, centre.apply(inner), samples)).toList();
    if (all.size() <= Doubt.TOLD_SINGLY) {
      all.forEach(aperture -> monitor.info(aperture.choice(samples.grid().unit())));
      return all;
    }
    DoubleSummaryStatistics scales = all.stream().mapToDouble(Aperture::scale).summaryStatistics();
    long circles = all.stream().filter(aperture -> aperture.form == Form.TWO_CURVES).count();
    monitor.info(
        "Outer curves of the %s ROIs: the same shapes, %s to %s times as large%s. The columns form and outer_area tell each."
            .formatted(
                all.size(),
                Text.number(scales.getMin()),
                Text.number(scales.getMax()),
                circles == 0
                    ? ""
                    : ", but circles for " + circles + " that a copy would not enclose"));
    return all;
  }

  /**
   * The scaled copy that fits the field, or a circle for a shape that its copies do not enclose.
   */
  private static Aperture usual(Region inner, Point centre, Samples samples) {
    Aperture scaled = scaled(inner, centre, room(inner, centre, samples));
    if (scaled.nested()) {
      return scaled;
    }
    Region hull = Region.circle("outer", centre, Outlines.farthest(inner, centre));
    return between(inner, hull.scaled(centre, room(hull, centre, samples)));
  }

  private String choice(String unit) {
    String curve = "Outer curve of '" + inner.name() + "': ";
    return form == Form.TWO_CURVES
        ? "%sa circle of radius %s %s, since its scaled copy would not enclose it."
            .formatted(curve, Text.number(Outlines.radius(outer)), unit)
        : curve + "the same shape, " + Text.number(scale()) + " times as large.";
  }

  private static double room(Region region, Point centre, Samples samples) {
    return IntStream.iterate(0, k -> k + 1)
        .mapToDouble(k -> GREATEST_SCALE - k * SCALE_STEP)
        .takeWhile(scale -> scale > LEAST_SCALE)
        .filter(scale -> samples.coveredOutline(region.scaled(centre, scale)) >= OUTLINE_SEEN)
        .findFirst()
        .orElse(LEAST_SCALE);
  }

  /**
   * The curve of growth: the same outer curve, with the inner one at each size that is resolved.
   */
  public List<Aperture> growth(Samples samples) {
    List<Aperture> sizes = new ArrayList<>();
    for (int step = FIRST_STEP; ; step++) {
      double factor = Math.pow(2, (double) step / STEPS_A_DOUBLING);
      Aperture grown =
          step == 0 ? this : new Aperture(inner.scaled(centre, factor), outer, centre, form);
      if (step > 0 && (grown.scale() < LAST_SCALE || !grown.nested())) {
        return sizes;
      }
      if (step == 0 || samples.resolves(grown.inner())) {
        sizes.add(grown);
      }
    }
  }

  /** The outer curve's size over the inner one's. */
  public double scale() {
    return Math.sqrt(outer.area() / inner.area());
  }

  public boolean nested() {
    return Outlines.within(inner, outer);
  }

  public ApertureStatistics weigh(Samples samples) {
    ApertureKernel kernel = kernel();
    KernelSum delta = KernelSum.of(kernel, samples);
    double[] coverage = kernel.coverage(samples, 0, kernel.grid().size());
    ShearSum zeta = zeta(samples, () -> delta);
    double ratio = nullScale();
    KernelSum round = form == Form.CIRCULAR ? delta : KernelSum.of(roundKernel(ratio), samples);
    double roundFactor = 1 / (1 - 1 / (ratio * ratio));
    return new ApertureStatistics(
        delta.sum().value(),
        delta.sum().error(),
        zeta.value(),
        zeta.error(),
        roundFactor * round.cross(),
        roundFactor * round.sum().error(),
        coverage[0],
        coverage[1],
        delta.count());
  }

  /** Mean κ inside the inner curve, minus that between the curves. */
  public ShearSum zeta(Samples samples) {
    return zeta(samples, () -> KernelSum.of(kernel(), samples));
  }

  private ShearSum zeta(Samples samples, Supplier<KernelSum> deltaKappa) {
    // The two statistics are proportional only when the outer curve holds the inner one.
    if (nested()) {
      return deltaKappa.get().sum().times(1 / (1 - inner.area() / outer.area()));
    }
    Region between = outer.minus(inner);
    return KernelSum.of(ApertureKernel.twoCurves(inner, between, inner.centroid()), samples).sum();
  }

  private ApertureKernel kernel() {
    return form == Form.TWO_CURVES
        ? ApertureKernel.twoCurves(inner, outer, centre)
        : ApertureKernel.selfSimilar(inner, centre, scale());
  }

  /**
   * The null test needs circles: on any other curve, real mass leaks into the cross shear's sum, by
   * 13% of the signal for a triangle within a square.
   */
  private ApertureKernel roundKernel(double ratio) {
    Region circle = Region.circle(inner.name(), centre, Outlines.radius(inner));
    return ApertureKernel.selfSimilar(circle, centre, ratio);
  }

  /** How far that circle grows: as the inner curve does, or until it leaves an unrelated one. */
  double nullScale() {
    if (form != Form.TWO_CURVES) {
      return scale();
    }
    double room = Outlines.nearest(outer, centre) / Outlines.radius(inner);
    return Math.max(1.5, Math.min(scale(), room));
  }
}

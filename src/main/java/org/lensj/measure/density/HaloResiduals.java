package org.lensj.measure.density;

import java.util.List;
import java.util.stream.IntStream;
import org.lensj.catalog.binning.Binning;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.NfwHalo;
import org.lensj.data.Galaxies;
import org.lensj.data.Observation;
import org.lensj.data.ShearField;
import org.lensj.measure.LensedSources;
import org.lensj.measure.Samples;
import org.lensj.measure.mass.Weighing;

/**
 * The shear that the most probable haloes leave: ε(1 − κ) − γ, on the common source plane. It is
 * plain shear, so any linear statistic may be taken of it. It is zero inside the haloes' critical
 * curves, where shapes are far from linear in the shear.
 */
public final class HaloResiduals {
  /** A shape's noise shrinks with 1 − κ, but near the critical curve the model's error does not. */
  private static final double LEAST_FOCUS = 0.5;

  private final LensedSources sources;
  private final Galaxies points;
  private final Lens best;

  /** The best model at each of the points. */
  private final Lens.Sample[] model;

  public HaloResiduals(LensedSources sources, Weighing fit) {
    this.sources = sources;
    points = sources.samples().points();
    best = Weighing.lens(fit.best());
    model =
        IntStream.range(0, points.count())
            .parallel()
            .mapToObj(g -> best.at(points.x()[g], points.y()[g]))
            .toArray(Lens.Sample[]::new);
  }

  /** The residuals as points, each weighted by its own noise. */
  public Samples samples() {
    Galaxies left = left(points);
    double[] weight =
        IntStream.range(0, points.count())
            .mapToDouble(
                g -> {
                  double focus = Math.max(LEAST_FOCUS, 1 - sources.focusing(g) * model[g].kappa());
                  return points.weight()[g] / (focus * focus);
                })
            .toArray();
    return new Samples(
        new Galaxies(points.x(), points.y(), left.e1(), left.e2(), weight, null),
        sources.samples().field(),
        sources.samples().binned());
  }

  /** The shapes themselves, scaled to the common source plane and binned. */
  public Observation shapes() {
    return binned(points);
  }

  /** The residuals, binned with the same weights. */
  public Observation observation() {
    return binned(left(points));
  }

  /** The residuals that there would be with no noise, if other haloes were the truth. */
  Observation observation(List<NfwHalo> truth) {
    Lens lens = Weighing.lens(truth);
    double[] e1 = new double[points.count()];
    double[] e2 = new double[points.count()];
    for (int g = 0; g < e1.length; g++) {
      Lens.Sample seen = sources.seen(lens.at(points.x()[g], points.y()[g]), g);
      e1[g] = seen.g1();
      e2[g] = seen.g2();
    }
    return binned(left(points.withShapes(e1, e2)));
  }

  /** The same at any place, for the typical source. */
  Lens field(List<NfwHalo> truth) {
    Lens lens = Weighing.lens(truth);
    double focusing = sources.focusing();
    return (x, y) -> {
      Lens.Sample real = lens.at(x, y);
      double factor = LensedSources.reduction(real.kappa(), shearSquared(real), focusing);
      return left(factor * real.g1(), factor * real.g2(), best.at(x, y), focusing);
    };
  }

  private Galaxies left(Galaxies shapes) {
    double[] e1 = new double[model.length];
    double[] e2 = new double[model.length];
    for (int g = 0; g < e1.length; g++) {
      Lens.Sample left = left(shapes.e1()[g], shapes.e2()[g], model[g], sources.focusing(g));
      e1[g] = left.g1();
      e2[g] = left.g2();
    }
    return points.withShapes(e1, e2);
  }

  private static Lens.Sample left(double e1, double e2, Lens.Sample model, double focusing) {
    double focus = 1 - focusing * model.kappa();
    return focusing * Math.sqrt(shearSquared(model)) < focus
        ? new Lens.Sample(0, e1 * focus - model.g1(), e2 * focus - model.g2())
        : new Lens.Sample(0, 0, 0);
  }

  private static double shearSquared(Lens.Sample sample) {
    return sample.g1() * sample.g1() + sample.g2() * sample.g2();
  }

  private Observation binned(Galaxies shapes) {
    ShearField field = sources.samples().field();
    Observation binned = Binning.bin(shapes, field.grid(), field.footprint(), field.provenance());
    return sources.samples().binned()
        ? Observation.of(binned.field().with(field.provenance()))
        : binned;
  }

  /** So many models from the posterior, spread through it; none for a blank field. */
  static List<List<NfwHalo>> models(Weighing fit, int most) {
    int count = Math.min(most, fit.sampleCount());
    return IntStream.range(0, count)
        .mapToObj(k -> fit.sample((int) ((k + 0.5) * fit.sampleCount() / count)))
        .toList();
  }
}

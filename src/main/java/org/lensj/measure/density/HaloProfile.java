package org.lensj.measure.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.NfwHalo;
import org.lensj.data.Galaxies;
import org.lensj.measure.LensedSources;
import org.lensj.measure.Samples;
import org.lensj.measure.mass.Percentiles;
import org.lensj.measure.mass.WeighedHalo;
import org.lensj.measure.mass.Weighing;
import org.lensj.measure.profile.ProfileFit;
import org.lensj.measure.profile.RadialProfile;

/**
 * The shear round one halo of a fit, less that of the others, and what the fit expects of it.
 *
 * @param radius where the model is given
 * @param line the posterior's median, or for an upper limit the halo at that limit
 * @param range of the posterior at each radius
 */
public record HaloProfile(
    RadialProfile data, double[] radius, double[] line, List<Percentiles> range) {
  private static final double BINS_AN_E_FOLD = 3;
  private static final int FEWEST_BINS = 6;
  private static final int POINTS = 60;
  private static final int MODELS = 300;

  /** A bin of fewer galaxies has an error bar that would dwarf the rest. */
  private static final int FEWEST = 4;

  /** For the halo of this index. */
  public static HaloProfile of(LensedSources sources, Weighing fit, int index) {
    WeighedHalo halo = fit.haloes().get(index);
    Samples own = alone(sources, fit, index);
    double to = Math.min(fit.to(), RadialProfile.usualOuter(own, halo.centre()));
    double from = Math.min(to / 2, Math.max(fit.from(), to / 50));
    int count = Math.max(FEWEST_BINS, (int) (BINS_AN_E_FOLD * Math.log(to / from)));
    List<RadialProfile.Bin> bins =
        RadialProfile.of(own, halo.centre(), from, to, count).bins().stream()
            .filter(bin -> bin.count() >= FEWEST)
            .toList();
    double[] radius =
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(k -> from * Math.pow(to / from, (double) k / POINTS))
            .toArray();
    List<double[]> drawn =
        HaloResiduals.models(fit, MODELS).stream()
            .map(model -> shear(model.get(index), radius, sources))
            .toList();
    List<Percentiles> range =
        IntStream.range(0, radius.length)
            .mapToObj(k -> Percentiles.of(drawn.stream().mapToDouble(one -> one[k]).toArray()))
            .toList();
    double[] line =
        halo.detected()
            ? range.stream().mapToDouble(Percentiles::median).toArray()
            : shear(fit.plane().halo(halo.limit(), halo.c200().median()), radius, sources);
    return new HaloProfile(new RadialProfile(bins), radius, line, range);
  }

  private static double[] shear(NfwHalo halo, double[] radius, LensedSources sources) {
    Lens centred = halo.centredOn(0, 0);
    return Arrays.stream(radius)
        .map(r -> ProfileFit.tangential(centred, r, sources.focusing()))
        .toArray();
  }

  /** The shapes as they would be without the other haloes, whose cores are left out. */
  private static Samples alone(LensedSources sources, Weighing fit, int index) {
    Samples all = sources.samples();
    List<NfwHalo> others = new ArrayList<>(fit.best());
    NfwHalo own = others.remove(index);
    if (others.isEmpty()) {
      return all;
    }
    Lens whole = Weighing.lens(fit.best());
    Galaxies points = all.points();
    double[] e1 = points.e1().clone();
    double[] e2 = points.e2().clone();
    double[] kept = new double[points.count()];
    for (int g = 0; g < kept.length; g++) {
      double x = points.x()[g];
      double y = points.y()[g];
      Lens.Sample with = sources.seen(whole.at(x, y), g);
      Lens.Sample without = sources.seen(own.at(x, y), g);
      e1[g] += without.g1() - with.g1();
      e2[g] += without.g2() - with.g2();
      kept[g] =
          others.stream().allMatch(o -> Math.hypot(x - o.x(), y - o.y()) > fit.from()) ? 1 : 0;
    }
    return new Samples(points.withShapes(e1, e2), all.field(), all.binned()).rescaled(kept);
  }
}

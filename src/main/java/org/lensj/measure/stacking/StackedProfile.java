package org.lensj.measure.stacking;

import static org.lensj.measure.stacking.RingTotals.CROSS;
import static org.lensj.measure.stacking.RingTotals.PAIRS;
import static org.lensj.measure.stacking.RingTotals.RADIUS;
import static org.lensj.measure.stacking.RingTotals.RESPONSE;
import static org.lensj.measure.stacking.RingTotals.TANGENTIAL;
import static org.lensj.measure.stacking.RingTotals.WEIGHT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * The mean shear or ΔΣ round the lenses.
 *
 * @param covariance of the tangential signal
 * @param patches of the jackknife, or 0 if the errors are those of shape noise
 * @param lenses how many have a source in some ring
 */
public record StackedProfile(List<Ring> rings, double[][] covariance, int patches, int lenses) {
  private static final int USUAL_PATCHES = 100;
  private static final int PATCHES_A_RING = 5;
  private static final int FEWEST_PATCHES = 30;

  /** A ring's jackknife error needs its pairs in at least so many patches. */
  private static final int FEWEST_FILLED = 10;

  private static final double LARGE_BOOST = 1.05;
  private static final double UNLIKELY = 1e-4;

  /**
   * One ring, whose signal is NaN if it has no pairs.
   *
   * @param radius the pairs' weighted mean
   * @param weight with which the signals of separate lists of lenses are averaged
   * @param boost NaN without random points
   */
  public record Ring(
      double radius,
      double tangential,
      double cross,
      double error,
      long pairs,
      double weight,
      double boost) {}

  /**
   * How to turn the sums into a profile.
   *
   * @param patches 0 for shape noise, or null to choose
   * @param boosted whether to multiply by the boost
   */
  public record Settings(@Nullable Integer patches, boolean boosted) {}

  public double[] column(ToDoubleFunction<Ring> value) {
    return rings.stream().mapToDouble(value).toArray();
  }

  /** The sums round the lenses and round any random points, on one part of the sky. */
  private record Area(RingTotals lenses, @Nullable RingTotals randoms, boolean boosted) {
    double boost(int ring) {
      return randoms == null || !(randoms.get(ring, PAIRS) > 0)
          ? Double.NaN
          : lenses.get(ring, WEIGHT)
              / lenses.lensWeight
              / (randoms.get(ring, WEIGHT) / randoms.lensWeight);
    }

    /** Members dilute the lensing, but not an additive bias, so that is taken off first. */
    double signal(int ring, int component) {
      double bias = randoms == null ? 0 : randoms.mean(ring, component);
      return (lenses.mean(ring, component) - bias) * (boosted ? boost(ring) : 1);
    }

    double variance(int ring) {
      double ofBias = randoms == null ? 0 : randoms.variance(ring);
      return (lenses.variance(ring) + ofBias) * (boosted ? Math.pow(boost(ring), 2) : 1);
    }

    Area without(Area patch) {
      return new Area(
          lenses.without(patch.lenses),
          randoms == null || patch.randoms == null ? null : randoms.without(patch.randoms),
          boosted);
    }
  }

  /** Ends the sums, and says how the errors were found and what looks wrong. */
  public static StackedProfile of(
      PairSums sums, @Nullable PairSums randoms, Settings settings, Monitor monitor) {
    int count = sums.plan().rings().count();
    int used = used(sums, "lens", monitor);
    if (randoms != null) {
      used(randoms, "random point", monitor);
    }
    Integer asked = settings.patches();
    Jackknife jackknife =
        Jackknife.of(sums, asked != null ? asked : Math.max(USUAL_PATCHES, PATCHES_A_RING * count));
    Area whole = areas(sums, randoms, new int[sums.groupCount()], 1, settings).get(0);
    int fewest = asked != null ? 2 : Math.max(FEWEST_PATCHES, 2 * count + 5);
    int patches = jackknife.patches() < fewest ? 0 : jackknife.patches();
    double[][] covariance = new double[count][count];
    List<Integer> noisy = new ArrayList<>();
    if (patches > 0) {
      List<Area> areas = areas(sums, randoms, jackknife.patchOfGroup(), patches, settings);
      covariance = jackknifed(whole, areas, count, noisy);
      describe(jackknife, sums, noisy.size(), monitor);
    } else {
      IntStream.range(0, count).forEach(noisy::add);
      monitor.info(
          "The errors are those of shape noise alone, which leaves out the lenses' variety and unrelated structure"
              + (asked != null && asked == 0
                  ? "."
                  : ": a jackknife needs lenses in at least " + fewest + " places."));
    }
    for (int r : noisy) {
      for (int other = 0; other < count; other++) {
        covariance[r][other] = 0;
        covariance[other][r] = 0;
      }
      covariance[r][r] = whole.variance(r);
    }
    List<Ring> rings = new ArrayList<>();
    for (int r = 0; r < count; r++) {
      rings.add(ring(whole, r, Math.sqrt(covariance[r][r]), sums.plan().rings()));
    }
    check(rings, whole, monitor);
    sums.signs().report(monitor);
    return new StackedProfile(List.copyOf(rings), covariance, patches, used);
  }

  private static int used(PairSums sums, String what, Monitor monitor) {
    int all = sums.lenses().count();
    int used = (int) IntStream.range(0, all).filter(sums::paired).count();
    String source = sums.plan().background() == null ? "source" : "source behind it";
    if (used == 0) {
      throw new BadInputException(
          "No %s of the %s listed has a %s in the rings. Check that the list lies on the survey, and check --from and --to."
              .formatted(what, all, source));
    }
    if (used < all) {
      monitor.info(
          "Stacked %s of %s: a %s is left out if it has no %s in the rings, or no weight."
              .formatted(used, all, what, source));
    }
    return used;
  }

  private static List<Area> areas(
      PairSums sums, @Nullable PairSums randoms, int[] patchOfGroup, int count, Settings settings) {
    List<RingTotals> own = sums.totals(patchOfGroup, count);
    List<RingTotals> other = randoms == null ? null : randoms.totals(patchOfGroup, count);
    return IntStream.range(0, count)
        .mapToObj(
            p -> new Area(own.get(p), other == null ? null : other.get(p), settings.boosted()))
        .toList();
  }

  /** Also lists the rings whose pairs lie in too few patches. */
  private static double[][] jackknifed(
      Area whole, List<Area> areas, int count, List<Integer> sparse) {
    double[][] covariance =
        Jackknife.covariance(
            areas.stream()
                .map(whole::without)
                .map(
                    rest ->
                        IntStream.range(0, count)
                            .mapToDouble(r -> rest.signal(r, TANGENTIAL))
                            .toArray())
                .toList());
    for (int r = 0; r < count; r++) {
      int ring = r;
      long filled = areas.stream().filter(area -> area.lenses.get(ring, PAIRS) > 0).count();
      if (filled < Math.min(FEWEST_FILLED, areas.size()) || !(covariance[r][r] > 0)) {
        sparse.add(r);
      }
    }
    return covariance;
  }

  private static void describe(Jackknife jackknife, PairSums sums, int sparse, Monitor monitor) {
    monitor.info(
        "The errors are from a jackknife over %s patches of sky, about %s arcmin apart%s."
            .formatted(
                jackknife.patches(),
                Text.number(60 * Math.toDegrees(jackknife.width()), 2),
                sparse == 0
                    ? ""
                    : ", but from shape noise in " + sparse + " rings that few patches fill"));
    if (jackknife.width() < sums.typicalReach()) {
      monitor.warn(
          "The patches are smaller than the outer radius, so the outer rings' errors miss some of the structure that lenses share. Lower --patches or --to.");
    }
  }

  private static Ring ring(Area whole, int r, double error, LogRings edges) {
    RingTotals sums = whole.lenses;
    long pairs = (long) sums.get(r, PAIRS);
    return new Ring(
        pairs > 0
            ? sums.get(r, RADIUS) / sums.get(r, WEIGHT)
            : Math.sqrt(edges.edge(r) * edges.edge(r + 1)),
        whole.signal(r, TANGENTIAL),
        whole.signal(r, CROSS),
        error,
        pairs,
        sums.get(r, RESPONSE),
        whole.boost(r));
  }

  private static void check(List<Ring> rings, Area whole, Monitor monitor) {
    double[] cross =
        IntStream.range(0, rings.size())
            .filter(r -> Double.isFinite(rings.get(r).cross))
            .mapToDouble(
                r ->
                    Math.pow(rings.get(r).cross, 2)
                        / Math.max(Math.pow(rings.get(r).error, 2), whole.variance(r)))
            .toArray();
    if (cross.length < rings.size()) {
      monitor.warn(
          "%s of the %s rings hold no pair%s, and their signal is NaN. Raise --from, or lower --bins."
              .formatted(
                  rings.size() - cross.length,
                  rings.size(),
                  whole.randoms == null ? "" : " with a lens or none with a random point"));
    }
    if (rings.stream().anyMatch(ring -> ring.pairs > 0 && !(ring.weight > 0))) {
      monitor.warn(
          "A ring has so few pairs that their mean response is not positive, and its signal means nothing. Raise --from, or lower --bins.");
    }
    for (Ring ring : rings) {
      if (!whole.boosted && ring.boost > LARGE_BOOST + 5 / Math.sqrt((double) ring.pairs)) {
        monitor.warn(
            "The boost is %s at the radius %s. If the random points share the lenses' footprint, then cluster members lower the signal and the mass, and --boost corrects that."
                .formatted(Text.number(ring.boost), Text.number(ring.radius)));
        break;
      }
    }
    double chiSquare = Arrays.stream(cross).sum();
    if (unlikely(chiSquare, cross.length)) {
      monitor.warn(
          "The cross signal is not zero (chi2 %s for %s rings). Check the shapes' frame (--turn)%s."
              .formatted(
                  Text.number(chiSquare),
                  cross.length,
                  whole.randoms == null ? ", or take off an additive bias with --randoms" : ""));
    }
  }

  /** Whether chance would hardly ever give so high a χ². */
  static boolean unlikely(double chiSquare, int freedom) {
    return freedom > 0 && Gamma.regularizedGammaQ(freedom / 2.0, chiSquare / 2) < UNLIKELY;
  }
}

package org.lensj.measure.stacking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.SkyGalaxy;
import org.lensj.cosmos.Background;
import org.lensj.data.Grid;

/**
 * The pass over the sources: every pair with a lens goes into the sums of its ring. The sums are
 * kept for small groups of neighbouring lenses, which become jackknife patches once it is known
 * which lenses the survey covers.
 */
public final class PairSums {
  private static final double ARCMINUTES = Math.toDegrees(60);
  private static final int MOST_GROUP_RINGS = 50_000;
  private static final int MOST_GROUPS = 4096;

  /** The depth of a slice of lenses that share a model, in the logarithm of the redshift. */
  private static final double SLICE = 0.15;

  /** For a thin ring of a slice: Σwk², and the same times the radius, k and the lens's redshift. */
  private static final int CELL_TERMS = 4;

  private final LensList lenses;
  private final StackPlan plan;
  private final SkyPatches groups;
  private final int[] group;
  private final int[] slice;
  private final int slices;
  private final double[] redshift;
  private final double[] unitsARadian;
  private final double[] modelUnitsARadian;
  private final double[] imageAxes;
  private final boolean[] paired;
  private final LensIndex index;
  private final @Nullable Efficiencies efficiencies;
  private final Map<Thread, Worker> workers = new ConcurrentHashMap<>();

  public PairSums(LensList lenses, StackPlan plan) {
    this(lenses, plan, new SkyPatches(lenses.directions(), groupCount(lenses, plan)));
  }

  private PairSums(LensList lenses, StackPlan plan, SkyPatches groups) {
    this.lenses = lenses;
    this.plan = plan;
    this.groups = groups;
    group = groups.locate(lenses.directions());
    Background background = plan.background();
    double[] arcminutes = new double[lenses.count()];
    Arrays.fill(arcminutes, ARCMINUTES);
    redshift = background == null ? arcminutes : Objects.requireNonNull(lenses.redshift());
    efficiencies = background == null ? null : new Efficiencies(background, redshift);
    double[] distance =
        background == null
            ? arcminutes
            : Arrays.stream(redshift).map(background.cosmology()::angularDistance).toArray();
    unitsARadian = plan.inMpc() ? distance : arcminutes;
    modelUnitsARadian = plan.density() ? distance : arcminutes;
    double nearest = Arrays.stream(redshift).min().orElseThrow();
    slice = Arrays.stream(redshift).mapToInt(z -> (int) (Math.log(z / nearest) / SLICE)).toArray();
    slices = Arrays.stream(slice).max().orElseThrow() + 1;
    Grid image = plan.image();
    imageAxes = image == null ? new double[0] : ImageSums.axes(lenses);
    double reach =
        Math.max(
            plan.rings().edge(plan.rings().count()),
            image == null ? 0 : image.width() / Math.sqrt(2));
    index = new LensIndex(lenses, Arrays.stream(unitsARadian).map(u -> reach / u).toArray());
    paired = new boolean[lenses.count()];
  }

  private static int groupCount(LensList lenses, StackPlan plan) {
    int affordable = Math.max(1000, MOST_GROUP_RINGS / plan.rings().count());
    return Math.min(lenses.count(), Math.min(MOST_GROUPS, affordable));
  }

  /** The same sums round random points, in the same groups. */
  public PairSums round(LensList randoms) {
    return new PairSums(randoms, plan.withImage(null), groups);
  }

  /** A reader of one part of a survey, which adds it to its thread's own share of some sums. */
  public static Consumer<SkyGalaxy> feeding(List<PairSums> sums) {
    return new Consumer<>() {
      private Worker @Nullable [] own;

      @Override
      public void accept(SkyGalaxy galaxy) {
        if (own == null) {
          own = sums.stream().map(PairSums::worker).toArray(Worker[]::new);
        }
        for (Worker worker : own) {
          worker.add(galaxy);
        }
      }
    };
  }

  private Worker worker() {
    return workers.computeIfAbsent(Thread.currentThread(), thread -> new Worker());
  }

  /** Takes sources on one thread. */
  private final class Worker {
    private final LensIndex.Search search = index.new Search();
    private final @Nullable RingTotals[] totals = new RingTotals[groups.count()];
    private final double[] cells = new double[slices * plan.rings().thinCount() * CELL_TERMS];
    private final ComponentSigns signs = new ComponentSigns();
    private final @Nullable ImageSums image =
        plan.image() == null ? null : new ImageSums(plan.image());

    void add(SkyGalaxy source) {
      if (!search.from(source.ra, source.dec)) {
        return;
      }
      double zs = source.redshift;
      double nearness = efficiencies == null ? 0 : efficiencies.nearness(zs);
      while (search.next()) {
        double k = efficiencies == null ? 1 : efficiencies.of(search.lens, zs, nearness);
        double w = source.weight * lenses.weight()[search.lens];
        if (k > 0 && w > 0) {
          pair(source.e1, source.e2, w, plan.density() ? k : 1, source.response);
        }
      }
    }

    private void pair(double e1, double e2, double w, double k, double response) {
      int lens = search.lens;
      double west = search.west();
      double north = search.north();
      double squared = west * west + north * north;
      if (squared == 0) {
        return;
      }
      // The great circle to the lens leaves the source at an angle φ from its west.
      double scale = w * k / squared;
      double cos = (west * west - north * north) * scale;
      double sin = 2 * west * north * scale;
      double tangential = -e1 * cos - e2 * sin;
      double cross = e1 * sin - e2 * cos;
      double weight = w * k * k;
      double variance = w * weight * (e1 * e1 + e2 * e2) / 2;
      double focused = efficiencies == null ? 1 : k * efficiencies.focusing(lens);
      double angle = LensIndex.angle(search.chordSquared);
      double radius = angle * unitsARadian[lens];
      if (image != null) {
        int a = 6 * lens;
        double x =
            search.x * imageAxes[a] + search.y * imageAxes[a + 1] + search.z * imageAxes[a + 2];
        double y =
            search.x * imageAxes[a + 3] + search.y * imageAxes[a + 4] + search.z * imageAxes[a + 5];
        if (image.add(x, y, radius, tangential, cross, weight, response)) {
          image.count(weight, variance, focused, redshift[lens]);
        }
      }
      int thin = plan.rings().thin(radius);
      if (thin < 0) {
        return;
      }
      if (!paired[lens]) {
        paired[lens] = true;
      }
      RingTotals own = totals[group[lens]];
      if (own == null) {
        own = new RingTotals(plan.rings().count());
        totals[group[lens]] = own;
      }
      double[] sums = own.sums;
      int at = plan.rings().ringOf(thin) * RingTotals.TERMS;
      sums[at + RingTotals.TANGENTIAL] += tangential;
      sums[at + RingTotals.CROSS] += cross;
      sums[at + RingTotals.RESPONSE] += weight * response;
      sums[at + RingTotals.WEIGHT] += weight;
      sums[at + RingTotals.RADIUS] += weight * radius;
      sums[at + RingTotals.VARIANCE] += variance;
      sums[at + RingTotals.PAIRS]++;
      int cell = (slice[lens] * plan.rings().thinCount() + thin) * CELL_TERMS;
      cells[cell] += weight;
      cells[cell + 1] += weight * angle * modelUnitsARadian[lens];
      cells[cell + 2] += weight * focused;
      cells[cell + 3] += weight * redshift[lens];
      signs.add(-e1 * cos, -e2 * sin, variance, radius);
    }
  }

  public StackPlan plan() {
    return plan;
  }

  LensList lenses() {
    return lenses;
  }

  /** The group of each lens. */
  int[] groups() {
    return group;
  }

  int groupCount() {
    return groups.count();
  }

  /** Whether a lens has a source in any ring. */
  boolean paired(int lens) {
    return paired[lens];
  }

  /** The outer radius in radians, for the median lens that has pairs. */
  double typicalReach() {
    double[] units =
        IntStream.range(0, paired.length)
            .filter(this::paired)
            .mapToDouble(l -> unitsARadian[l])
            .sorted()
            .toArray();
    return plan.rings().edge(plan.rings().count()) / units[units.length / 2];
  }

  /** The sums for some patches, given the patch of each group. */
  List<RingTotals> totals(int[] patchOfGroup, int patches) {
    List<RingTotals> totals = new ArrayList<>();
    for (int p = 0; p < patches; p++) {
      totals.add(new RingTotals(plan.rings().count()));
    }
    for (Worker worker : workers.values()) {
      for (int g = 0; g < groups.count(); g++) {
        RingTotals own = worker.totals[g];
        if (own != null) {
          totals.get(patchOfGroup[g]).add(own, 1);
        }
      }
    }
    for (int l = 0; l < group.length; l++) {
      totals.get(patchOfGroup[group[l]]).lensWeight += paired[l] ? lenses.weight()[l] : 0;
    }
    return totals;
  }

  /**
   * The mean pair in a thin ring round the lenses of one slice.
   *
   * @param radius in Mpc for ΔΣ, and else in arcminutes
   * @param efficiency what turns the lens's Σ into the κ that reduces the shear
   */
  record Cell(int ring, double weight, double radius, double efficiency, double redshift) {}

  /** The cells that hold pairs, for each slice that has any. */
  List<List<Cell>> cells() {
    int thins = plan.rings().thinCount();
    double[] sums = new double[slices * thins * CELL_TERMS];
    workers.values().forEach(worker -> Arrays.setAll(sums, k -> sums[k] + worker.cells[k]));
    List<List<Cell>> all = new ArrayList<>();
    for (int s = 0; s < slices; s++) {
      List<Cell> cells = new ArrayList<>();
      for (int thin = 0; thin < thins; thin++) {
        int at = (s * thins + thin) * CELL_TERMS;
        double w = sums[at];
        if (w > 0) {
          int ring = plan.rings().ringOf(thin);
          cells.add(new Cell(ring, w, sums[at + 1] / w, sums[at + 2] / w, sums[at + 3] / w));
        }
      }
      if (!cells.isEmpty()) {
        all.add(cells);
      }
    }
    return all;
  }

  ComponentSigns signs() {
    ComponentSigns all = new ComponentSigns();
    workers.values().forEach(worker -> all.add(worker.signs));
    return all;
  }

  /** The co-added shear of a plan that has an image. */
  public ImageSums image() {
    ImageSums all = new ImageSums(Objects.requireNonNull(plan.image()));
    workers.values().forEach(worker -> all.add(Objects.requireNonNull(worker.image)));
    return all;
  }
}

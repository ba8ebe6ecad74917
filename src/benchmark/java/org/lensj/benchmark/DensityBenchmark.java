package org.lensj.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.lensj.catalog.binning.Binning;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockCluster;
import org.lensj.cosmos.MockCluster.Member;
import org.lensj.cosmos.MockSurvey;
import org.lensj.cosmos.SourceDistribution;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.numerics.Seeds;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.sky.SkyProjection;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.map.AnyMapTask;
import org.lensj.task.measure.ApertureTask;

/** The bias and the errors of {@code aperture --total} and of SIGMA, for docs/measuring.md. */
public final class DensityBenchmark {
  private static final double DENSITY = 30;
  private static final double LITTLE_NOISE = 0.02;
  private static final double SHAPE_NOISE = 0.25;
  private static final double[] RADII = {1, 1.5, 3};
  private static final Point MIDDLE = new Point(0, 0);

  private DensityBenchmark() {}

  /** The argument is the number of noisy mocks. */
  public static void main(String[] args) {
    System.out.println(
        "| Lens | Field | `mass`, 1′ and 3′ | `total_mass`, 1′ and 3′ | `SIGMA`, 1.5′ and 3′ |");
    System.out.println("|---|---|---|---|---|");
    for (double side : new double[] {20, 7}) {
      bias("Round", side, 1, seed -> cluster(Member.round(0, 0, 1.2e15, 4)));
      bias("Elliptical, with subhaloes", side, 8, DensityBenchmark::lumpy);
    }
    bias(
        "Merger",
        20,
        1,
        seed -> cluster(Member.round(0, 0, 8e14, 4), Member.round(4, 2.6, 4e14, 4)));
    int mocks = args.length > 0 ? Integer.parseInt(args[0]) : 60;
    System.out.println(
        "\n| Lens | Field | Mean offset, 1′ and 3′ | Scatter, 1′ and 3′ | `SIGMA`'s scatter, centre and elsewhere |");
    System.out.println("|---|---|---|---|---|");
    errors("Round", 20, mocks, cluster(Member.round(0, 0, 1.2e15, 4)));
    errors("Round", 7, mocks, cluster(Member.round(0, 0, 1.2e15, 4)));
    errors("None", 20, mocks, cluster());
  }

  private static MockCluster cluster(Member... haloes) {
    return MockCluster.of(0.3, SourceDistribution.ofDepth(0.35), haloes);
  }

  /** An axis ratio of 0.6, and a tenth of the mass in five subhaloes 1′ to 5′ from the centre. */
  private static MockCluster lumpy(long seed) {
    RandomGenerator random = Seeds.stream(seed, 100);
    List<Member> haloes = new ArrayList<>();
    haloes.add(new Member(0, 0, 1e15, 4, 0.6, random.nextDouble(Math.PI)));
    for (double mass : new double[] {5e13, 2.5e13, 1.5e13, 1e13, 1e13}) {
      double radius = random.nextDouble(1, 5);
      double angle = random.nextDouble(2 * Math.PI);
      haloes.add(Member.round(radius * Math.cos(angle), radius * Math.sin(angle), mass, 8));
    }
    return cluster(haloes.toArray(Member[]::new));
  }

  private static void bias(String name, double side, int mocks, LongFunction<MockCluster> scene) {
    double[][] ratios = new double[6][mocks];
    for (int m = 0; m < mocks; m++) {
      MockCluster cluster = scene.apply(m);
      Mock mock = new Mock(cluster, side, LITTLE_NOISE, m);
      Table table = mock.apertures();
      Planes map = mock.map(0);
      for (int k = 0; k < 2; k++) {
        double truth = trueMass(cluster, RADII[2 * k]);
        ratios[k][m] = table.number(k, "mass") / truth;
        ratios[2 + k][m] = table.number(k, "total_mass") / truth;
        ratios[4 + k][m] = massOn(map, cluster, RADII[1 + k]) / trueMass(cluster, RADII[1 + k]);
      }
    }
    String[] cells = Arrays.stream(ratios).map(DensityBenchmark::spread).toArray(String[]::new);
    row(name, side, cells);
  }

  private static String spread(double[] values) {
    String mean = two(StatUtils.mean(values));
    return values.length == 1 ? mean : mean + " ± " + two(Math.sqrt(StatUtils.variance(values)));
  }

  /**
   * In units of the quoted error. The apertures' mocks have a line of sight, and the maps' none.
   */
  private static void errors(String name, double side, int mocks, MockCluster cluster) {
    List<Table> tables =
        IntStream.range(0, mocks)
            .mapToObj(m -> new Mock(cluster.withLineOfSight(0.8), side, SHAPE_NOISE, m).apertures())
            .toList();
    String[] cells = new String[6];
    for (int k = 0; k < 2; k++) {
      int row = k;
      double truth = trueMass(cluster, RADII[2 * k]);
      double[] offsets =
          tables.stream().mapToDouble(t -> t.number(row, "total_mass") - truth).toArray();
      double quoted =
          StatUtils.mean(
              tables.stream().mapToDouble(t -> t.number(row, "total_mass_err")).toArray());
      cells[k] = two(StatUtils.mean(offsets) / quoted);
      cells[2 + k] = two(Math.sqrt(StatUtils.variance(offsets)) / quoted);
    }
    List<Planes> maps =
        IntStream.range(0, mocks / 4)
            .mapToObj(m -> new Mock(cluster, side, SHAPE_NOISE, m).map(40))
            .toList();
    cells[4] = two(scatter(maps, 0, 1));
    cells[5] = two(scatter(maps, 1, side));
    row(name, side, cells);
  }

  /** SIGMA's rms among the maps over SIGMAERR's, between two radii. */
  private static double scatter(List<Planes> maps, double from, double to) {
    Grid grid = maps.get(0).grid();
    double seen = 0;
    double quoted = 0;
    for (int p = 0; p < grid.size(); p++) {
      int pixel = p;
      double radius = Math.hypot(grid.centre(p).x(), grid.centre(p).y());
      if (radius >= from && radius < to) {
        seen +=
            StatUtils.variance(
                maps.stream().mapToDouble(m -> m.image(Planes.SIGMA)[pixel]).toArray());
        quoted +=
            StatUtils.sumSq(
                    maps.stream().mapToDouble(m -> m.image(Planes.SIGMA_ERROR)[pixel]).toArray())
                / maps.size();
      }
    }
    return Math.sqrt(seen / quoted);
  }

  private static void row(String name, double side, String[] cells) {
    System.out.println(
        IntStream.range(0, 3)
            .mapToObj(k -> cells[2 * k] + ", " + cells[2 * k + 1])
            .collect(Collectors.joining(" | ", "| " + name + " | " + (int) side + "′ | ", " |")));
  }

  private static String two(double value) {
    return String.format(Locale.ROOT, "%.2f", value).replace('-', '−');
  }

  /** By the midpoint rule in rings, whose radii crowd towards the cusp. */
  private static double trueMass(MockCluster cluster, double radius) {
    Lens lens = cluster.lens();
    int steps = 64;
    double mean = 0;
    for (int i = 0; i < steps; i++) {
      double u = (i + 0.5) / steps;
      for (int j = 0; j < steps; j++) {
        double angle = 2 * Math.PI * (j + 0.5) / steps;
        double r = radius * u * u;
        mean += 4 * u * u * u * lens.at(r * Math.cos(angle), r * Math.sin(angle)).kappa();
      }
    }
    return cluster.plane().mass(mean / (steps * steps), Math.PI * radius * radius);
  }

  private static double massOn(Planes map, MockCluster cluster, double radius) {
    double[] share = map.grid().coverage(Region.circle("circle", MIDDLE, radius));
    double[] sigma = map.image(Planes.SIGMA);
    double sum = IntStream.range(0, share.length).mapToDouble(p -> share[p] * sigma[p]).sum();
    return cluster.plane().mass(sum / cluster.plane().sigmaCrit(), Math.pow(map.grid().pixel(), 2));
  }

  /** One survey of a cluster, with two circles drawn on it. */
  private record Mock(Observation currentShear) implements Host {
    Mock(MockCluster cluster, double side, double noise, long seed) {
      this(observed(cluster, side, noise, seed));
    }

    private static Observation observed(MockCluster cluster, double side, double noise, long seed) {
      int pixels = (int) (4 * side);
      Grid grid = Grid.centred(pixels, pixels, side / pixels, new SkyProjection(150, 30));
      MockSurvey survey = new MockSurvey(grid, DENSITY, noise, List.of(), true);
      return Binning.bin(cluster.galaxies(survey, seed), grid, survey.footprint(), Provenance.NONE);
    }

    @Override
    public Monitor monitor() {
      return Monitor.SILENT;
    }

    @Override
    public List<Region> drawnRegions(Grid grid) {
      return List.of(
          Region.circle("near", MIDDLE, RADII[0]), Region.circle("far", MIDDLE, RADII[2]));
    }

    Table apertures() {
      return run(new ApertureTask(), "total", "true").tables().get(0);
    }

    Planes map(int draws) {
      return run(new AnyMapTask(), "noise", String.valueOf(draws)).images().get(0);
    }

    private Result run(Task task, String key, String value) {
      Map<String, String> texts = new HashMap<>(Map.of("zl", "0.3", "zs", "z", key, value));
      return task.run(new Arguments(task.options(), texts), this);
    }
  }
}

package org.lensj.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.lensj.catalog.binning.Binning;
import org.lensj.cosmos.Background;
import org.lensj.cosmos.Concentrations;
import org.lensj.cosmos.Cosmology;
import org.lensj.cosmos.MockCluster;
import org.lensj.cosmos.MockCluster.Member;
import org.lensj.cosmos.MockSurvey;
import org.lensj.cosmos.SourceDistribution;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.measure.LensedSources;
import org.lensj.measure.LensedSources.Deflector;
import org.lensj.measure.mass.HaloWeighing;
import org.lensj.measure.mass.WeighSettings;
import org.lensj.measure.mass.WeighedHalo;
import org.lensj.measure.mass.Weighing;
import org.lensj.numerics.Parallel;
import org.lensj.numerics.Seeds;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;

/**
 * Prints the table of mocks in docs/weighing.md. Its arguments, all optional, are the number of
 * deep fields, the first seed, and words that the wanted rows' names hold.
 */
public final class WeighBenchmark {
  private static final Cosmology COSMOLOGY = new Cosmology(70, 0.3);
  private static final double SIGMA8 = Background.USUAL_SIGMA8;
  private static final SourceDistribution DEEP = SourceDistribution.ofDepth(0.35);
  private static final Concentrations USUAL = new Concentrations(COSMOLOGY, 0.3);

  private static final List<Point> MIDDLE = List.of(new Point(0, 0));

  /** Medians and intervals need fewer samples than a corner plot does. */
  private static final WeighSettings SETTINGS = WeighSettings.USUAL.withSamples(300);

  private WeighBenchmark() {}

  /**
   * A kind of field.
   *
   * @param share of the number of deep fields, that are drawn of it
   * @param haloes how many of the cluster's are to be found; the others are subhaloes
   */
  private record Scene(
      String name,
      double share,
      int haloes,
      MockSurvey survey,
      LongFunction<MockCluster> cluster,
      List<Point> starts) {
    Scene(
        String name,
        double share,
        int haloes,
        MockSurvey survey,
        LongFunction<MockCluster> cluster) {
      this(name, share, haloes, survey, cluster, List.of());
    }
  }

  public static void main(String[] args) {
    int fields = args.length > 0 ? Integer.parseInt(args[0]) : 200;
    long seed = args.length > 1 ? Long.parseLong(args[1]) : 1000;
    List<String> words = Arrays.stream(args).skip(2).toList();
    System.out.println(
        "| Mock | Fields | Haloes missed | Fields with an extra halo | Bias, dex | Scatter | Quoted | Truth in the 68% interval |");
    System.out.println("|---|---|---|---|---|---|---|---|");
    for (Scene scene : scenes()) {
      if (words.isEmpty() || words.stream().anyMatch(scene.name()::contains)) {
        row(scene, (int) Math.ceil(scene.share() * fields), seed);
      }
    }
  }

  private static List<Scene> scenes() {
    MockCluster merger =
        cluster(SIGMA8, Member.round(-2, -1.3, 8e14, 4), Member.round(2, 1.36, 4e14, 4));
    return List.of(
        new Scene("Deep: 7e14 at z = 0.25", 1, 1, survey(24, 31, 0.22), seed -> deep(0.16, seed)),
        new Scene("The same, c200 always 4", 1, 1, survey(24, 31, 0.22), seed -> deep(0, seed)),
        new Scene("Blank, 24′", 1, 0, survey(24, 31, 0.22), seed -> cluster(SIGMA8)),
        new Scene("Blank, 4′, from space", 0.5, 0, survey(4, 100, 0.25), seed -> cluster(SIGMA8)),
        new Scene(
            "Blank, with `--center`",
            0.5,
            0,
            survey(20, 30, 0.25),
            seed -> cluster(SIGMA8),
            MIDDLE),
        new Scene(
            "Faint: 2e14, with `--center`",
            0.25,
            1,
            survey(20, 30, 0.25),
            seed -> cluster(SIGMA8, Member.round(0, 0, 2e14, 4)),
            MIDDLE),
        new Scene("Merger: 8e14 and 4e14, 4.8′ apart", 0.15, 2, survey(20, 30, 0.25), s -> merger),
        new Scene(
            "Near the edge, among holes",
            0.2,
            1,
            survey(20, 30, 0.25).withRandomHoles(25, 0.8, 1),
            seed -> cluster(SIGMA8, Member.round(8.5, 2, 1.2e15, 4))),
        new Scene(
            "Elliptical, with subhaloes", 0.2, 1, survey(20, 30, 0.25), s -> lumpy(SIGMA8, s)),
        new Scene("Elliptical, little noise", 0.1, 1, survey(20, 30, 0.02), s -> lumpy(0, s)),
        new Scene("Elliptical, little noise, 7′", 0.1, 1, survey(7, 80, 0.02), s -> lumpy(0, s)));
  }

  private static MockSurvey survey(double side, double density, double shapeNoise) {
    return new MockSurvey(
        Grid.centred(128, 128, side / 128, null), density, shapeNoise, List.of(), true);
  }

  private static MockCluster cluster(double sigma8, Member... haloes) {
    return MockCluster.of(0.3, DEEP, haloes).withLineOfSight(sigma8);
  }

  /** Real haloes' concentrations scatter by 0.16 dex. */
  private static MockCluster deep(double scatter, long seed) {
    double c200 = 4 * Math.pow(10, scatter * Seeds.stream(seed, 100).nextGaussian());
    return MockCluster.of(0.25, SourceDistribution.at(1), Member.round(0, 0, 7e14, c200))
        .withLineOfSight(SIGMA8);
  }

  /** A halo of 9e14 with an axis ratio of 0.5 to 0.8, and a tenth more in eight subhaloes. */
  private static MockCluster lumpy(double sigma8, long seed) {
    RandomGenerator random = Seeds.stream(seed, 100);
    List<Member> members = new ArrayList<>();
    members.add(
        new Member(
            0,
            0,
            9e14,
            USUAL.median(9e14),
            random.nextDouble(0.5, 0.8),
            random.nextDouble(Math.PI)));
    for (double mass : new double[] {3e13, 2e13, 1e13, 1e13, 5e12, 5e12, 5e12, 5e12}) {
      double radius = random.nextDouble(0.7, 5);
      double angle = random.nextDouble(2 * Math.PI);
      members.add(Member.round(radius * Math.cos(angle), radius * Math.sin(angle), mass, 6));
    }
    return cluster(sigma8, members.toArray(Member[]::new));
  }

  private static Weighing weigh(Scene scene, long seed) {
    MockCluster cluster = scene.cluster().apply(seed);
    MockSurvey survey = scene.survey();
    Observation data =
        Binning.bin(
            cluster.galaxies(survey, seed), survey.grid(), survey.footprint(), Provenance.NONE);
    LensedSources sources =
        LensedSources.of(
            data,
            Deflector.onSky(COSMOLOGY, cluster.redshift()),
            new Background(COSMOLOGY, SIGMA8, null, 0.1),
            Monitor.SILENT);
    return HaloWeighing.weigh(sources, SETTINGS.startingAt(scene.starts()), Monitor.SILENT);
  }

  private static void row(Scene scene, int fields, long seed) {
    Weighing[] fits = new Weighing[fields];
    Parallel.forEach(fields, f -> fits[f] = weigh(scene, seed + f));
    List<double[]> scores = new ArrayList<>();
    Map<String, Integer> warnings = new TreeMap<>();
    int extra = 0;
    for (int f = 0; f < fields; f++) {
      List<Member> truth = scene.cluster().apply(seed + f).haloes();
      double subhaloes = truth.stream().skip(scene.haloes()).mapToDouble(Member::m200).sum();
      int before = scores.size();
      for (Member member : truth.subList(0, scene.haloes())) {
        fits[f].haloes().stream()
            .filter(halo -> distance(halo, member) < 1.5)
            .min(Comparator.comparingDouble(halo -> distance(halo, member)))
            .ifPresent(halo -> scores.add(score(halo, member.m200() + subhaloes)));
      }
      long detected = fits[f].haloes().stream().filter(WeighedHalo::detected).count();
      extra += detected > scores.size() - before ? 1 : 0;
      fits[f].checks().stream()
          .filter(check -> !check.passed())
          .forEach(check -> warnings.merge(check.name(), 1, Integer::sum));
    }
    System.out.printf(
        "| %s | %d | %s | %d | %s |%n",
        scene.name(),
        fields,
        scene.haloes() == 0 ? "" : fields * scene.haloes() - scores.size(),
        extra,
        statistics(scores));
    System.err.println("Warnings: " + warnings);
  }

  private static double distance(WeighedHalo halo, Member member) {
    return Math.hypot(halo.centre().x() - member.x(), halo.centre().y() - member.y());
  }

  /** The miss and the quoted error in dex, and 1 if the interval holds the truth. */
  private static double[] score(WeighedHalo halo, double truth) {
    boolean covered = halo.m200().low() <= truth && truth <= halo.m200().high();
    return new double[] {
      Math.log10(halo.m200().median() / truth), halo.m200().dex(), covered ? 1 : 0
    };
  }

  private static String statistics(List<double[]> scores) {
    if (scores.isEmpty()) {
      return " | | | ";
    }
    double[] miss = scores.stream().mapToDouble(score -> score[0]).toArray();
    double scatter = Math.sqrt(StatUtils.variance(miss));
    return String.format(
        Locale.ROOT,
        "%+.3f ± %.3f | %.3f | %.3f | %.0f%%",
        StatUtils.mean(miss),
        scatter / Math.sqrt(miss.length),
        scatter,
        scores.stream().mapToDouble(score -> score[1]).average().orElseThrow(),
        100 * scores.stream().mapToDouble(score -> score[2]).average().orElseThrow());
  }
}

package org.lensj.benchmark;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.lensj.catalog.SkyGalaxy;
import org.lensj.cosmos.Background;
import org.lensj.cosmos.Cosmology;
import org.lensj.cosmos.EllipticalLens;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.LensPlane;
import org.lensj.cosmos.NfwHalo;
import org.lensj.data.Grid;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.measure.stacking.ImageSums;
import org.lensj.measure.stacking.LensList;
import org.lensj.measure.stacking.LogRings;
import org.lensj.measure.stacking.PairSums;
import org.lensj.measure.stacking.StackFit;
import org.lensj.measure.stacking.StackPlan;
import org.lensj.measure.stacking.StackedProfile;
import org.lensj.numerics.Minimum;
import org.lensj.numerics.Seeds;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/**
 * Stacks of mock surveys of 500 haloes of 1e14 on 50 square degrees: the mass, its errors against
 * the scatter between mocks, and the axis ratio in a co-added image. The argument is how many
 * mocks.
 */
public final class StackBenchmark {
  private static final Cosmology COSMOLOGY = new Cosmology(70, 0.3);
  private static final int HALOES = 500;
  private static final double MASS = 1e14;
  private static final double CONCENTRATION = 4;
  private static final double AXIS_RATIO = 0.6;
  private static final double SIDE = Math.sqrt(50);

  /** Few quiet galaxies, with the noise of 20 a square arcminute whose scatter is 0.26. */
  private static final int SOURCES = 90_000;

  private static final double SCATTER = 0.26 * Math.sqrt(SOURCES / (20 * 3600 * SIDE * SIDE));

  /** A halo shears the sources within this many Mpc. */
  private static final double REACH = 7;

  private static final StackPlan PLAN =
      new StackPlan(
          new LogRings(0.2, 3, 10), true, new Background(COSMOLOGY, 0, null, 0.1), true, null);

  private record Outcome(StackedProfile profile, StackFit.Solution fit) {}

  private StackBenchmark() {}

  public static void main(String[] words) {
    int mocks = words.length > 0 ? Integer.parseInt(words[0]) : 200;
    List<Outcome> all =
        IntStream.range(0, mocks).parallel().mapToObj(StackBenchmark::stack).toList();
    System.out.printf(
        "| %d mocks | True | Mean | Scatter | Quoted error |%n|---|---|---|---|---|%n", mocks);
    row("M200c, 10¹⁴ M☉", all, 0, MASS, MASS);
    row("c200c", all, 1, CONCENTRATION, 1);
    DescriptiveStatistics ratios = new DescriptiveStatistics();
    for (int r = 0; r < PLAN.rings().count(); r++) {
      int ring = r;
      ratios.addValue(
          of(all, o -> o.profile.rings().get(ring).error()).getQuadraticMean()
              / of(all, o -> o.profile.rings().get(ring).tangential()).getStandardDeviation());
    }
    DescriptiveStatistics shapes =
        new DescriptiveStatistics(
            IntStream.range(0, 8).parallel().mapToDouble(StackBenchmark::axisRatio).toArray());
    System.out.printf(
        "| Axis ratio in the image (8 mocks) | %.1f | %.3f | %.3f | |%n",
        AXIS_RATIO, shapes.getMean(), shapes.getStandardDeviation());
    System.out.printf(
        "%nThe rings' jackknife errors are %.2f to %.2f of their scatter, and chi2 is %.1f for 8 degrees of freedom.%n",
        ratios.getMin(), ratios.getMax(), of(all, o -> o.fit.chiSquare()).getMean());
  }

  private static void row(
      String name, List<Outcome> all, int parameter, double truth, double unit) {
    DescriptiveStatistics values = of(all, o -> o.fit.values().get(parameter).value() / unit);
    System.out.printf(
        "| %s | %.0f | %.3f | %.3f | %.3f |%n",
        name,
        truth / unit,
        values.getMean(),
        values.getStandardDeviation(),
        of(all, o -> o.fit.values().get(parameter).error() / unit).getQuadraticMean());
  }

  private static DescriptiveStatistics of(List<Outcome> all, ToDoubleFunction<Outcome> value) {
    return new DescriptiveStatistics(all.stream().mapToDouble(value).toArray());
  }

  private static Outcome stack(int seed) {
    PairSums sums = survey(PLAN, 1, seed);
    StackedProfile profile =
        StackedProfile.of(sums, null, new StackedProfile.Settings(null, false), Monitor.SILENT);
    return new Outcome(profile, StackFit.of(sums, profile, 4, null, Monitor.SILENT).orElseThrow());
  }

  /** Fits the image of elliptical haloes with one along y, of free strength and axis ratio. */
  private static double axisRatio(int seed) {
    Grid grid = new Grid(32, 32, 0.125, -1.9375, -1.9375, "Mpc", null);
    ImageSums image = survey(PLAN.withImage(grid), AXIS_RATIO, seed).image();
    ShearField field = image.field(Provenance.NONE);
    double z = image.redshift();
    NfwHalo round =
        new LensPlane(COSMOLOGY, z, image.sigmaCrit(), 1 / COSMOLOGY.angularDistance(z))
            .halo(MASS, CONCENTRATION);
    DoubleUnaryOperator misfit =
        ratio -> {
          Lens model = new EllipticalLens(round, ratio, Math.PI / 2);
          double both = 0;
          double squares = 0;
          for (int p = 0; p < grid.size(); p++) {
            Point at = grid.centre(p);
            Lens.Sample s = model.at(at.x(), at.y());
            double w = Math.hypot(at.x(), at.y()) < 0.2 ? 0 : field.weight()[p];
            both += w * (s.g1() * field.g1()[p] + s.g2() * field.g2()[p]) / (1 - s.kappa());
            squares += w * (s.g1() * s.g1() + s.g2() * s.g2()) / Math.pow(1 - s.kappa(), 2);
          }
          return -both * both / squares;
        };
    return Minimum.of(misfit, 0.2, 1.5).point();
  }

  private static PairSums survey(StackPlan plan, double axisRatio, int seed) {
    RandomGenerator random = Seeds.stream(seed, 0);
    double[] ra = random.doubles(HALOES).map(u -> SIDE * (u - 0.5)).toArray();
    double[] dec = random.doubles(HALOES).map(u -> SIDE * (u - 0.5)).toArray();
    double[] z = random.doubles(HALOES).map(u -> 0.2 + 0.4 * u).toArray();
    double[] angle = random.doubles(HALOES).map(u -> 180 * u).toArray();
    double[] ones = Arrays.stream(z).map(v -> 1).toArray();
    Lens[] haloes = new Lens[HALOES];
    double[] reach = new double[HALOES];
    double[] comoving = new double[HALOES];
    for (int l = 0; l < HALOES; l++) {
      NfwHalo round =
          new LensPlane(COSMOLOGY, z[l], COSMOLOGY.sigmaCrit(z[l], 1), Math.toRadians(1 / 60.0))
              .halo(MASS, CONCENTRATION);
      haloes[l] =
          axisRatio == 1
              ? round
              : new EllipticalLens(round, axisRatio, Math.toRadians(90 + angle[l]));
      reach[l] = Math.toDegrees(REACH / COSMOLOGY.angularDistance(z[l]));
      comoving[l] = (1 + z[l]) * COSMOLOGY.angularDistance(z[l]);
    }
    PairSums sums =
        new PairSums(new LensList(Collections.nCopies(HALOES, ""), ra, dec, z, ones, angle), plan);
    Consumer<SkyGalaxy> reader = PairSums.feeding(List.of(sums));
    SkyGalaxy source = new SkyGalaxy();
    source.weight = 1;
    source.response = 1;
    for (int s = 0; s < SOURCES; s++) {
      source.ra = SIDE * (random.nextDouble() - 0.5);
      source.dec = SIDE * (random.nextDouble() - 0.5);
      // n(z) ∝ z²·exp(−z/0.35) is the sum of three exponentials.
      source.redshift =
          -0.35 * Math.log(random.nextDouble() * random.nextDouble() * random.nextDouble());
      double distance = (1 + source.redshift) * COSMOLOGY.angularDistance(source.redshift);
      double kappa = 0;
      double g1 = 0;
      double g2 = 0;
      for (int l = 0; l < HALOES; l++) {
        double east = ra[l] - source.ra;
        double north = dec[l] - source.dec;
        if (east * east + north * north < reach[l] * reach[l] && distance > comoving[l]) {
          Point lens = new SkyProjection(source.ra, source.dec).toPlane(ra[l], dec[l]);
          Lens.Sample seen = haloes[l].at(-lens.x(), -lens.y());
          double beta = 1 - comoving[l] / distance;
          kappa += beta * seen.kappa();
          g1 += beta * seen.g1();
          g2 += beta * seen.g2();
        }
      }
      double scale = (1 - kappa) / Math.max(Math.pow(1 - kappa, 2), g1 * g1 + g2 * g2);
      source.e1 = g1 * scale + SCATTER * random.nextGaussian();
      source.e2 = g2 * scale + SCATTER * random.nextGaussian();
      reader.accept(source);
    }
    return sums;
  }
}

package org.lensj.cosmos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.numerics.Seeds;

/**
 * Haloes of known mass, in front of sources at many redshifts, and among unrelated structure. Its
 * angles are in arcminutes.
 *
 * @param sigma8 the strength of the structure along the line of sight; 0 leaves it out
 */
public record MockCluster(
    Cosmology cosmology,
    double redshift,
    SourceDistribution sources,
    double sigma8,
    List<Member> haloes) {
  private static final double ARCMINUTE = Math.toRadians(1.0 / 60);

  /** The line of sight is cut here, so that near and far sources see different structure. */
  private static final double[] SHELLS = {0, 0.3, 0.6, 1.1, Double.POSITIVE_INFINITY};

  /**
   * An NFW halo.
   *
   * @param axisRatio the minor axis over the major, on the sky
   * @param angle of the major axis, in radians from x towards y
   */
  public record Member(
      double x, double y, double m200, double c200, double axisRatio, double angle) {
    public static Member round(double x, double y, double m200, double c200) {
      return new Member(x, y, m200, c200, 1, 0);
    }
  }

  public MockCluster {
    haloes = List.copyOf(haloes);
  }

  /** With H0 = 70, Ωm = 0.3 and no line of sight. */
  public static MockCluster of(double redshift, SourceDistribution sources, Member... haloes) {
    return new MockCluster(new Cosmology(70, 0.3), redshift, sources, 0, List.of(haloes));
  }

  public MockCluster withLineOfSight(double strength) {
    return new MockCluster(cosmology, redshift, sources, strength, haloes);
  }

  /** The plane of the sources' mean 1/Σcrit. */
  public LensPlane plane() {
    double ratio = sources.mean(cosmology.distanceRatio(redshift));
    return new LensPlane(cosmology, redshift, cosmology.sigmaCrit(redshift, ratio), ARCMINUTE);
  }

  /** The haloes alone. Their κ is Σ over the Σcrit of {@link #plane}. */
  public Lens lens() {
    LensPlane plane = plane();
    Lens all = Lens.NONE;
    for (Member halo : haloes) {
      NfwHalo round = plane.halo(halo.m200(), halo.c200()).centredOn(halo.x(), halo.y());
      all =
          all.plus(
              halo.axisRatio() == 1
                  ? round
                  : new EllipticalLens(round, halo.axisRatio(), halo.angle()));
    }
    return all;
  }

  /**
   * What a survey sees, with each galaxy's true redshift. Some may lie in front of the haloes. The
   * line of sight is resolved to the survey's pixels.
   */
  public Galaxies galaxies(MockSurvey survey, long seed) {
    Lens cluster = lens();
    DoubleUnaryOperator ratio = cosmology.distanceRatio(redshift);
    double meanRatio = sources.mean(ratio);
    List<Shell> shells = shells(survey.grid(), seed);
    List<Lens> lenses = new ArrayList<>();
    for (double z : sources.redshift()) {
      Lens seen = z > redshift ? cluster.times(ratio.applyAsDouble(z) / meanRatio) : Lens.NONE;
      for (Shell shell : shells) {
        seen = seen.plus(shell.field().times(shell.efficiency().applyAsDouble(z)));
      }
      lenses.add(seen);
    }
    RandomGenerator random = Seeds.stream(seed, 2);
    List<Integer> drawn = new ArrayList<>();
    Galaxies seen =
        survey.galaxiesBehind(
            galaxy -> {
              drawn.add(sources.draw(random));
              return lenses.get(drawn.get(galaxy));
            },
            seed);
    double[] z = drawn.stream().mapToDouble(i -> sources.redshift()[i]).toArray();
    return new Galaxies(seen.x(), seen.y(), seen.e1(), seen.e2(), seen.weight(), z);
  }

  /** The field that the mean source sees, and how much of it a source at each redshift does. */
  private record Shell(Lens field, DoubleUnaryOperator efficiency) {}

  private List<Shell> shells(Grid grid, long seed) {
    List<Shell> shells = new ArrayList<>();
    LineOfSight whole = new LineOfSight(cosmology, sigma8, sources, 1);
    double end = sources.farthest();
    for (int s = 0; sigma8 > 0 && SHELLS[s] < end; s++) {
      double from = SHELLS[s];
      double to = Math.min(SHELLS[s + 1], end);
      double[] slices =
          IntStream.range(0, 8)
              .mapToDouble(i -> cosmology.comovingDistance(from + (to - from) * (i + 0.5) / 8))
              .toArray();
      DoubleUnaryOperator lensing =
          z -> {
            double source = cosmology.comovingDistance(z);
            return Arrays.stream(slices).map(chi -> Math.max(0, 1 - chi / source)).sum();
          };
      double mean = sources.mean(lensing);
      long own = Seeds.stream(seed, 3 + s).nextLong();
      shells.add(
          new Shell(
              RandomField.ofSpectrum(grid, ARCMINUTE, whole.between(from, to)::power, own),
              z -> lensing.applyAsDouble(z) / mean));
    }
    return shells;
  }
}

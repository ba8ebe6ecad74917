package org.lensj.mapping;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.lensj.data.Galaxies;
import org.lensj.data.Observation;
import org.lensj.numerics.Seeds;

/**
 * A survey with pure noise: each galaxy turned at random, or for a stack Gaussian noise by its
 * weights.
 */
final class BlankSkies {
  /** With so many directions, every moment up to this order is that of a free angle. */
  private static final int DIRECTIONS = 256;

  private static final double[] COSINES = table(StrictMath::cos);
  private static final double[] SINES = table(StrictMath::sin);

  private final Observation data;
  private final long seed;
  private final boolean keepGalaxies;
  private final int[] cells;

  /** The size of each galaxy's shape, times its share of its cell's weight. */
  private final double[] sizes;

  /** Unless it keeps the galaxies, a sky has only its cells. */
  BlankSkies(Observation data, long seed, boolean keepGalaxies) {
    this.data = data;
    this.seed = seed;
    this.keepGalaxies = keepGalaxies;
    Galaxies galaxies = data.galaxies();
    cells = new int[galaxies == null ? 0 : galaxies.count()];
    sizes = new double[cells.length];
    for (int g = 0; galaxies != null && g < cells.length; g++) {
      cells[g] = data.grid().index(galaxies.x()[g], galaxies.y()[g]);
      sizes[g] =
          size(galaxies.e1()[g], galaxies.e2()[g])
              * galaxies.weight()[g]
              / data.field().weight()[cells[g]];
    }
  }

  Observation draw(int index) {
    RandomGenerator random = Seeds.stream(seed, index);
    if (data.galaxies() == null) {
      return data.changed(
          (shear, cell, weight) -> {
            double sigma = 1 / Math.sqrt(weight);
            shear[0] = sigma * random.nextGaussian();
            shear[1] = sigma * random.nextGaussian();
          });
    }
    if (keepGalaxies) {
      return data.changed(
          (shear, cell, weight) -> {
            int direction = direction(random);
            double size = size(shear[0], shear[1]);
            shear[0] = size * COSINES[direction];
            shear[1] = size * SINES[direction];
          });
    }
    double[] g1 = new double[data.grid().size()];
    double[] g2 = new double[g1.length];
    for (int g = 0; g < cells.length; g++) {
      int direction = direction(random);
      g1[cells[g]] += sizes[g] * COSINES[direction];
      g2[cells[g]] += sizes[g] * SINES[direction];
    }
    return Observation.of(data.field().withShear(g1, g2));
  }

  private static int direction(RandomGenerator random) {
    return (int) random.nextLong() & (DIRECTIONS - 1);
  }

  private static double size(double e1, double e2) {
    return Math.sqrt(e1 * e1 + e2 * e2);
  }

  private static double[] table(DoubleUnaryOperator wave) {
    return IntStream.range(0, DIRECTIONS)
        .mapToDouble(d -> wave.applyAsDouble(2 * Math.PI * d / DIRECTIONS))
        .toArray();
  }
}

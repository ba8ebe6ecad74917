package org.lensj.numerics;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Independent random streams, so that a result depends on its seed, and never on the threads or the
 * JDK.
 */
public final class Seeds {
  private Seeds() {}

  /** The generator for one numbered piece of work. */
  public static RandomGenerator stream(long seed, long index) {
    return new Portable(
        new SplittableRandom(new SplittableRandom(seed).nextLong() + index).split());
  }

  /** Takes only bits from the JDK, whose own Gaussians change between its versions. */
  private static final class Portable implements RandomGenerator {
    private final SplittableRandom bits;
    private double spare = Double.NaN;

    Portable(SplittableRandom bits) {
      this.bits = bits;
    }

    @Override
    public long nextLong() {
      return bits.nextLong();
    }

    @Override
    public double nextDouble(double bound) {
      return nextDouble() * bound;
    }

    @Override
    public double nextDouble(double origin, double bound) {
      return nextDouble() * (bound - origin) + origin;
    }

    @Override
    public double nextGaussian(double mean, double sigma) {
      return mean + sigma * nextGaussian();
    }

    /** Marsaglia's polar method, which makes two at a time. */
    @Override
    public double nextGaussian() {
      double value = spare;
      spare = Double.NaN;
      while (Double.isNaN(value)) {
        double x = nextDouble(-1, 1);
        double y = nextDouble(-1, 1);
        double squared = x * x + y * y;
        if (squared > 0 && squared < 1) {
          double scale = Math.sqrt(-2 * StrictMath.log(squared) / squared);
          value = scale * x;
          spare = scale * y;
        }
      }
      return value;
    }
  }
}

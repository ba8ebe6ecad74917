package org.lensj.numerics;

import java.util.SplittableRandom;

/** Independent random streams, so that a result depends on its seed and never on the threads. */
public final class Seeds {
  private Seeds() {}

  /** The generator for one numbered piece of work. */
  public static SplittableRandom stream(long seed, long index) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + index).split();
  }
}

package org.lensj.catalog.cleaning;

import java.util.Arrays;

/** Finds values that far more rows share than rounding explains, as failed fits do. */
final class RepeatedValues {
  /** A pile is compared with the value of this rank, so there can be almost so many piles. */
  private static final int RANK = 20;

  private static final int CONTRAST = 6;

  private final int first;
  private final int end;
  private final long[] piled;

  /** Looks at the slots from {@code first} up to {@code end} of each row, as one value. */
  RepeatedValues(RowSample sample, int first, int end) {
    this.first = first;
    this.end = end;
    HashCounter repeats = new HashCounter(sample.count());
    sample.forEach(row -> repeats.add(hash(row)));
    piled =
        repeats.distinct() < 2 * RANK
            ? new long[0]
            : repeats.atLeast(CONTRAST * repeats.countOfRank(RANK));
  }

  boolean holds(double[] row) {
    return piled.length > 0 && Arrays.binarySearch(piled, hash(row)) >= 0;
  }

  private long hash(double[] row) {
    long hash = 0;
    for (int slot = first; slot < end; slot++) {
      hash = hash(hash, row[slot]);
    }
    return hash;
  }

  /** Adds a number to a hash. The two zeros are one value. */
  static long hash(long before, double value) {
    return mix(before + Double.doubleToLongBits(value + 0.0) + 1);
  }

  /** The finaliser of SplitMix64. */
  static long mix(long value) {
    long z = (value ^ value >>> 30) * 0xbf58476d1ce4e5b9L;
    z = (z ^ z >>> 27) * 0x94d049bb133111ebL;
    return z ^ z >>> 31;
  }
}

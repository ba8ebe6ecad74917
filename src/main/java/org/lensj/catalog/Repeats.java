package org.lensj.catalog;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Counts how often each of some well-mixed hashes occurs, in an open table of fixed size. */
final class Repeats {
  private final long[] hashes;
  private final int[] counts;
  private int distinct;

  Repeats(int capacity) {
    hashes = new long[4 * Integer.highestOneBit(Math.max(capacity, 1))];
    counts = new int[hashes.length];
  }

  /** Counts a hash, and says whether it was seen before. */
  boolean add(long hash) {
    int at = (int) (hash >>> 32) & hashes.length - 1;
    while (counts[at] > 0 && hashes[at] != hash) {
      at = at + 1 & hashes.length - 1;
    }
    hashes[at] = hash;
    distinct += counts[at] == 0 ? 1 : 0;
    return counts[at]++ > 0;
  }

  int distinct() {
    return distinct;
  }

  /** The count of the hash that is so far from the most common, which has rank 1. */
  int countOfRank(int rank) {
    int[] repeated = Arrays.stream(counts).filter(count -> count > 1).sorted().toArray();
    return repeated.length < rank ? 1 : repeated[repeated.length - rank];
  }

  /** The hashes that occur so often, in order. */
  long[] atLeast(int count) {
    return IntStream.range(0, counts.length)
        .filter(at -> counts[at] >= count)
        .mapToLong(at -> hashes[at])
        .sorted()
        .toArray();
  }
}

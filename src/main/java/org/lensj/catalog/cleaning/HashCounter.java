package org.lensj.catalog.cleaning;

import java.util.Arrays;

/** Counts how often each of some well-mixed hashes occurs, in an open table of fixed size. */
final class HashCounter {
  private final long[] hashes;
  private final int[] counts;
  private int[] repeated = new int[16];
  private int repeatedCount;
  private int distinct;

  HashCounter(int capacity) {
    hashes = new long[4 * Integer.highestOneBit(Math.max(capacity, 1))];
    counts = new int[hashes.length];
  }

  /** Counts a hash, and says whether it was seen before. Past the capacity nothing is counted. */
  boolean add(long hash) {
    if (distinct > hashes.length / 2) {
      return false;
    }
    int at = (int) (hash >>> 32) & hashes.length - 1;
    while (counts[at] > 0 && hashes[at] != hash) {
      at = at + 1 & hashes.length - 1;
    }
    hashes[at] = hash;
    distinct += counts[at] == 0 ? 1 : 0;
    if (++counts[at] == 2) {
      if (repeatedCount == repeated.length) {
        repeated = Arrays.copyOf(repeated, 2 * repeatedCount);
      }
      repeated[repeatedCount++] = at;
    }
    return counts[at] > 1;
  }

  int distinct() {
    return distinct;
  }

  /** The count of the hash that is so far from the most common, which has rank 1. */
  int countOfRank(int rank) {
    int[] sorted =
        Arrays.stream(repeated, 0, repeatedCount).map(at -> counts[at]).sorted().toArray();
    return sorted.length < rank ? 1 : sorted[sorted.length - rank];
  }

  /** The hashes that occur so often, and more than once, in order. */
  long[] atLeast(int count) {
    return Arrays.stream(repeated, 0, repeatedCount)
        .filter(at -> counts[at] >= count)
        .mapToLong(at -> hashes[at])
        .sorted()
        .toArray();
  }
}

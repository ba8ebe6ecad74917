package org.lensj.measure.stacking;

import java.util.Arrays;

/**
 * Rings of equal ratios, each cut into thin ones over which a model is averaged.
 *
 * <p>A radius's leading bits are nearly its logarithm, so a table finds its ring.
 */
public final class LogRings {
  /** The greatest width of a thin ring, in the logarithm. */
  private static final double THIN = 0.1;

  private static final int DROPPED_BITS = 45;

  private final int count;
  private final int split;
  private final double[] edges;
  private final int firstKey;
  private final int[] thinAtKey;

  public LogRings(double from, double to, int count) {
    this.count = count;
    split = (int) Math.ceil(Math.log(to / from) / count / THIN);
    edges = new double[count * split + 1];
    Arrays.setAll(edges, k -> from * Math.pow(to / from, (double) k / (count * split)));
    edges[count * split] = to;
    firstKey = key(from);
    thinAtKey = new int[key(to) - firstKey + 1];
    for (int k = 1; k < thinAtKey.length; k++) {
      double least = Double.longBitsToDouble((long) (firstKey + k) << DROPPED_BITS);
      thinAtKey[k] = least < to ? outward(thinAtKey[k - 1], least) : 0;
    }
  }

  private static int key(double radius) {
    return (int) (Double.doubleToRawLongBits(radius) >> DROPPED_BITS);
  }

  private int outward(int first, double radius) {
    int thin = first;
    while (radius >= edges[thin + 1]) {
      thin++;
    }
    return thin;
  }

  public int count() {
    return count;
  }

  /** The inner edge of a ring, or for {@link #count} the outer edge of the last. */
  public double edge(int ring) {
    return edges[ring * split];
  }

  int thinCount() {
    return count * split;
  }

  /** The thin ring that holds a radius, or −1. */
  int thin(double radius) {
    return radius >= edges[0] && radius < edges[edges.length - 1]
        ? outward(thinAtKey[key(radius) - firstKey], radius)
        : -1;
  }

  int ringOf(int thin) {
    return thin / split;
  }
}

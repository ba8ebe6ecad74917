package org.lensj.data;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The bounding box and the convex hull of some cells. */
final class CellHull {
  private final int nx;
  private final int ny;
  private final int[] rows;
  private final int[] left;

  /** The last column of each row, negated, so that both sides are lower envelopes. */
  private final int[] right;

  /** The cells must be in order, and there must be some. */
  CellHull(int nx, int ny, int[] cells) {
    this.nx = nx;
    this.ny = ny;
    left = new int[ny];
    right = new int[ny];
    Arrays.fill(left, nx);
    for (int cell : cells) {
      left[cell / nx] = Math.min(left[cell / nx], cell % nx);
      right[cell / nx] = -(cell % nx);
    }
    rows = IntStream.range(0, ny).filter(j -> left[j] < nx).toArray();
  }

  boolean[] box() {
    int from = Arrays.stream(left).min().orElseThrow();
    int to = Arrays.stream(right).min().orElseThrow();
    return between(j -> from, j -> to);
  }

  boolean[] hull() {
    double[] from = envelope(left);
    double[] to = envelope(right);
    return between(j -> from[j], j -> to[j]);
  }

  private boolean[] between(IntToDoubleFunction from, IntToDoubleFunction negatedTo) {
    boolean[] inside = new boolean[nx * ny];
    for (int j = rows[0]; j <= rows[rows.length - 1]; j++) {
      int first = (int) Math.round(from.applyAsDouble(j));
      int last = (int) Math.round(-negatedTo.applyAsDouble(j));
      Arrays.fill(inside, j * nx + first, j * nx + last + 1, true);
    }
    return inside;
  }

  /** The greatest convex function of the row that lies below a side, by the monotone chain. */
  private double[] envelope(int[] side) {
    int[] corners = new int[rows.length];
    int count = 0;
    for (int j : rows) {
      while (count >= 2
          && chord(side, corners[count - 2], j, corners[count - 1]) <= side[corners[count - 1]]) {
        count--;
      }
      corners[count++] = j;
    }
    double[] envelope = new double[ny];
    envelope[rows[0]] = side[rows[0]];
    for (int k = 1; k < count; k++) {
      for (int j = corners[k - 1] + 1; j <= corners[k]; j++) {
        envelope[j] = chord(side, corners[k - 1], corners[k], j);
      }
    }
    return envelope;
  }

  private static double chord(int[] side, int from, int to, int at) {
    return side[from] + (double) (side[to] - side[from]) * (at - from) / (to - from);
  }
}

package org.lensj.measure.stacking;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Cuts the sky into compact patches that hold about equal numbers of some points: a k-d tree. */
final class SkyPatches {
  /** The plane that parts the patches before a number from those that start with it. */
  private final int[] axis;

  private final double[] cut;

  /** Takes unit vectors as x, y and z in turn, and at most as many patches as there are vectors. */
  SkyPatches(double[] vectors, int patches) {
    axis = new int[patches];
    cut = new double[patches];
    split(
        vectors,
        IntStream.range(0, vectors.length / 3).boxed().toArray(Integer[]::new),
        0,
        patches);
  }

  int count() {
    return cut.length;
  }

  private void split(double[] vectors, Integer[] points, int first, int end) {
    if (end - first < 2) {
      return;
    }
    int middle = (first + end) / 2;
    int along =
        IntStream.range(0, 3)
            .boxed()
            .max(Comparator.comparingDouble(a -> spread(vectors, points, a)))
            .orElseThrow();
    Arrays.sort(points, Comparator.comparingDouble(p -> vectors[3 * p + along]));
    int below = (int) ((long) points.length * (middle - first) / (end - first));
    axis[middle] = along;
    cut[middle] = (vectors[3 * points[below - 1] + along] + vectors[3 * points[below] + along]) / 2;
    split(vectors, Arrays.copyOfRange(points, 0, below), first, middle);
    split(vectors, Arrays.copyOfRange(points, below, points.length), middle, end);
  }

  private static double spread(double[] vectors, Integer[] points, int along) {
    double origin = vectors[3 * points[0] + along];
    double sum = 0;
    double squares = 0;
    for (int p : points) {
      double offset = vectors[3 * p + along] - origin;
      sum += offset;
      squares += offset * offset;
    }
    return squares - sum * sum / points.length;
  }

  /** The patch that each of some vectors lies in. */
  int[] locate(double[] vectors) {
    int[] patches = new int[vectors.length / 3];
    for (int p = 0; p < patches.length; p++) {
      int first = 0;
      int end = count();
      while (end - first > 1) {
        int middle = (first + end) / 2;
        if (vectors[3 * p + axis[middle]] < cut[middle]) {
          end = middle;
        } else {
          first = middle;
        }
      }
      patches[p] = first;
    }
    return patches;
  }
}

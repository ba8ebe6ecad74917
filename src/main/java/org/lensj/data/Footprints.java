package org.lensj.data;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds where galaxies could have been seen. A disc with no galaxy is outside the footprint if the
 * density around it makes that too unlikely to happen by chance anywhere in the field.
 */
public final class Footprints {
  /** The galaxies that a local density is measured from. */
  private static final int NEIGHBOURS = 32;

  /** The nominal chance of a false hole. It is far less, since all its neighbours must agree. */
  private static final double FALSE_ALARM = 0.3;

  /** The true edge lies this many mean spacings beyond the outermost galaxies. */
  private static final double MARGIN = 0.65;

  /** Below this share of the median density, galaxies are strays and no longer a shallow field. */
  private static final double SHALLOWEST = 1 / 40.0;

  /** A stack with even weights and more than this share of its field filled has been masked. */
  private static final double DENSE = 0.8;

  private final int nx;
  private final int ny;
  private final int[] count;
  private final int[] filled;
  private final SummedArea galaxies;
  private final double[] squaredGap;
  private final DoubleUnaryOperator density;

  /** The density turns a mean of the counts into galaxies a cell. */
  private Footprints(Grid grid, int[] count, DoubleUnaryOperator density) {
    nx = grid.nx();
    ny = grid.ny();
    this.count = count;
    this.density = density;
    filled = IntStream.range(0, count.length).filter(p -> count[p] > 0).toArray();
    galaxies = new SummedArea(nx, ny, p -> count[p]);
    squaredGap = nowhere();
    for (int p : filled) {
      squaredGap[p] = 0;
    }
    Distances.lowerEnvelope(squaredGap, nx, ny);
  }

  /** The footprint of a catalogue, from the number of galaxies in each cell. */
  public static boolean[] ofCounts(Grid grid, int[] count) {
    return new Footprints(grid, count, mean -> mean).find();
  }

  /** The footprint of a stack, from the weight of each cell. */
  public static boolean[] ofWeights(Grid grid, double[] weight) {
    int[] occupied = new int[weight.length];
    Arrays.setAll(occupied, p -> weight[p] > 0 ? 1 : 0);
    // Cells with a mean of n galaxies are empty with the chance e^−n.
    Footprints finder =
        new Footprints(grid, occupied, share -> -Math.log(Math.max(1 - share, 0.02)));
    boolean[] inside = finder.find();
    double share = (double) finder.filled.length / size(inside);
    // A count of n has the relative variance 1/n. Far evener weights come from far more galaxies.
    if (share > DENSE
        && -Math.log(Math.max(1 - share, 1e-9)) * relativeVariance(weight, grid.nx()) < 0.3) {
      for (int p = 0; p < inside.length; p++) {
        inside[p] = weight[p] > 0;
      }
    }
    return inside;
  }

  /** Of the weights, from neighbours in a row, so that a slow change of depth does not count. */
  private static double relativeVariance(double[] weight, int nx) {
    return IntStream.range(1, weight.length)
        .filter(p -> p % nx > 0 && weight[p] > 0 && weight[p - 1] > 0)
        .mapToDouble(p -> (weight[p] - weight[p - 1]) / (weight[p] + weight[p - 1]))
        .map(contrast -> 2 * contrast * contrast)
        .average()
        .orElse(0);
  }

  private boolean[] find() {
    if (filled.length == 0) {
      return new boolean[count.length];
    }
    CellHull outline = new CellHull(nx, ny, filled);
    boolean[] box = outline.box();
    if (filled.length == size(box)) {
      return box;
    }
    double[] local = densities(box, false);
    // No empty disc fits in the thin wedges beside a slightly turned field, so the hull cuts them
    // off. A random rectangle's hull leaves out the room of about 8/3 ln N galaxies by chance.
    boolean[] hull = outline.hull();
    boolean wedges = (size(box) - size(hull)) * quantile(local, 0.02) > 6 * Math.log(filled.length);
    boolean[] bounds = wedges ? hull : box;
    // The second pass knows the voids of the first, so it can look for a shallow side of each
    // galaxy without taking a void for one. It closes the false voids where the depth changes.
    boolean[] first = withoutVoids(bounds, local);
    return Arrays.equals(first, bounds) ? bounds : withoutVoids(bounds, densities(first, true));
  }

  private static int size(boolean[] region) {
    int size = 0;
    for (boolean inside : region) {
      size += inside ? 1 : 0;
    }
    return size;
  }

  /** From a few thousand of the values. */
  private static double quantile(double[] values, double share) {
    double[] some =
        IntStream.iterate(0, k -> k < values.length, k -> k + 1 + values.length / 2000)
            .mapToDouble(k -> values[k])
            .sorted()
            .toArray();
    return some[(int) (share * some.length)];
  }

  /** The density about each filled cell, or on its sparsest side. */
  private double[] densities(boolean[] inside, boolean sparsestSide) {
    SummedArea area = new SummedArea(nx, ny, p -> inside[p] ? 1 : 0);
    double[] local = new double[filled.length];
    for (int k = 0; k < filled.length; k++) {
      int i = filled[k] % nx;
      int j = filled[k] / nx;
      int half = reach(i, j);
      double mean = (double) galaxies.around(i, j, half) / area.around(i, j, half);
      for (int side = 0; sparsestSide && side < 4; side++) {
        int si = i + (side % 2 == 0 ? half : -half);
        int sj = j + (side / 2 == 0 ? half : -half);
        int cells = area.around(si, sj, half);
        if (cells > 2 * half * half) {
          mean = Math.min(mean, (galaxies.around(si, sj, half) + 2.0) / cells);
        }
      }
      local[k] = density.applyAsDouble(mean);
    }
    return local;
  }

  /** The half side of the least square about a cell that holds enough galaxies. */
  private int reach(int i, int j) {
    int half = 1;
    while (half < Math.max(nx, ny) && galaxies.around(i, j, half) < NEIGHBOURS) {
      half += 1 + half / 8;
    }
    return half;
  }

  private boolean[] withoutVoids(boolean[] bounds, double[] local) {
    double median = quantile(local, 0.5);
    // Among N galaxies, about Nλe^−λ empty discs would hold λ galaxies on average.
    double expected = Math.log(filled.length / FALSE_ALARM);
    expected += Math.log(expected);
    double[] near = nowhere();
    for (int k = 0; k < filled.length; k++) {
      double spacing = 1 / Math.sqrt(Math.max(local[k], SHALLOWEST * median));
      // The centre of an empty disc of cells is half a cell further from the next filled one. Fine
      // cells keep that allowance, so that the pixel does not decide what is a hole.
      double radius = 0.45 * Math.max(1, spacing) + spacing * Math.sqrt(expected / Math.PI);
      near[filled[k]] = -radius * radius;
    }
    Distances.lowerEnvelope(near, nx, ny);
    double margin = MARGIN / Math.sqrt(median);
    for (int p = 0; p < near.length; p++) {
      double radius = near[p] < 0 ? 0 : Math.max(0.5, Math.sqrt(squaredGap[p]) - margin);
      near[p] = radius > 0 ? -radius * radius : Double.POSITIVE_INFINITY;
    }
    Distances.lowerEnvelope(near, nx, ny);
    boolean[] inside = new boolean[near.length];
    for (int p = 0; p < near.length; p++) {
      inside[p] = bounds[p] && near[p] >= 0 || count[p] > 0;
    }
    return inside;
  }

  private double[] nowhere() {
    double[] image = new double[nx * ny];
    Arrays.fill(image, Double.POSITIVE_INFINITY);
    return image;
  }
}

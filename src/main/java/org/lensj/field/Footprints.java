package org.lensj.field;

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

  /** The chance of one false hole in a uniform random field. */
  private static final double FALSE_ALARM = 0.02;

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
  private final BoxSums galaxies;
  private final double[] squaredGap;
  private final DoubleUnaryOperator density;

  /** The density turns a mean of the counts into galaxies a cell. */
  private Footprints(Grid grid, int[] count, DoubleUnaryOperator density) {
    nx = grid.nx();
    ny = grid.ny();
    this.count = count;
    this.density = density;
    filled = IntStream.range(0, count.length).filter(p -> count[p] > 0).toArray();
    galaxies = new BoxSums(nx, ny, p -> count[p]);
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
    double share =
        (double) finder.filled.length
            / (double) IntStream.range(0, inside.length).filter(p -> inside[p]).count();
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
    double differences = 0;
    double products = 0;
    for (int p = 1; p < weight.length; p++) {
      if (p % nx > 0 && weight[p] > 0 && weight[p - 1] > 0) {
        differences += (weight[p] - weight[p - 1]) * (weight[p] - weight[p - 1]) / 2;
        products += weight[p] * weight[p - 1];
      }
    }
    return differences / products;
  }

  private boolean[] find() {
    boolean[] inside = new boolean[count.length];
    Arrays.fill(inside, true);
    if (filled.length == count.length || filled.length == 0) {
      return inside;
    }
    // The second pass knows the voids of the first, so it can look for a shallow side of each
    // galaxy without taking a void for one. It closes the false voids where the depth changes.
    boolean[] first = withoutVoids(densities(inside, false));
    return Arrays.equals(first, inside) ? inside : withoutVoids(densities(first, true));
  }

  /** The density about each filled cell, or on its sparsest side. */
  private double[] densities(boolean[] inside, boolean sparsestSide) {
    BoxSums area = new BoxSums(nx, ny, p -> inside[p] ? 1 : 0);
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

  private boolean[] withoutVoids(double[] local) {
    double[] sorted = local.clone();
    Arrays.sort(sorted);
    double median = sorted[sorted.length / 2];
    // Among N galaxies, about Nλe^−λ empty discs would hold λ galaxies on average.
    double expected = Math.log(filled.length / FALSE_ALARM);
    expected += Math.log(expected);
    double[] near = nowhere();
    for (int k = 0; k < filled.length; k++) {
      // The centre of an empty disc of cells is half a cell further from the next filled one.
      double radius =
          0.45 + Math.sqrt(expected / (Math.PI * Math.max(local[k], SHALLOWEST * median)));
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
      inside[p] = near[p] >= 0 || count[p] > 0;
    }
    return inside;
  }

  private double[] nowhere() {
    double[] image = new double[nx * ny];
    Arrays.fill(image, Double.POSITIVE_INFINITY);
    return image;
  }
}

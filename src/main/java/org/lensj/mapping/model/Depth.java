package org.lensj.mapping.model;

import java.util.Arrays;
import org.lensj.data.ShearField;

/** How the weight is spread over a survey, for the methods that sum the shear as it stands. */
public final class Depth {
  /** The mean weight nearby is taken over about this many cells with data. */
  private static final double NEIGHBOURS = 100;

  /** Cell means are used as they are while that raises the variance by less than this factor. */
  private static final double EVEN = 1.5;

  private Depth() {}

  /** The fraction of the footprint's cells that hold data. */
  public static double filledFraction(ShearField field) {
    return (double) field.filledCells() / field.footprintSize();
  }

  /** Whether every cell of the footprint holds data of much the same weight. */
  public static boolean even(ShearField field) {
    double variance = 0;
    for (int p = 0; p < field.weight().length; p++) {
      variance += field.footprint()[p] ? 1 / field.weight()[p] : 0;
    }
    return field.meanWeight() * variance / field.footprintSize() < EVEN;
  }

  /** The mean weight of the footprint, empty cells included, within a Gaussian of σ pixels. */
  public static double[] nearby(ShearField field, double sigma) {
    return new Smoothing(field, sigma).apply(field.weight());
  }

  /** w/w̄ for each cell, which makes a sum over cells the paper's sum over galaxies. */
  public static double[] gains(ShearField field) {
    double[] weight = field.weight();
    double[] mean =
        even(field)
            ? weight
            : nearby(field, Math.sqrt(NEIGHBOURS / (4 * Math.PI * filledFraction(field))));
    double[] gains = new double[weight.length];
    Arrays.setAll(gains, p -> weight[p] > 0 ? weight[p] / mean[p] : 0);
    return gains;
  }
}

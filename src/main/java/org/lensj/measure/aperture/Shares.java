package org.lensj.measure.aperture;

import java.util.Arrays;
import java.util.List;

/** The running sums of a kernel over the data, and the share that each patch of sky carries. */
final class Shares {
  /** A patch is this many of the polar grid's cells on a side. */
  private static final int SIDE = 5;

  private static final int SECTORS = PolarGrid.SECTORS / SIDE;

  private final PolarGrid grid;

  /** Each patch's shares of γT and γ×, its weight, and its weighted radius and angle. */
  private final double[][] patches;

  private double value;
  private double cross;
  private double variance;

  Shares(PolarGrid grid) {
    this.grid = grid;
    patches = new double[(grid.rows() / SIDE + 1) * SECTORS][5];
  }

  /** Adds a datum, with its shares of the tangential and of the cross shear. */
  void add(Ribbon.Datum datum, double re, double im) {
    value += re * datum.tangential() + im * datum.cross();
    cross += re * datum.cross() - im * datum.tangential();
    variance += (re * re + im * im) / datum.weight();
    int row = datum.cell() / PolarGrid.SECTORS;
    double[] patch = patches[row / SIDE * SECTORS + datum.cell() % PolarGrid.SECTORS / SIDE];
    patch[0] += re;
    patch[1] += im;
    patch[2] += datum.weight();
    patch[3] += datum.weight() * datum.radius();
    patch[4] += datum.weight() * datum.angle();
  }

  KernelSum finish(int count) {
    List<ShearSum.Patch> filled =
        Arrays.stream(patches).filter(sums -> sums[2] > 0).map(this::patch).toList();
    return new KernelSum(new ShearSum(value, Math.sqrt(variance), filled), cross, count);
  }

  /** Turns the shares back from γT + iγ× = −γ·exp(−2iφ). */
  private ShearSum.Patch patch(double[] sums) {
    double radius = sums[3] / sums[2];
    double angle = sums[4] / sums[2];
    double cos = Math.cos(2 * angle);
    double sin = Math.sin(2 * angle);
    return new ShearSum.Patch(
        grid.centre().x() + radius * Math.cos(angle),
        grid.centre().y() + radius * Math.sin(angle),
        -sums[0] * cos + sums[1] * sin,
        -sums[0] * sin - sums[1] * cos);
  }
}

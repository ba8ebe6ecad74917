package org.lensj.measure.aperture;

import org.lensj.measure.Outlines;
import org.lensj.measure.Samples;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/**
 * A difference of mean κ as a sum over polar cells: Σ tangential·γT + cross·γ×.
 *
 * @param fill the share of each cell on which the kernel needs shear
 * @param support decides that for each point of a cell
 * @param core inside this radius a round lens's shear is not expected to keep rising as 1/r
 */
record ApertureKernel(
    PolarGrid grid,
    double[] tangential,
    double[] cross,
    double[] fill,
    Support support,
    double core) {
  /** The kernel is left out within this fraction of the aperture's radius from the centre. */
  private static final double CENTRAL_GAP = 0.03;

  /** Whether the shear at an offset from the centre, which lies in this cell, is to be used. */
  @FunctionalInterface
  interface Support {
    boolean holds(double dx, double dy, int cell);
  }

  private ApertureKernel(PolarGrid grid, Support support, double core) {
    this(
        grid,
        new double[grid.size()],
        new double[grid.size()],
        new double[grid.size()],
        support,
        core);
  }

  /** κ̄ within a region, minus that within its copy scaled about a centre. */
  static ApertureKernel selfSimilar(Region inner, Point centre, double scale) {
    double least = Math.max(Outlines.nearest(inner, centre), CENTRAL_GAP * Outlines.radius(inner));
    Sweep sweep = new Sweep(Outlines.about(inner, centre), scale);
    ApertureKernel kernel =
        new ApertureKernel(
            PolarGrid.between(centre, least, scale * Outlines.farthest(inner, centre)),
            (dx, dy, cell) -> sweep.crosses(dx, dy, cell % PolarGrid.SECTORS),
            0);
    sweep.addTo(kernel);
    return kernel;
  }

  /**
   * κ̄ within one region minus that within any other. It goes by way of the outer region shrunk to
   * the inner one's area, from where the rest of the way is self-similar.
   */
  static ApertureKernel twoCurves(Region inner, Region outer, Point centre) {
    double scale = Math.max(1, Math.sqrt(outer.area() / inner.area()));
    Region shrunk = outer.scaled(centre, 1 / scale);
    double disc = Math.max(Outlines.radius(inner), Outlines.farthest(inner, centre) / 2);
    if (outer.contains(centre.x(), centre.y())) {
      disc = Math.max(disc / 2, Math.min(disc, Outlines.nearest(outer, centre)));
    }
    double reach =
        Math.max(
            disc, Math.max(Outlines.farthest(inner, centre), Outlines.farthest(shrunk, centre)));
    PolarGrid grid =
        PolarGrid.between(
            centre, CENTRAL_GAP * disc, Math.max(reach, Outlines.farthest(outer, centre)));
    Sweep sweep = new Sweep(Outlines.about(shrunk, centre), scale);
    boolean[] reached = new boolean[grid.size()];
    ApertureKernel kernel =
        new ApertureKernel(
            grid,
            (dx, dy, cell) -> reached[cell] || sweep.crosses(dx, dy, cell % PolarGrid.SECTORS),
            disc / 2);
    sweep.addTo(kernel);
    new OriginAverage(Outlines.about(inner, centre), Outlines.about(shrunk, centre), disc)
        .addTo(kernel, reach, reached);
    return kernel;
  }

  /**
   * One part of the kernel for a whole cell's worth of support, averaged over a few degrees. A side
   * that points at the centre has all its kernel on a line, whose noise would be unbounded.
   */
  double smoothed(double[] part, int cell) {
    int[] binomial = {1, 8, 28, 56, 70, 56, 28, 8, 1};
    int first = cell - cell % PolarGrid.SECTORS;
    double sum = 0;
    double support = 0;
    for (int k = 0; k < binomial.length; k++) {
      int other = first + Math.floorMod(cell + k - binomial.length / 2, PolarGrid.SECTORS);
      sum += binomial[k] * part[other] / 256;
      support += binomial[k] * fill[other] / 256;
    }
    return sum / Math.max(support, 0.25);
  }

  /** The share of the support in some cells that has data: by area, and by the kernel's size. */
  double[] coverage(Samples samples, int firstCell, int endCell) {
    double[] covered = new double[2];
    double[] whole = new double[2];
    for (int cell = firstCell; cell < endCell; cell++) {
      double radius = grid.middleRadius(cell);
      double dx = radius * PolarGrid.cos(cell);
      double dy = radius * PolarGrid.sin(cell);
      if (fill[cell] > 0 && support.holds(dx, dy, cell)) {
        boolean seen = samples.covers(grid.centre().x() + dx, grid.centre().y() + dy);
        double[] size = {grid.area(radius), Math.hypot(tangential[cell], cross[cell])};
        for (int k = 0; k < 2; k++) {
          whole[k] += size[k];
          covered[k] += seen ? size[k] : 0;
        }
      }
    }
    return whole[1] > 0
        ? new double[] {covered[0] / whole[0], covered[1] / whole[1]}
        : new double[2];
  }
}

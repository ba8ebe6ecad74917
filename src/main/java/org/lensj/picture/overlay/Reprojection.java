package org.lensj.picture.overlay;

import java.util.Arrays;
import java.util.List;
import org.lensj.data.Grid;
import org.lensj.data.regrid.Interpolation;
import org.lensj.numerics.Parallel;
import org.lensj.picture.overlay.SkyImage.Chip;
import org.lensj.report.Memory;
import org.lensj.sky.Point;

/** Brings a sky image onto the pixels of a figure. Finer pixels are averaged as they are read. */
final class Reprojection {
  /** Coordinates are found exactly at every so many pixels of the figure, and linearly between. */
  private static final int MESH = 8;

  private final Chip chip;
  private final Grid view;
  private final int left;
  private final int bottom;
  private final int right;
  private final int top;
  private final int bin;

  private Reprojection(Chip chip, Grid view, Extent pixels) {
    this.chip = chip;
    this.view = view;
    Point middle =
        new Point(pixels.left() + pixels.width() / 2, pixels.bottom() + pixels.height() / 2);
    double area = Math.abs(chip.wcs().steps(view.sky(), middle.x(), middle.y()).determinant());
    bin = (int) Math.max(1, Math.min(Math.round(view.pixel() / Math.sqrt(area)), chip.nx()));
    left = (int) Math.max(0, pixels.left() - 2 * bin);
    bottom = (int) Math.max(0, pixels.bottom() - 2 * bin);
    right = (int) Math.min(chip.nx() - 1, pixels.right() + 2 * bin);
    top = (int) Math.min(chip.ny() - 1, pixels.top() + 2 * bin);
  }

  /** One band on the view, with NaN where it has no data. */
  static double[] of(List<Chip> band, Grid view) {
    double[] values = new double[view.size()];
    Arrays.fill(values, Double.NaN);
    Extent shown =
        Extent.ofPixels(view.nx(), view.ny()).mapped((i, j) -> new Point(view.x(i), view.y(j)));
    for (Chip chip : band) {
      // A distortion holds only on its own image, so the view is first cut down to that.
      Extent both = shown.within(inPlane(chip, view).widened(view.pixel()));
      Extent pixels =
          both.mapped((x, y) -> chip.wcs().fromPlane(view.sky(), x, y))
              .within(Extent.ofPixels(chip.nx(), chip.ny()));
      if (!both.isEmpty() && !pixels.isEmpty()) {
        new Reprojection(chip, view, pixels).paint(values, both);
      }
    }
    return values;
  }

  /** Where an image lies in a grid's plane. */
  static Extent inPlane(Chip chip, Grid grid) {
    return Extent.ofPixels(chip.nx(), chip.ny())
        .mapped((i, j) -> chip.wcs().inPlane(grid.sky(), i, j));
  }

  private void paint(double[] values, Extent part) {
    Interpolation bins = new Interpolation((right - left) / bin + 1, (top - bottom) / bin + 1);
    double[] means = binned(bins.nx(), bins.ny());
    int first = (int) Math.max(0, view.column(part.left()));
    int last = (int) Math.min(view.nx() - 1, view.column(part.right()) + 1);
    Parallel.forEach(
        view.ny(),
        j -> {
          boolean crosses = view.y(j) >= part.bottom() && view.y(j) <= part.top();
          Point to = place(first, j);
          for (int start = first; crosses && start <= last; start += MESH) {
            Point from = to;
            to = place(start + MESH, j);
            for (int i = start; i <= Math.min(last, start + MESH - 1); i++) {
              double t = (double) (i - start) / MESH;
              double column = from.x() + t * (to.x() - from.x());
              double row = from.y() + t * (to.y() - from.y());
              int nearest = bins.nearest(column, row);
              if (nearest >= 0 && !Double.isNaN(means[nearest])) {
                values[j * view.nx() + i] = bins.linear(means, column, row);
              }
            }
          }
        });
  }

  /** A pixel of the view, in bins. */
  private Point place(int i, int j) {
    Point p = chip.wcs().fromPlane(view.sky(), view.x(i), view.y(j));
    return new Point((p.x() - left + 0.5) / bin - 0.5, (p.y() - bottom + 0.5) / bin - 0.5);
  }

  private double[] binned(int nx, int ny) {
    Memory.require(12.0 * nx * ny + 40.0 * view.size(), "The sky image");
    double[] sums = new double[nx * ny];
    int[] counts = new int[sums.length];
    chip.rows()
        .read(
            bottom,
            top,
            (values, row) -> {
              for (int i = left, p = (row - bottom) / bin * nx; i <= right; p++) {
                for (int end = Math.min(right + 1, i + bin); i < end; i++) {
                  if (Double.isFinite(values[i])) {
                    sums[p] += values[i];
                    counts[p]++;
                  }
                }
              }
            });
    Arrays.setAll(sums, p -> sums[p] / counts[p]);
    return sums;
  }
}

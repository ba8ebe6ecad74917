package org.lensj.picture.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.data.Grid;
import org.lensj.data.regrid.Interpolation;
import org.lensj.numerics.GaussianBlur;
import org.lensj.numerics.Parallel;
import org.lensj.picture.Contours;
import org.lensj.sky.Point;

/**
 * A map's contours, fit for a figure: traced between the pixels, and ended at a smooth outline of
 * the footprint and not at its ragged pixels.
 */
public final class SmoothContours {
  /** A map is traced on at least so many points along its longer side. */
  private static final int FINE = 400;

  /** The footprint is blurred by this share of the map's side, and by at least two pixels. */
  private static final double BLUR = 1 / 70.0;

  private static final int MOST_BLUR = 8;

  /** The pixels that a cubic needs beyond the grid. */
  private static final int MARGIN = 2;

  /** The outline lies where this share of the neighbourhood has data: just inside the edge. */
  private static final double INSIDE = 0.55;

  private final Grid grid;
  private final Grid fine;
  private final double[] values;
  private final double[] cover;
  private final double[] smoothCover;
  private final Interpolation between;

  public SmoothContours(double[] plane, Grid grid) {
    this.grid = grid;
    between = new Interpolation(grid.nx(), grid.ny());
    int side = Math.max(grid.nx(), grid.ny());
    double sigma = Math.max(2, Math.min(MOST_BLUR, BLUR * side));
    cover = Arrays.stream(plane).map(v -> Double.isFinite(v) ? 1 : 0).toArray();
    double[] whole = plane;
    if (Arrays.stream(cover).anyMatch(share -> share == 0)) {
      GaussianBlur blur = new GaussianBlur(grid.nx(), grid.ny(), sigma);
      double[] data = blur.apply(cover);
      double[] box = blur.apply(Arrays.stream(plane).map(v -> 1).toArray());
      Arrays.setAll(cover, p -> data[p] / box[p]);
      whole = extended(plane, (int) Math.ceil(2 * sigma) + 2);
    }
    int parts = (FINE + side - 1) / side;
    // The points run from one outer edge of the grid to the other, where there is room for them.
    int more = side < Grid.MAX_SIDE ? 1 : 0;
    fine =
        new Grid(
            grid.nx() * parts + more,
            grid.ny() * parts + more,
            grid.pixel() / parts,
            grid.x(-0.5),
            grid.y(-0.5),
            grid.unit(),
            grid.sky());
    smoothCover = refined(cover);
    values = refined(whole);
  }

  /** The lines at a level, in the plane. A closed one ends at its first point. */
  public List<List<Point>> at(double level) {
    return Contours.trace(values, fine, level).stream()
        .flatMap(line -> cut(line).stream())
        .toList();
  }

  /** The edge of the data, and with it that of the grid if a view reaches beyond. */
  List<List<Point>> outline(Grid view) {
    boolean beyond =
        IntStream.of(0, view.size() - 1)
            .mapToObj(view::centre)
            .anyMatch(corner -> grid.index(corner.x(), corner.y()) < 0);
    double[] closed = smoothCover.clone();
    for (int p = 0; beyond && p < closed.length; p++) {
      boolean border = (p + 1) % fine.nx() < 2 || p < fine.nx() || p + fine.nx() >= closed.length;
      closed[p] = border ? 0 : closed[p];
    }
    return Contours.trace(closed, fine, INSIDE);
  }

  /** The box that holds the data, in the plane. */
  Extent extent() {
    Extent extent = Extent.EMPTY;
    for (int p = 0; p < cover.length; p++) {
      extent = cover[p] >= INSIDE ? extent.with(grid.centre(p)) : extent;
    }
    return extent.widened(grid.pixel() / 2);
  }

  /** The plane with its values carried outwards, so that lines reach the outline without a kink. */
  private double[] extended(double[] plane, int pixels) {
    double[] done = plane;
    for (int pass = 0; pass < pixels; pass++) {
      double[] before = done;
      done = before.clone();
      for (int p = 0; p < done.length; p++) {
        if (!Double.isFinite(plane[p]) && cover[p] > 0.01) {
          done[p] = meanAround(before, p % grid.nx(), p / grid.nx());
        }
      }
    }
    return done;
  }

  private double meanAround(double[] image, int column, int row) {
    double sum = 0;
    int count = 0;
    for (int k = 0; k < 9; k++) {
      int j = row + k / 3 - 1;
      int p = between.nearest(column + k % 3 - 1, j);
      if (p >= 0 && Double.isFinite(image[p])) {
        sum += image[p];
        count++;
      }
    }
    return sum / count;
  }

  /**
   * A plane on the fine points. Beyond the grid it goes on straight, so that no line bends there.
   */
  private double[] refined(double[] image) {
    int nx = grid.nx() + 2 * MARGIN;
    int ny = grid.ny() + 2 * MARGIN;
    double[] padded = new double[nx * ny];
    for (int p = 0; p < padded.length; p++) {
      int i = p % nx - MARGIN;
      int j = p / nx - MARGIN;
      int edgeI = Math.max(0, Math.min(grid.nx() - 1, i));
      int edgeJ = Math.max(0, Math.min(grid.ny() - 1, j));
      padded[p] =
          2 * image[edgeJ * grid.nx() + edgeI] - image[(2 * edgeJ - j) * grid.nx() + 2 * edgeI - i];
    }
    Interpolation wide = new Interpolation(nx, ny);
    double[] finer = new double[fine.size()];
    Parallel.forEach(
        fine.ny(),
        j -> {
          for (int i = 0; i < fine.nx(); i++) {
            finer[j * fine.nx() + i] =
                wide.at(padded, grid.column(fine.x(i)) + MARGIN, grid.row(fine.y(j)) + MARGIN);
          }
        });
    return finer;
  }

  /** The parts of a line that lie inside the outline. */
  private List<List<Point>> cut(List<Point> line) {
    List<List<Point>> parts = new ArrayList<>();
    Interpolation points = new Interpolation(fine.nx(), fine.ny());
    double before = -1;
    for (int k = 0; k < line.size(); k++) {
      Point p = line.get(k);
      double depth = points.linear(smoothCover, fine.column(p.x()), fine.row(p.y())) - INSIDE;
      if (depth >= 0 && before < 0) {
        parts.add(new ArrayList<>());
      }
      if (k > 0 && depth >= 0 != before >= 0) {
        Point q = line.get(k - 1);
        double t = before / (before - depth);
        parts
            .get(parts.size() - 1)
            .add(new Point(q.x() + t * (p.x() - q.x()), q.y() + t * (p.y() - q.y())));
      }
      if (depth >= 0) {
        parts.get(parts.size() - 1).add(p);
      }
      before = depth;
    }
    return parts;
  }
}

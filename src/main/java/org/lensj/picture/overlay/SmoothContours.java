package org.lensj.picture.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lensj.data.Grid;
import org.lensj.data.regrid.Interpolation;
import org.lensj.numerics.GaussianBlur;
import org.lensj.picture.Contours;
import org.lensj.sky.Point;

/**
 * A map's contours, fit for a figure: traced between the pixels, and ended at a smooth outline of
 * the footprint and not at its ragged pixels.
 */
public final class SmoothContours {
  /** A map is traced on at least so many points along its longer side. */
  private static final int FINE = 400;

  /** The footprint is blurred by this share of the map's side, or by a pixel and a half. */
  private static final double BLUR = 1 / 100.0;

  private static final int MOST_BLUR = 8;

  /** The outline lies where this share of the neighbourhood has data: just inside the edge. */
  private static final double INSIDE = 0.55;

  private final Grid grid;
  private final Grid fine;
  private final double[] values;
  private final double[] cover;
  private final Interpolation between;

  public SmoothContours(double[] plane, Grid grid) {
    this.grid = grid;
    between = new Interpolation(grid.nx(), grid.ny());
    int side = Math.max(grid.nx(), grid.ny());
    double sigma = Math.max(1.5, Math.min(MOST_BLUR, BLUR * side));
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
    fine =
        new Grid(
            (grid.nx() - 1) * parts + 1,
            (grid.ny() - 1) * parts + 1,
            grid.pixel() / parts,
            grid.x0(),
            grid.y0(),
            grid.unit(),
            grid.sky());
    values = refined(whole, parts);
  }

  /** The lines at a level, in the plane. A closed one ends at its first point. */
  public List<List<Point>> at(double level) {
    return Contours.trace(values, fine, level).stream()
        .flatMap(line -> cut(line).stream())
        .toList();
  }

  /** The edge of the data, where it is not the edge of the grid. */
  List<List<Point>> outline() {
    return Contours.trace(refined(cover, (fine.nx() - 1) / (grid.nx() - 1)), fine, INSIDE);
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

  private double[] refined(double[] image, int parts) {
    double[] finer = parts == 1 ? image : new double[fine.size()];
    for (int p = 0; parts > 1 && p < finer.length; p++) {
      int row = p / fine.nx();
      finer[p] = between.at(image, (double) (p % fine.nx()) / parts, (double) row / parts);
    }
    return finer;
  }

  /** The parts of a line that lie inside the outline. */
  private List<List<Point>> cut(List<Point> line) {
    List<List<Point>> parts = new ArrayList<>();
    double before = -1;
    for (int k = 0; k < line.size(); k++) {
      Point p = line.get(k);
      double depth = between.at(cover, grid.column(p.x()), grid.row(p.y())) - INSIDE;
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

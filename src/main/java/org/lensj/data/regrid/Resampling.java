package org.lensj.data.regrid;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.lensj.data.Grid;
import org.lensj.data.ShearField;
import org.lensj.numerics.Parallel;
import org.lensj.report.BadInputException;
import org.lensj.report.Memory;
import org.lensj.report.Text;
import org.lensj.sky.Matrix2;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;
import org.lensj.sky.Wcs;

/** Carries a turned or distorted image to the upright grid that covers it, at the same scale. */
public final class Resampling {
  /** A cell's weight is dealt out in this many parts along each side. */
  private static final int PARTS = 6;

  /** Cells whose weights differ by less than this factor count as equals. */
  private static final double EVEN = 1.5;

  private static final int EDGE_SAMPLES = 64;

  private final Wcs wcs;
  private final Interpolation file;
  private final Grid grid;

  /** For each cell of the grid, its place in the image. */
  private final double[] columns;

  private final double[] rows;

  public Resampling(Wcs wcs, int nx, int ny) {
    this.wcs = wcs;
    file = new Interpolation(nx, ny);
    grid = covering(wcs, nx, ny);
    Memory.require(64.0 * grid.size() + 64.0 * nx * ny, "Resampling the image");
    columns = new double[grid.size()];
    rows = new double[grid.size()];
    Parallel.forEach(
        grid.ny(),
        j -> {
          for (int i = 0; i < grid.nx(); i++) {
            Point pixel = wcs.fromPlane(grid.sky(), grid.x(i), grid.y(j));
            columns[j * grid.nx() + i] = pixel.x();
            rows[j * grid.nx() + i] = pixel.y();
          }
        });
  }

  private static Grid covering(Wcs wcs, int nx, int ny) {
    SkyProjection plane = NorthUp.middle(wcs, nx, ny);
    double pixel =
        Math.sqrt(Math.abs(wcs.steps(plane, (nx - 1) / 2.0, (ny - 1) / 2.0).determinant()));
    DoubleSummaryStatistics x = new DoubleSummaryStatistics();
    DoubleSummaryStatistics y = new DoubleSummaryStatistics();
    for (int k = 0; k <= EDGE_SAMPLES; k++) {
      for (int side = 0; side < 4; side++) {
        double along = (double) k / EDGE_SAMPLES;
        Point p =
            wcs.inPlane(
                plane,
                (side < 2 ? along : side - 2) * nx - 0.5,
                (side < 2 ? side : along) * ny - 0.5);
        x.accept(p.x());
        y.accept(p.y());
      }
    }
    double across = Math.ceil((x.getMax() - x.getMin()) / pixel - 0.5);
    double up = Math.ceil((y.getMax() - y.getMin()) / pixel - 0.5);
    if (!(Math.max(across, up) <= Math.min(Grid.MAX_SIDE, 4.0 * (nx + ny)))) {
      throw new BadInputException(
          "By its WCS, the image does not fit on one tangent plane of at most "
              + Grid.MAX_SIDE
              + " pixels a side. Cut out a smaller part of it.");
    }
    return new Grid(
        (int) across,
        (int) up,
        pixel,
        (x.getMin() + x.getMax() - pixel * (across - 1)) / 2,
        (y.getMin() + y.getMax() - pixel * (up - 1)) / 2,
        wcs.unit(),
        plane);
  }

  public Grid grid() {
    return grid;
  }

  /** What keeps an image from being an upright grid, as in "is rotated by 30 degrees". */
  public static String reason(Wcs wcs, int nx, int ny) {
    Matrix2 m = wcs.steps(NorthUp.middle(wcs, nx, ny), (nx - 1) / 2.0, (ny - 1) / 2.0);
    double slack = NorthUp.TOLERANCE / Math.max(nx, ny);
    double width = Math.hypot(m.xx(), m.yx());
    double height = Math.hypot(m.xy(), m.yy());
    double angle = Math.atan2(-m.xy(), m.yy());
    if (Math.abs(width / height - 1) > 2 * slack) {
      return "has pixels that are not square (%s x %s %s)"
          .formatted(Text.number(width, 5), Text.number(height, 5), wcs.unit());
    }
    if (Math.abs(angle) > slack) {
      return (m.determinant() < 0 ? "is mirrored and rotated by " : "is rotated by ")
          + Text.number(Math.toDegrees(angle))
          + " degrees";
    }
    return m.determinant() < 0 ? "is mirrored" : "is distorted";
  }

  /**
   * A map's plane. Errors are interpolated like the values, so that they do not shrink. A plane
   * that is never negative stays so, and one of whole numbers, such as a mask, keeps them.
   */
  public double[] map(double[] image) {
    boolean whole = Arrays.stream(image).allMatch(v -> !Double.isFinite(v) || v == Math.rint(v));
    boolean signed = Arrays.stream(image).anyMatch(v -> v < 0);
    double[] values = new double[grid.size()];
    for (int q = 0; q < values.length; q++) {
      int nearest = file.nearest(columns[q], rows[q]);
      double value = whole && nearest >= 0 ? image[nearest] : file.at(image, columns[q], rows[q]);
      values[q] = value < 0 && !signed ? file.linear(image, columns[q], rows[q]) : value;
    }
    return values;
  }

  /**
   * A field on the image's own pixels, with its shear along their axes. Each cell's weight is
   * shared among the new cells by their overlap, so the sum is kept, and with it the noise on every
   * scale above a cell.
   */
  public ShearField shear(ShearField field) {
    double[] turned1 = new double[field.grid().size()];
    double[] turned2 = new double[turned1.length];
    boolean[] footprint = new boolean[grid.size()];
    for (int q = 0; q < footprint.length; q++) {
      int p = file.nearest(columns[q], rows[q]);
      footprint[q] = p >= 0 && field.footprint()[p];
    }
    double[] g1 = new double[grid.size()];
    double[] g2 = new double[grid.size()];
    double[] weight = new double[grid.size()];
    int[] cells = new int[PARTS * PARTS];
    for (int p = 0; p < turned1.length; p++) {
      if (field.weight()[p] > 0) {
        int row = p / file.nx();
        Matrix2 steps = wcs.steps(grid.sky(), p % file.nx(), row);
        Point g = steps.turnShear(field.g1()[p], field.g2()[p]);
        turned1[p] = g.x();
        turned2[p] = g.y();
        int count = overlap(wcs.inPlane(grid.sky(), p % file.nx(), row), steps, footprint, cells);
        double share = field.weight()[p] / count;
        for (int k = 0; k < count; k++) {
          weight[cells[k]] += share;
          g1[cells[k]] += share * g.x();
          g2[cells[k]] += share * g.y();
        }
      }
    }
    for (int q = 0; q < weight.length; q++) {
      if (weight[q] > 0) {
        // A mean blurs a lens's core, so it is used only where the weights call for it.
        boolean even = isEven(field.weight(), file.corner(columns[q], rows[q]));
        g1[q] = even ? file.cubic(turned1, columns[q], rows[q]) : g1[q] / weight[q];
        g2[q] = even ? file.cubic(turned2, columns[q], rows[q]) : g2[q] / weight[q];
      }
    }
    return new ShearField(grid, g1, g2, weight, footprint, field.provenance());
  }

  /**
   * Lists the footprint's cell under each part of a pixel. One that has none joins the footprint.
   */
  private int overlap(Point centre, Matrix2 steps, boolean[] footprint, int[] cells) {
    int count = 0;
    for (int j = 0; j < PARTS; j++) {
      for (int i = 0; i < PARTS; i++) {
        Point offset = steps.apply((i + 0.5) / PARTS - 0.5, (j + 0.5) / PARTS - 0.5);
        int q = grid.index(centre.x() + offset.x(), centre.y() + offset.y());
        if (q >= 0 && footprint[q]) {
          cells[count++] = q;
        }
      }
    }
    if (count == 0) {
      long i = Math.max(0, Math.min(grid.nx() - 1, Math.round(grid.column(centre.x()))));
      long j = Math.max(0, Math.min(grid.ny() - 1, Math.round(grid.row(centre.y()))));
      cells[count++] = (int) (j * grid.nx() + i);
      footprint[cells[0]] = true;
    }
    return count;
  }

  private boolean isEven(double[] weight, int corner) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int k = 0; corner >= 0 && k < 16; k++) {
      least = Math.min(least, weight[corner + k / 4 * file.nx() + k % 4]);
      most = Math.max(most, weight[corner + k / 4 * file.nx() + k % 4]);
    }
    return corner >= 0 && most < EVEN * least;
  }
}

package org.lensj.measure.aperture;

import java.util.stream.Stream;
import org.lensj.measure.Outlines;
import org.lensj.numerics.Parallel;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/**
 * The paper's kernel for two unrelated curves, averaged over a disc of origins.
 *
 * <p>Any one origin gives the same κ̄(inner) − κ̄(outer), but with a kernel that diverges there,
 * and so with unbounded noise. The average is finite everywhere and needs no softening. The kernel
 * is (∂x + i∂y)v, where for one curve and one origin v = z(p²/r² − 1)/2A.
 */
final class OriginAverage {
  private static final int PIECES_A_RADIUS = 32;
  private static final int MAX_PIECES = 800;

  private final double disc;

  /** For each piece of both outlines: its middle, and its direction over twice the signed area. */
  private final double[][] pieces;

  /** The origins fill a disc of this radius about (0, 0), with density ω ∝ 1 − r²/disc². */
  OriginAverage(Region inner, Region outer, double disc) {
    this.disc = disc;
    pieces = Stream.concat(pieces(outer, 1), pieces(inner, -1)).toArray(double[][]::new);
  }

  private Stream<double[]> pieces(Region region, int sign) {
    double step = Math.max(disc / PIECES_A_RADIUS, Outlines.perimeter(region) / MAX_PIECES);
    double scale = sign / (2 * region.area());
    return Outlines.pieces(region, step).stream()
        .map(
            piece -> {
              Point middle = Outlines.along(piece, 0.5);
              return new double[] {
                middle.x(),
                middle.y(),
                scale * (piece.to().x() - piece.from().x()),
                scale * (piece.to().y() - piece.from().y())
              };
            });
  }

  /** Adds the kernel to the cells within a radius, and marks those that it reaches. */
  void addTo(ApertureKernel kernel, double reach, boolean[] reached) {
    PolarGrid grid = kernel.grid();
    int sectors = PolarGrid.SECTORS;
    int rows = Math.min(grid.rows(), (int) Math.ceil(grid.row(reach)));
    double[][] corners = new double[(rows + 1) * sectors][];
    Parallel.forEach(
        rows + 1,
        row -> {
          for (int k = 0; k < sectors; k++) {
            double angle = k * PolarGrid.SECTOR;
            double radius = grid.radius(row);
            corners[row * sectors + k] = corner(radius * Math.cos(angle), radius * Math.sin(angle));
          }
        });
    for (int cell = 0; cell < rows * sectors; cell++) {
      int next = cell - cell % sectors + (cell + 1) % sectors;
      double[][] loop = {
        corners[cell], corners[cell + sectors], corners[next + sectors], corners[next]
      };
      // Green's theorem: the kernel's integral over the cell is ∮ v·(−i dz).
      double re = 0;
      double im = 0;
      for (int k = 0; k < 4; k++) {
        double[] a = loop[k];
        double[] b = loop[(k + 1) % 4];
        re += ((a[2] + b[2]) * (b[1] - a[1]) + (a[3] + b[3]) * (b[0] - a[0])) / 2;
        im += ((a[3] + b[3]) * (b[1] - a[1]) - (a[2] + b[2]) * (b[0] - a[0])) / 2;
      }
      if (re != 0 || im != 0) {
        double cos = 2 * PolarGrid.cos(cell) * PolarGrid.cos(cell) - 1;
        double sin = 2 * PolarGrid.sin(cell) * PolarGrid.cos(cell);
        kernel.tangential()[cell] -= re * cos + im * sin;
        kernel.cross()[cell] -= im * cos - re * sin;
        kernel.fill()[cell] = 1;
        reached[cell] = true;
      }
    }
  }

  /**
   * {x, y, vx, vy}. A piece of outline at distance s in direction e adds e·dθ·∫ω(2ρs + s²)dρ/2A,
   * over the origins that lie a distance ρ behind the point.
   */
  private double[] corner(double x, double y) {
    double inside = disc * disc - x * x - y * y;
    double vx = 0;
    double vy = 0;
    for (double[] piece : pieces) {
      double qx = piece[0] - x;
      double qy = piece[1] - y;
      double squared = qx * qx + qy * qy;
      double ahead = qx * x + qy * y;
      if (squared == 0 || (inside <= 0 && (ahead <= 0 || ahead * ahead <= -inside * squared))) {
        continue;
      }
      double s = Math.sqrt(squared);
      double middle = ahead / s;
      double half = Math.sqrt(Math.max(0, inside + middle * middle));
      // With u = ρ − middle, ω ∝ half² − u² from u = low to half.
      double low = Math.max(-half, -middle);
      double zeroth = (half - low) * (half - low) * (2 * half + low) / 3;
      double depth = half * half - low * low;
      double first = middle * zeroth + depth * depth / 4;
      double size = (qx * piece[3] - qy * piece[2]) * (2 * first + s * zeroth) / squared;
      vx += size * qx;
      vy += size * qy;
    }
    double norm = 2 / (Math.PI * Math.pow(disc, 4));
    return new double[] {x, y, norm * vx, norm * vy};
  }
}

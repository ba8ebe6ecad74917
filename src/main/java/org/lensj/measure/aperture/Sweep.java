package org.lensj.measure.aperture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lensj.measure.Outlines;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/**
 * The paper's self-similar kernel: κ̄(R) − κ̄(s·R) = ∫₁ˢ dt/t · (1/A)∮ Re(conj(−p·n)·γ(t·p)) dl,
 * where p runs round R's outline and n is its outward normal. It holds for any shape, and uses the
 * shear on the area that the outline sweeps as it grows.
 */
final class Sweep {
  private static final Point ORIGIN = new Point(0, 0);

  private final Region region;
  private final double scale;
  private final List<List<Region.Edge>> edgesBySector =
      Stream.<List<Region.Edge>>generate(ArrayList::new).limit(PolarGrid.SECTORS).toList();

  /** The sweep of a region that grows about the origin. */
  Sweep(Region region, double scale) {
    this.region = region;
    this.scale = scale;
    for (Region.Edge edge : region.edges()) {
      Point first = edge.cross() > 0 ? edge.from() : edge.to();
      Point last = edge.cross() > 0 ? edge.to() : edge.from();
      int start = PolarGrid.sector(PolarGrid.angle(first.x(), first.y()));
      int end = PolarGrid.sector(PolarGrid.angle(last.x(), last.y()));
      for (int k = 0; k <= Math.floorMod(end - start, PolarGrid.SECTORS); k++) {
        edgesBySector.get((start + k) % PolarGrid.SECTORS).add(edge);
      }
    }
  }

  /** Whether the outline passes over an offset that lies in this sector. */
  boolean crosses(double dx, double dy, int sector) {
    for (Region.Edge edge : edgesBySector.get(sector)) {
      // The offset is a·from + b·to, and lies on the copy of the edge at scale a + b.
      double a = (dx * edge.to().y() - dy * edge.to().x()) / edge.cross();
      double b = (dy * edge.from().x() - dx * edge.from().y()) / edge.cross();
      if (a >= 0 && b >= 0 && a + b >= 1 && a + b <= scale) {
        return true;
      }
    }
    return false;
  }

  /** Adds the kernel to its cells. In the tangential frame, −p·n·dl is −i·conj(p)·dp. */
  void addTo(ApertureKernel kernel) {
    PolarGrid grid = kernel.grid();
    double area = region.area();
    for (Region.Edge edge : region.edges()) {
      double step = Math.max(Outlines.distance(edge, ORIGIN), grid.least()) * PolarGrid.SECTOR / 8;
      for (Region.Edge piece : Outlines.pieces(edge, step)) {
        Point p = Outlines.along(piece, 0.5);
        double radius = Math.max(Math.hypot(p.x(), p.y()), grid.least() / scale);
        double outward =
            p.x() * (piece.to().x() - piece.from().x())
                + p.y() * (piece.to().y() - piece.from().y());
        double turn = Math.abs(piece.cross()) / (radius * radius * PolarGrid.SECTOR);
        double sector = PolarGrid.angle(p.x(), p.y()) / PolarGrid.SECTOR - 0.5;
        int before = (int) Math.floor(sector);
        double from = grid.row(radius);
        double to = Math.min(grid.row(radius * scale), grid.rows());
        for (int row = (int) Math.max(from, 0); row < to; row++) {
          double overlap = Math.min(row + 1, to) - Math.max(row, from);
          for (int k = before; k <= before + 1; k++) {
            double share = overlap * (1 - Math.abs(sector - k));
            int cell = row * PolarGrid.SECTORS + Math.floorMod(k, PolarGrid.SECTORS);
            kernel.tangential()[cell] += share * grid.step() * piece.cross() / area;
            kernel.cross()[cell] -= share * grid.step() * outward / area;
            kernel.fill()[cell] = Math.min(1, kernel.fill()[cell] + share * turn);
          }
        }
      }
    }
  }
}

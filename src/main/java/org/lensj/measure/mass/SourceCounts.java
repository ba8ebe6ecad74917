package org.lensj.measure.mass;

import java.util.List;
import java.util.Optional;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.report.Text;
import org.lensj.sky.Point;

/**
 * Looks for a cluster's own galaxies among the sources. They are not lensed, and dilute the shear.
 */
final class SourceCounts {
  private static final String NAME = "Source density";

  /** The crowd is counted within this share of r200, or of the field if that is smaller. */
  private static final double INNER = 0.4;

  /** Distant galaxies cluster, so their density varies by this share beside Poisson's. */
  private static final double CLUSTERING = 0.03;

  private static final int LEAST_EXPECTED = 20;

  private SourceCounts() {}

  /** Nothing for a stack, which has no galaxies, or where there are too few to count. */
  static Optional<Check> check(ClusterField field, int number, List<WeighedHalo> haloes) {
    if (field.samples().binned()) {
      return Optional.empty();
    }
    Grid grid = field.samples().grid();
    WeighedHalo halo = haloes.get(number - 1);
    double inner =
        Math.max(2 * field.from(), INNER * Math.min(field.length(halo.r200()), grid.width() / 1.5));
    int[] counts = new int[grid.size()];
    Galaxies points = field.points();
    for (int g = 0; g < points.count(); g++) {
      int cell = grid.index(points.x()[g], points.y()[g]);
      if (cell >= 0) {
        counts[cell]++;
      }
    }
    double[] cells = new double[2];
    double[] sources = new double[2];
    for (int p = 0; p < counts.length; p++) {
      Point at = grid.centre(p);
      double radius = Math.hypot(at.x() - halo.centre().x(), at.y() - halo.centre().y());
      if (radius >= field.from() && radius < Math.max(field.to(), 3 * inner) && whole(field, at)) {
        cells[radius < inner ? 0 : 1]++;
        sources[radius < inner ? 0 : 1] += counts[p];
      }
    }
    double expected = sources[1] * cells[0] / cells[1];
    if (!(expected >= LEAST_EXPECTED && sources[1] >= LEAST_EXPECTED)) {
      return Optional.empty();
    }
    double ratio = sources[0] / expected;
    double error = Math.sqrt(1 / expected + 1 / sources[1] + CLUSTERING * CLUSTERING);
    String found =
        "Within %s %s of halo %d the sources are %s +- %s times as dense as farther out"
            .formatted(
                Text.number(inner, 2),
                grid.unit(),
                number,
                Text.number(ratio),
                Text.number(error, 1));
    return Optional.of(
        ratio < 1 + 3 * error
            ? new Check(NAME, true, found + ": no sign of cluster members.")
            : new Check(
                NAME,
                false,
                found
                    + ". Unless the image is deeper there, that pile-up is cluster members, which dilute the shear and make the mass too low. Cut them out (--where, --zgap), or raise --from."));
  }

  /** A cell beside an edge or a hole may be partly masked. */
  private static boolean whole(ClusterField field, Point at) {
    double pixel = field.samples().grid().pixel();
    for (int j = -1; j <= 1; j++) {
      for (int i = -1; i <= 1; i++) {
        if (!field.samples().covers(at.x() + i * pixel, at.y() + j * pixel)) {
          return false;
        }
      }
    }
    return true;
  }
}

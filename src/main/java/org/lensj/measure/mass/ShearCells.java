package org.lensj.measure.mass;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.cosmos.NfwHalo;
import org.lensj.data.Galaxies;
import org.lensj.sky.Point;

/**
 * The shapes averaged in rings and sectors round the nearest halo. They keep 95% of what the
 * galaxies say, in few enough numbers for a full covariance. A vector holds e1 and e2 of each cell
 * in turn.
 */
final class ShearCells {
  /** A model is averaged over this many points, with the cell's own centroid and second moments. */
  private static final int NODES = 4;

  final int count;
  final int sources;
  final double[] shapes;
  final double[] weight;
  final double[] x;
  final double[] y;

  /** The variance of its sources' places, along one axis. */
  final double[] spread;

  private final double[] nodeX;
  private final double[] nodeY;
  private final double[] nodeFocusing;

  /** A cell's weighted sums, with places taken from its first source's. */
  private static final class Sums {
    double x0;
    double y0;
    double weight;
    double x;
    double y;
    double xx;
    double xy;
    double yy;
    double e1;
    double e2;
    double focusing;
    int sources;

    void add(ClusterField field, int g) {
      Galaxies points = field.points();
      if (sources++ == 0) {
        x0 = points.x()[g];
        y0 = points.y()[g];
      }
      double w = field.weight()[g];
      double dx = points.x()[g] - x0;
      double dy = points.y()[g] - y0;
      weight += w;
      x += w * dx;
      y += w * dy;
      xx += w * dx * dx;
      xy += w * dx * dy;
      yy += w * dy * dy;
      e1 += w * points.e1()[g];
      e2 += w * points.e2()[g];
      focusing += w * field.focusing()[g];
    }
  }

  ShearCells(ClusterField field, List<Point> centres) {
    List<Sums> cells = gather(field, centres);
    count = cells.size();
    sources = cells.stream().mapToInt(cell -> cell.sources).sum();
    shapes = new double[2 * count];
    weight = new double[count];
    x = new double[count];
    y = new double[count];
    spread = new double[count];
    nodeX = new double[NODES * count];
    nodeY = new double[NODES * count];
    nodeFocusing = new double[NODES * count];
    for (int c = 0; c < count; c++) {
      fill(c, cells.get(c));
    }
  }

  private static List<Sums> gather(ClusterField field, List<Point> centres) {
    // The cost grows as the square of the cells, so many haloes get fewer each.
    int sectors = centres.size() <= 2 ? 16 : centres.size() <= 6 ? 12 : 8;
    double step = 2 * Math.PI / sectors;
    int rings = (int) (Math.log(field.to() / field.from()) / step) + 1;
    Sums[] cells =
        IntStream.range(0, centres.size() * rings * sectors)
            .mapToObj(c -> new Sums())
            .toArray(Sums[]::new);
    Galaxies points = field.points();
    for (int g = 0; g < points.count(); g++) {
      int nearest = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int h = 0; h < centres.size(); h++) {
        double dx = points.x()[g] - centres.get(h).x();
        double dy = points.y()[g] - centres.get(h).y();
        if (dx * dx + dy * dy < least) {
          least = dx * dx + dy * dy;
          nearest = h;
        }
      }
      double radius = Math.sqrt(least);
      if (field.weight()[g] > 0 && radius >= field.from() && radius < field.to()) {
        Point centre = centres.get(nearest);
        double angle = Math.atan2(points.y()[g] - centre.y(), points.x()[g] - centre.x());
        int sector = (int) ((angle + Math.PI) / step) % sectors;
        int ring = (int) (Math.log(radius / field.from()) / step);
        cells[(nearest * rings + ring) * sectors + sector].add(field, g);
      }
    }
    return Arrays.stream(cells).filter(cell -> cell.sources > 0).toList();
  }

  private void fill(int c, Sums sums) {
    double dx = sums.x / sums.weight;
    double dy = sums.y / sums.weight;
    double xx = Math.max(sums.xx / sums.weight - dx * dx, 0);
    double yy = Math.max(sums.yy / sums.weight - dy * dy, 0);
    double xy = sums.xy / sums.weight - dx * dy;
    shapes[2 * c] = sums.e1 / sums.weight;
    shapes[2 * c + 1] = sums.e2 / sums.weight;
    weight[c] = sums.weight;
    x[c] = sums.x0 + dx;
    y[c] = sums.y0 + dy;
    spread[c] = (xx + yy) / 2;
    // The nodes lie √2 standard deviations out along the principal axes.
    double angle = Math.atan2(2 * xy, xx - yy) / 2;
    double unequal = Math.hypot((xx - yy) / 2, xy);
    for (int n = 0; n < NODES; n++) {
      double reach = Math.sqrt(2 * Math.max(0, spread[c] + (n % 2 == 0 ? unequal : -unequal)));
      nodeX[NODES * c + n] = x[c] + reach * Math.cos(angle + n * Math.PI / 2);
      nodeY[NODES * c + n] = y[c] + reach * Math.sin(angle + n * Math.PI / 2);
      nodeFocusing[NODES * c + n] = sums.focusing / sums.weight;
    }
  }

  /** The work space that one thread needs for {@link #predict}. */
  ShapePoints nodes() {
    return new ShapePoints(nodeX, nodeY, nodeFocusing);
  }

  /** Fills a vector with the mean shapes that some haloes cause. */
  double[] predict(List<NfwHalo> haloes, ShapePoints nodes, double[] vector) {
    nodes.predict(haloes);
    for (int c = 0, n = 0; c < count; c++, n += NODES) {
      vector[2 * c] = (nodes.e1[n] + nodes.e1[n + 1] + nodes.e1[n + 2] + nodes.e1[n + 3]) / NODES;
      vector[2 * c + 1] =
          (nodes.e2[n] + nodes.e2[n + 1] + nodes.e2[n + 2] + nodes.e2[n + 3]) / NODES;
    }
    return vector;
  }

  double[] predict(List<NfwHalo> haloes) {
    return predict(haloes, nodes(), new double[2 * count]);
  }
}

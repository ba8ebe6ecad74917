package org.lensj.mapping.kernel;

import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.numerics.Parallel;
import org.lensj.report.Monitor;
import org.lensj.sky.Region;

/**
 * Sums a kernel over many points for every pixel. Near points count one by one, and a distant group
 * counts as one point at its centre, so the cost grows only as the logarithm of their number.
 */
final class PointTree {
  /** A group is distant when its radius is below this fraction of its distance. */
  private static final double OPENING = 0.08;

  /** Up to this many points the exact sum is as quick. */
  private static final int EXACT = 3000;

  /**
   * A target beside an edge weighs a sliver along it, so no group forms within this many radii of
   * one.
   */
  private static final double CLEARANCE = 5;

  private static final int LEAF = 4;

  /**
   * Adds one point or group to a target's sum, given the kernel there and the group's two totals.
   */
  @FunctionalInterface
  interface Term {
    double of(double[] k, double first, double second);
  }

  /**
   * The points order[from] to order[to − 1]; {@code after} is the next node that is not inside it.
   */
  private record Node(double x, double y, double distantSquared, int from, int to, int after) {}

  private final List<Region.Edge> edges;
  private final int[] order;
  private final double[] x;
  private final double[] y;
  private final Node[] nodes;

  /** Groups the points, for a kernel that changes sharply at some edges. */
  PointTree(double[] pointX, double[] pointY, List<Region.Edge> edges) {
    this.edges = edges;
    Integer[] sorting = IntStream.range(0, pointX.length).boxed().toArray(Integer[]::new);
    List<Node> list = new ArrayList<>();
    build(pointX, pointY, sorting, 0, sorting.length, list);
    order = Arrays.stream(sorting).mapToInt(Integer::intValue).toArray();
    x = Arrays.stream(order).mapToDouble(p -> pointX[p]).toArray();
    y = Arrays.stream(order).mapToDouble(p -> pointY[p]).toArray();
    nodes = list.toArray(Node[]::new);
  }

  /** The sum of the terms at each wanted pixel, for two values at every point. */
  double[] sum(
      PointKernel kernel,
      Term term,
      double[] first,
      double[] second,
      int nx,
      boolean[] wanted,
      Monitor monitor) {
    double[] upTo1 = runningTotal(first);
    double[] upTo2 = runningTotal(second);
    double[] sums = new double[wanted.length];
    Parallel.forEach(
        wanted.length / nx,
        j -> {
          monitor.checkCancelled();
          for (int i = 0; i < nx; i++) {
            if (wanted[j * nx + i]) {
              sums[j * nx + i] = sumAt(i, j, kernel.aimedAt(i, j), term, upTo1, upTo2);
            }
          }
        });
    return sums;
  }

  private double sumAt(
      double x0, double y0, PointKernel.Aimed kernel, Term term, double[] upTo1, double[] upTo2) {
    double[] k = new double[2];
    double sum = 0;
    int n = 0;
    while (n < nodes.length) {
      Node node = nodes[n];
      double dx = node.x() - x0;
      double dy = node.y() - y0;
      if (dx * dx + dy * dy > node.distantSquared()) {
        kernel.at(dx, dy, k);
        sum +=
            term.of(
                k, upTo1[node.to()] - upTo1[node.from()], upTo2[node.to()] - upTo2[node.from()]);
        n = node.after();
      } else if (node.after() == ++n) {
        for (int p = node.from(); p < node.to(); p++) {
          kernel.at(x[p] - x0, y[p] - y0, k);
          sum += term.of(k, upTo1[p + 1] - upTo1[p], upTo2[p + 1] - upTo2[p]);
        }
      }
    }
    return sum;
  }

  private double[] runningTotal(double[] values) {
    double[] total = new double[order.length + 1];
    for (int p = 0; p < order.length; p++) {
      total[p + 1] = total[p] + values[order[p]];
    }
    return total;
  }

  private void build(double[] x, double[] y, Integer[] points, int from, int to, List<Node> nodes) {
    DoubleSummaryStatistics xs =
        Arrays.stream(points, from, to).mapToDouble(p -> x[p]).summaryStatistics();
    DoubleSummaryStatistics ys =
        Arrays.stream(points, from, to).mapToDouble(p -> y[p]).summaryStatistics();
    double width = xs.getMax() - xs.getMin();
    double height = ys.getMax() - ys.getMin();
    boolean exact = points.length <= EXACT;
    double radiusSquared = (width * width + height * height) / 4;
    boolean nearEdge =
        edges.stream()
            .anyMatch(
                e ->
                    Line2D.ptSegDistSq(
                            e.from().x(),
                            e.from().y(),
                            e.to().x(),
                            e.to().y(),
                            xs.getAverage(),
                            ys.getAverage())
                        < CLEARANCE * CLEARANCE * radiusSquared);
    double distantSquared =
        exact || nearEdge ? Double.POSITIVE_INFINITY : radiusSquared / (OPENING * OPENING);
    int index = nodes.size();
    nodes.add(new Node(xs.getAverage(), ys.getAverage(), distantSquared, from, to, index + 1));
    if (!exact && to - from > LEAF) {
      double[] longer = width > height ? x : y;
      Arrays.sort(points, from, to, Comparator.comparingDouble(p -> longer[p]));
      build(x, y, points, from, (from + to) / 2, nodes);
      build(x, y, points, (from + to) / 2, to, nodes);
      nodes.set(
          index,
          new Node(xs.getAverage(), ys.getAverage(), distantSquared, from, to, nodes.size()));
    }
  }
}

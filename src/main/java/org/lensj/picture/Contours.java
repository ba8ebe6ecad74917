package org.lensj.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.lensj.data.Grid;
import org.lensj.report.Text;
import org.lensj.sky.Point;

/** Lines of equal value, by marching squares. They end where the data do. */
public final class Contours {
  private static final int STEPS = 5;

  private final double[] image;
  private final Grid grid;
  private final double level;

  /** From the edge by which a line enters a square to the one by which it leaves. */
  private final Map<Integer, Integer> next = new LinkedHashMap<>();

  private Contours(double[] image, Grid grid, double level) {
    this.image = image;
    this.grid = grid;
    this.level = level;
  }

  /** The lines at one level, in the plane. A closed line ends at its first point. */
  public static List<List<Point>> trace(double[] image, Grid grid, double level) {
    Contours contours = new Contours(image, grid, level);
    for (int j = 0; j + 1 < grid.ny(); j++) {
      for (int i = 0; i + 1 < grid.nx(); i++) {
        contours.cross(j * grid.nx() + i);
      }
    }
    return contours.joined();
  }

  /** S/N of 3, 5, 7 and so on below the peak, in wider steps if they would crowd the picture. */
  public static double[] significanceLevels(double[] snr) {
    double peak = Range.whole(snr).high();
    double step = 2 * Math.max(1, Math.ceil((peak - 3) / 12));
    return DoubleStream.iterate(3, level -> level < peak, level -> level + step).toArray();
  }

  /** About five round steps up to the peak. */
  public static List<Double> steps(double[] image) {
    return steps(0, Range.whole(image).high());
  }

  /** The same from twice the usual error, and up to the highest value that is no noisy edge. */
  public static List<Double> stepsAboveNoise(double[] image, double[] error) {
    double noise = new Median().evaluate(Arrays.stream(error).filter(Double::isFinite).toArray());
    double peak =
        IntStream.range(0, image.length)
            .filter(p -> image[p] > 3 * error[p] && Double.isFinite(image[p]))
            .mapToDouble(p -> image[p])
            .max()
            .orElse(0);
    List<Double> levels = steps(2 * noise, peak);
    return levels.isEmpty() ? steps(image) : levels;
  }

  private static List<Double> steps(double floor, double peak) {
    if (!(peak > floor)) {
      return List.of();
    }
    double step = Double.parseDouble(Text.number((peak - floor) / (STEPS + 0.5), 1));
    long first = Math.max(1, (long) Math.ceil(floor / step));
    return LongStream.iterate(first, k -> k * step < peak, k -> k + 1)
        .mapToObj(k -> k * step)
        .toList();
  }

  /** Edge 2p runs from pixel p to its right neighbour, and edge 2p + 1 to the one above. */
  private void cross(int p) {
    int nx = grid.nx();
    double[] corners = {image[p], image[p + 1], image[p + nx + 1], image[p + nx]};
    double mean = (corners[0] + corners[1] + corners[2] + corners[3]) / 4;
    if (!Double.isFinite(mean)) {
      return;
    }
    int[] edges = {2 * p, 2 * (p + 1) + 1, 2 * (p + nx), 2 * p + 1};
    for (int from = 0; from < 4; from++) {
      if (corners[from] > level && corners[(from + 1) % 4] <= level) {
        // At a saddle, the square's mean says which corners are joined.
        int turn = mean > level ? 1 : 3;
        int to = (from + turn) % 4;
        while (corners[to] > level || corners[(to + 1) % 4] <= level) {
          to = (to + turn) % 4;
        }
        next.put(edges[from], edges[to]);
      }
    }
  }

  private List<List<Point>> joined() {
    List<Integer> starts = new ArrayList<>(next.keySet());
    Set<Integer> reached = new HashSet<>(next.values());
    // Open lines first, each from its loose end.
    starts.sort(Comparator.comparing(reached::contains));
    List<List<Point>> lines = new ArrayList<>();
    for (Integer start : starts) {
      if (next.containsKey(start)) {
        List<Point> line = new ArrayList<>();
        for (Integer edge = start; edge != null; edge = next.remove(edge)) {
          line.add(crossing(edge));
        }
        lines.add(line);
      }
    }
    return lines;
  }

  private Point crossing(int edge) {
    int p = edge / 2;
    boolean up = edge % 2 == 1;
    double part = (level - image[p]) / (image[up ? p + grid.nx() : p + 1] - image[p]);
    Point start = grid.centre(p);
    double shift = part * grid.pixel();
    return up ? new Point(start.x(), start.y() + shift) : new Point(start.x() + shift, start.y());
  }
}

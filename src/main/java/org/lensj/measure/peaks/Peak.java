package org.lensj.measure.peaks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.measure.Samples;
import org.lensj.measure.aperture.FilterMap;
import org.lensj.measure.aperture.Window;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.sky.Point;

/**
 * A local maximum of a map's S/N.
 *
 * @param position of the top of κ, between the pixels
 */
public record Peak(Point position, double kappa, double snr) {
  /** How many pixels a top of κ on an edge may lie from the top of S/N. */
  private static final int CLIMB = 3;

  /** A Gaussian's σ over its median absolute deviation. */
  private static final double MAD_TO_SIGMA = 1.4826;

  /** The pixels above a threshold that none of their eight neighbours exceeds, highest first. */
  public static List<Peak> find(Grid grid, double[] kappa, double[] snr, double threshold) {
    Set<Point> seen = new HashSet<>();
    return IntStream.range(0, snr.length)
        .filter(p -> snr[p] > threshold && Double.isFinite(snr[p] + kappa[p]))
        .filter(p -> grid.highestAround(snr, p) == p)
        .boxed()
        .sorted(Comparator.comparingDouble(p -> -snr[p]))
        .map(p -> refined(grid, kappa, top(grid, kappa, p), snr[p]))
        .filter(peak -> seen.add(peak.position()))
        .toList();
  }

  /** The highest in two filter maps: a window too small for the main clump prefers a lesser one. */
  public static Peak strongest(Samples samples) {
    double radius = FilterMap.usualRadius(samples);
    return Stream.of(radius, 2 * radius)
        .map(size -> FilterMap.of(samples, Window.schirmer(size)))
        .flatMap(map -> find(map.grid(), map.first(), map.image(Planes.SNR), 0).stream())
        .max(Comparator.comparingDouble(Peak::snr))
        .orElseThrow(() -> new BadInputException("The shear shows no mass peak. Give --center."));
  }

  /** S/N for a map that has none, with its own robust scatter for the noise. */
  public static double[] roughSignificance(double[] kappa, Monitor monitor) {
    double[] seen = Arrays.stream(kappa).filter(Double::isFinite).toArray();
    double middle = new Median().evaluate(seen);
    double sigma =
        MAD_TO_SIGMA
            * new Median().evaluate(Arrays.stream(seen).map(k -> Math.abs(k - middle)).toArray());
    if (!(sigma > 0)) {
      throw new BadInputException(
          "The map has no SNR plane, and no scatter to take for its noise. Make it with --noise 100.");
    }
    monitor.warn(
        "The map has no SNR plane, so its own scatter, "
            + Text.number(sigma)
            + ", stands in for the noise everywhere. For a true S/N, make the map with --noise 100.");
    return Arrays.stream(kappa).map(k -> (k - middle) / sigma).toArray();
  }

  /**
   * The error varies across a peak, and from draw to draw, so κ gives the better position, and
   * several maxima of S/N on one hill of κ are one peak. A long climb that ends at an edge has only
   * followed the noise that grows there.
   */
  private static int top(Grid grid, double[] kappa, int start) {
    int at = start;
    int steps = 0;
    for (int next = grid.highestAround(kappa, at);
        next != at;
        next = grid.highestAround(kappa, at)) {
      at = next;
      steps++;
    }
    return steps > CLIMB && atEdge(grid, kappa, at) ? start : at;
  }

  private static boolean atEdge(Grid grid, double[] image, int p) {
    Point centre = grid.centre(p);
    return IntStream.range(0, 9)
        .map(
            n ->
                grid.index(
                    centre.x() + (n % 3 - 1) * grid.pixel(),
                    centre.y() + (Math.floorDiv(n, 3) - 1) * grid.pixel()))
        .anyMatch(other -> other < 0 || Double.isNaN(image[other]));
  }

  /** The top of the quadratic through the nine pixels, where they have one within a pixel. */
  private static Peak refined(Grid grid, double[] k, int p, double snr) {
    int nx = grid.nx();
    int i = p % nx;
    int j = p / nx;
    if (i > 0 && j > 0 && i < nx - 1 && j < grid.ny() - 1) {
      double x = (k[p + 1] - k[p - 1]) / 2;
      double y = (k[p + nx] - k[p - nx]) / 2;
      double xx = k[p + 1] + k[p - 1] - 2 * k[p];
      double yy = k[p + nx] + k[p - nx] - 2 * k[p];
      double xy = (k[p + nx + 1] + k[p - nx - 1] - k[p + nx - 1] - k[p - nx + 1]) / 4;
      double determinant = xx * yy - xy * xy;
      double dx = (xy * y - yy * x) / determinant;
      double dy = (xy * x - xx * y) / determinant;
      if (xx < 0 && determinant > 0 && Math.max(Math.abs(dx), Math.abs(dy)) <= 1) {
        return new Peak(
            new Point(grid.x(i + dx), grid.y(j + dy)), k[p] + (x * dx + y * dy) / 2, snr);
      }
    }
    return new Peak(grid.centre(p), k[p], snr);
  }
}

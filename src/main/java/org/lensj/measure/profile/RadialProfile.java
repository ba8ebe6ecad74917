package org.lensj.measure.profile;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.lensj.data.Grid;
import org.lensj.measure.Samples;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/** The mean shear in logarithmic bins about a centre. Empty bins are left out. */
public record RadialProfile(List<Bin> bins) {
  /** A bin remembers where its weight lies in this many slices. */
  private static final int SLICES = 12;

  /** The default innermost radius holds at least this many galaxies or pixels. */
  private static final int CENTRAL_COUNT = 20;

  private static final double USUAL_RANGE = 20;
  private static final double UNLIKELY = 1e-3;

  /**
   * One ring's weighted means.
   *
   * @param error of the tangential shear, and of the cross shear
   * @param count its galaxies or pixels
   * @param slices the mean radius and the share of the weight of each
   */
  public record Bin(
      double radius,
      double tangential,
      double cross,
      double error,
      int count,
      List<double[]> slices) {
    /** A model's mean over the bin's own galaxies, which a wide bin needs. */
    double mean(DoubleUnaryOperator model) {
      double sum = 0;
      for (double[] slice : slices) {
        sum += slice[1] * model.applyAsDouble(slice[0]);
      }
      return sum;
    }
  }

  /** The largest circle that is still half in the field, or else half as much as any is. */
  public static double usualOuter(Samples samples, Point centre) {
    Grid grid = samples.grid();
    double step = Math.hypot(grid.nx(), grid.ny()) * grid.pixel() / 200;
    double[] covered =
        IntStream.rangeClosed(1, 200)
            .mapToDouble(k -> samples.coveredOutline(Region.circle("ring", centre, k * step)))
            .toArray();
    double enough = Arrays.stream(covered).max().orElseThrow() / 2;
    int last = IntStream.range(0, 200).filter(k -> covered[k] >= enough).max().orElseThrow();
    return step * (1 + last);
  }

  public static double usualInner(Samples samples, double outer) {
    double sparse = CENTRAL_COUNT * samples.area() / (Math.PI * samples.points().count());
    return Math.min(outer / 2, Math.max(outer / USUAL_RANGE, Math.sqrt(sparse)));
  }

  /** Bins the shear, refuses a range that holds none, and warns of cross shear. */
  public static RadialProfile measure(
      Samples samples, Point centre, double from, double to, int bins, Monitor monitor) {
    String end = Text.number(to) + " " + samples.grid().unit();
    if (from >= to) {
      throw new BadInputException(
          "--from is beyond the field, which ends near " + end + " from the centre.");
    }
    RadialProfile profile = of(samples, centre, from, to, bins);
    String range = Text.number(from) + " to " + end;
    int filled = profile.bins().size();
    if (filled == 0) {
      throw new BadInputException(
          "There is no shear from " + range + " from the centre. Check --center, --from and --to.");
    }
    String empty = filled < bins ? "; " + (bins - filled) + " are empty and left out." : ".";
    monitor.info(bins + " logarithmic bins from " + range + empty);
    double cross = Arrays.stream(profile.column(b -> Math.pow(b.cross() / b.error(), 2))).sum();
    if (unlikely(cross, filled)) {
      monitor.warn(
          "The cross shear is not zero (chi2 %s for %s bins). Check the shapes and their signs (--flip), and whether holes or edges cut the rings."
              .formatted(Text.number(cross), filled));
    }
    return profile;
  }

  /** Bins the shear, and says nothing. */
  public static RadialProfile of(Samples samples, Point centre, double from, double to, int count) {
    double[][] sums = new double[count * SLICES][5];
    double perLog = sums.length / Math.log(to / from);
    samples.around(
        centre,
        from,
        to,
        (dx, dy, tangential, cross, weight) -> {
          double radius = Math.sqrt(dx * dx + dy * dy);
          double[] sum = sums[Math.min((int) (perLog * Math.log(radius / from)), sums.length - 1)];
          sum[0] += weight;
          sum[1] += weight * radius;
          sum[2] += weight * tangential;
          sum[3] += weight * cross;
          sum[4]++;
        });
    return new RadialProfile(
        IntStream.range(0, count)
            .mapToObj(b -> Arrays.stream(sums, b * SLICES, (b + 1) * SLICES))
            .map(slices -> slices.filter(sum -> sum[0] > 0).toList())
            .filter(slices -> !slices.isEmpty())
            .map(RadialProfile::bin)
            .toList());
  }

  private static Bin bin(List<double[]> slices) {
    double[] sum = new double[5];
    slices.forEach(slice -> Arrays.setAll(sum, k -> sum[k] + slice[k]));
    return new Bin(
        sum[1] / sum[0],
        sum[2] / sum[0],
        sum[3] / sum[0],
        1 / Math.sqrt(sum[0]),
        (int) sum[4],
        slices.stream()
            .map(slice -> new double[] {slice[1] / slice[0], slice[0] / sum[0]})
            .toList());
  }

  public double[] column(ToDoubleFunction<Bin> value) {
    return bins.stream().mapToDouble(value).toArray();
  }

  /** The S/N of the isothermal sphere that fits the tangential shear. */
  double significance() {
    double signal = Arrays.stream(column(b -> b.tangential / (b.radius * b.error * b.error))).sum();
    return signal / Math.sqrt(Arrays.stream(column(b -> Math.pow(b.radius * b.error, -2))).sum());
  }

  /** Whether chance would hardly ever give so high a χ². */
  static boolean unlikely(double chiSquare, int freedom) {
    return freedom > 0 && Gamma.regularizedGammaQ(freedom / 2.0, chiSquare / 2) < UNLIKELY;
  }
}

package org.lensj.measure.profile;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lensj.measure.Samples;
import org.lensj.sky.Point;

/** The mean shear in logarithmic bins about a centre. Empty bins are left out. */
public record RadialProfile(List<Bin> bins) {
  /** A bin remembers where its weight lies in this many slices. */
  private static final int SLICES = 12;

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
            .mapToObj(
                b ->
                    Arrays.stream(sums, b * SLICES, (b + 1) * SLICES)
                        .filter(sum -> sum[0] > 0)
                        .toList())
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

  /** χ² of the cross shear against zero, with a degree of freedom for each bin. */
  public double crossChiSquare() {
    return Arrays.stream(column(bin -> Math.pow(bin.cross() / bin.error(), 2))).sum();
  }
}

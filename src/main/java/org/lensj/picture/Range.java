package org.lensj.picture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/** The values at the two ends of a colour bar or an axis. */
public record Range(double low, double high) {
  private static final int SAMPLES = 20_000;
  private static final double TAIL = 0.002;
  private static final double KERNEL_SHOWN = 0.92;

  /** From an image's lowest value to its highest. */
  public static Range whole(double[] image) {
    DoubleSummaryStatistics extent =
        Arrays.stream(image).filter(Double::isFinite).summaryStatistics();
    return spanning(extent.getMin(), extent.getMax());
  }

  /** For a kernel, whose pole at the target would hide all the rest, a range about zero. */
  public static Optional<Range> ofKernel(String name, double[] image) {
    if (!name.matches("K[12]")) {
      return Optional.empty();
    }
    double[] sizes =
        Arrays.stream(image)
            .map(Math::abs)
            .filter(size -> size > 0 && Double.isFinite(size))
            .sorted()
            .toArray();
    double size = sizes.length == 0 ? 1 : sizes[(int) (KERNEL_SHOWN * sizes.length)];
    return Optional.of(new Range(-size, size));
  }

  /** Up to an image's peak, from above its few lowest pixels, which are noise at the edge. */
  public static Range forDisplay(double[] image) {
    Range whole = whole(image);
    int stride = image.length / SAMPLES | 1;
    double[] sample =
        IntStream.iterate(0, p -> p < image.length, p -> p + stride)
            .mapToDouble(p -> image[p])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double floor = sample.length == 0 ? whole.low : sample[(int) (TAIL * sample.length)];
    boolean flat = sample.length == 0 || floor == sample[sample.length - 1];
    return flat ? whole : new Range(floor, whole.high);
  }

  /** A range of some width, even if the two are equal or there were no values. */
  public static Range spanning(double low, double high) {
    if (!(low <= high)) {
      return new Range(0, 1);
    }
    double size = Math.max(Math.abs(low), Math.abs(high));
    if (high - low > 1e-9 * size) {
      return new Range(low, high);
    }
    double margin = size == 0 ? 1 : size / 10;
    return new Range(low - margin, high + margin);
  }

  public double width() {
    return high - low;
  }

  /** 0 at the low end and 1 at the high end. */
  public double fraction(double value) {
    return (value - low) / width();
  }
}

package org.lensj.picture;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Round numbers for axes and scale bars. */
public final class Ticks {
  /** A label at a fraction of an axis's length. */
  public record Tick(double fraction, String label) {}

  private static final int EDGE_SAMPLES = 400;

  private Ticks() {}

  /** The largest of 1, 2 or 5 times a power of ten that does not exceed a positive value. */
  public static double roundDown(double value) {
    double power = Math.pow(10, Math.floor(Math.log10(value)));
    double leading = value / power;
    return power * (leading >= 5 ? 5 : leading >= 2 ? 2 : 1);
  }

  public static List<Tick> linear(Range range) {
    double step = roundDown(range.width() / 3.5);
    List<Tick> ticks = new ArrayList<>();
    for (long k = (long) Math.ceil(range.low() / step); k * step <= range.high(); k++) {
      ticks.add(new Tick(range.fraction(k * step), label(k * step, step)));
    }
    return ticks;
  }

  /** For a range of decimal logarithms. */
  public static List<Tick> logarithmic(Range exponents) {
    int[] leading =
        exponents.width() > 3
            ? new int[] {1}
            : exponents.width() > 0.8 ? new int[] {1, 2, 5} : IntStream.range(1, 10).toArray();
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(exponents.low()); power <= exponents.high(); power++) {
      for (int digit : leading) {
        double fraction = exponents.fraction(power + Math.log10(digit));
        if (fraction >= 0 && fraction <= 1) {
          ticks.add(new Tick(fraction, label(digit * Math.pow(10, power), Math.pow(10, power))));
        }
      }
    }
    return ticks;
  }

  /**
   * Where an angle in degrees, given along an axis from 0 to 1, passes round values. It may wrap at
   * 360 and, beside a pole, turn back.
   */
  public static List<Tick> angles(DoubleUnaryOperator along, boolean wraps) {
    return crossings(
        along, wraps, span -> roundDown(span / 3), (value, step) -> label(value, step) + "°");
  }

  /** The same in hours, minutes and seconds for RA, or in degrees, minutes and seconds. */
  public static List<Tick> sexagesimal(DoubleUnaryOperator along, boolean hours) {
    double perDegree = hours ? 240 : 3600;
    return crossings(
        along,
        hours,
        span -> roundSeconds(span * perDegree / 3.2) / perDegree,
        (value, step) -> sexagesimalLabel(value * perDegree, step * perDegree, hours));
  }

  private static double roundSeconds(double seconds) {
    double unit = seconds >= 3600 ? 3600 : seconds >= 60 ? 60 : 1;
    return seconds < 1 || unit == 3600
        ? unit * roundDown(seconds / unit)
        : unit
            * IntStream.of(30, 20, 10, 5, 2, 1)
                .filter(n -> n * unit <= seconds)
                .findFirst()
                .orElse(1);
  }

  private static String sexagesimalLabel(double seconds, double step, boolean hours) {
    int decimals = (int) Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
    double scale = Math.pow(10, decimals);
    double size = Math.rint(Math.abs(seconds) * scale) / scale;
    String marks = hours ? "hms" : "°′″";
    String text =
        String.format(
            Locale.ROOT,
            "%s%02d%c%02d%c",
            hours ? "" : seconds < 0 && size > 0 ? "−" : "+",
            (long) size / 3600,
            marks.charAt(0),
            (long) size / 60 % 60,
            marks.charAt(1));
    String form = "%0" + (decimals == 0 ? 2 : 3 + decimals) + "." + decimals + "f%c";
    return step > 59 ? text : text + String.format(Locale.ROOT, form, size % 60, marks.charAt(2));
  }

  private static List<Tick> crossings(
      DoubleUnaryOperator along,
      boolean wraps,
      DoubleUnaryOperator stepFor,
      BiFunction<Double, Double, String> label) {
    double[] angle = new double[EDGE_SAMPLES + 1];
    for (int s = 0; s < angle.length; s++) {
      double value = along.applyAsDouble((double) s / EDGE_SAMPLES);
      angle[s] = s == 0 ? value : angle[s - 1] + Math.IEEEremainder(value - angle[s - 1], 360);
    }
    DoubleSummaryStatistics extent = Arrays.stream(angle).summaryStatistics();
    double step = stepFor.applyAsDouble(Range.spanning(extent.getMin(), extent.getMax()).width());
    List<Tick> ticks = new ArrayList<>();
    for (int s = 0; s < EDGE_SAMPLES; s++) {
      double before = Math.floor(angle[s] / step);
      double after = Math.floor(angle[s + 1] / step);
      if (before != after) {
        double value = step * Math.max(before, after);
        double place = s + (value - angle[s]) / (angle[s + 1] - angle[s]);
        double shown = wraps ? value - 360 * Math.floor((value + step / 2) / 360) : value;
        ticks.add(new Tick(place / EDGE_SAMPLES, label.apply(shown, step)));
      }
    }
    return ticks;
  }

  /** The value with as many decimals as the step between ticks needs. */
  private static String label(double value, double step) {
    int decimals = (int) -Math.floor(Math.log10(step) + 1e-9);
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
    boolean plain = rounded.signum() == 0 || Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6;
    String text =
        plain
            ? rounded.toPlainString()
            : rounded.stripTrailingZeros().toString().replace("E+", "e").replace('E', 'e');
    return text.replace('-', '−');
  }
}

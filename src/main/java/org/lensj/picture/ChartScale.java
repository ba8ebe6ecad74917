package org.lensj.picture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.lensj.picture.Ticks.Tick;
import org.lensj.report.Chart;

/**
 * The extent of a chart's axis: all its points and error bars, with a margin.
 *
 * @param range of the values, or of their decimal logarithms
 */
public record ChartScale(Range range, boolean logarithmic) {
  private static final double MARGIN = 0.05;

  public static ChartScale horizontal(Chart chart) {
    return of(chart.x(), chart.series().stream().flatMapToDouble(s -> Arrays.stream(s.x())));
  }

  public static ChartScale vertical(Chart chart) {
    DoubleStream.Builder values = DoubleStream.builder();
    for (Chart.Series series : chart.series()) {
      double[] error = series.error();
      for (int k = 0; k < series.y().length; k++) {
        values.add(series.y()[k]);
        if (error != null) {
          values.add(series.y()[k] + error[k]).add(series.y()[k] - error[k]);
        }
      }
    }
    chart
        .bands()
        .forEach(
            band ->
                DoubleStream.concat(Arrays.stream(band.low()), Arrays.stream(band.high()))
                    .forEach(values));
    return of(chart.y(), values.build());
  }

  /** The vertical scale, raised until nothing lies beyond both fractions of the axes. */
  static ChartScale clearing(Chart chart, double right, double top) {
    ChartScale across = horizontal(chart);
    ChartScale up = vertical(chart);
    double highest = top;
    for (Chart.Series series : chart.series()) {
      double[] error = series.error();
      for (int k = 0; k < series.x().length; k++) {
        double height = up.fraction(series.y()[k] + (error == null ? 0 : error[k]));
        highest = across.fraction(series.x()[k]) > right && height > highest ? height : highest;
      }
    }
    double low = up.range.low();
    return new ChartScale(new Range(low, low + up.range.width() * highest / top), up.logarithmic);
  }

  private static ChartScale of(Chart.Axis axis, DoubleStream values) {
    DoubleSummaryStatistics extent =
        values
            .map(v -> axis.logarithmic() ? Math.log10(v) : v)
            .filter(Double::isFinite)
            .summaryStatistics();
    Range tight = Range.spanning(extent.getMin(), extent.getMax());
    double margin = MARGIN * tight.width();
    return new ChartScale(
        new Range(tight.low() - margin, tight.high() + margin), axis.logarithmic());
  }

  /** Where a value lies, from 0 to 1; not finite if the axis has no place for it. */
  double fraction(double value) {
    return range.fraction(logarithmic ? Math.log10(value) : value);
  }

  /** The value at a fraction of the axis. */
  public double value(double fraction) {
    double place = range.low() + fraction * range.width();
    return logarithmic ? Math.pow(10, place) : place;
  }

  List<Tick> ticks() {
    return logarithmic ? Ticks.logarithmic(range) : Ticks.linear(range);
  }
}

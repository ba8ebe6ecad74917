package org.lensj.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plot as data, which ImageJ shows in a window and the command line draws into a PNG. */
public record Chart(String title, Axis x, Axis y, List<Series> series, List<Band> bands) {
  public Chart {
    series = List.copyOf(series);
    bands = List.copyOf(bands);
  }

  public Chart(String title, Axis x, Axis y, List<Series> series) {
    this(title, x, y, series, List.of());
  }

  /** An axis, with the unit in its label. */
  public record Axis(String label, boolean logarithmic) {}

  /** Points with error bars, or a line where {@code error} is null. */
  public record Series(String label, double[] x, double[] y, double @Nullable [] error) {}

  /** A shaded range about the series of this index, with a value at each of its x. */
  public record Band(int series, double[] low, double[] high) {}
}

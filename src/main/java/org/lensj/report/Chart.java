package org.lensj.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plot as data, which ImageJ shows in a window and the command line draws into a PNG. */
public record Chart(String title, Axis x, Axis y, List<Series> series) {
  public Chart {
    series = List.copyOf(series);
  }

  /** An axis, with the unit in its label. */
  public record Axis(String label, boolean logarithmic) {}

  /** Points with error bars, or a line where {@code error} is null. */
  public record Series(String label, double[] x, double[] y, double @Nullable [] error) {}
}

package org.lensj.measure.mass;

import org.apache.commons.math3.stat.StatUtils;

/** The 16th, 50th and 84th percentiles of a posterior. */
public record Percentiles(double low, double median, double high) {
  public static Percentiles of(double[] samples) {
    return new Percentiles(
        StatUtils.percentile(samples, 16),
        StatUtils.percentile(samples, 50),
        StatUtils.percentile(samples, 84));
  }

  /** Half the interval, in dex. */
  public double dex() {
    return Math.log10(high / low) / 2;
  }
}

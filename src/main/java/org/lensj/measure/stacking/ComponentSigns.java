package org.lensj.measure.stacking;

import org.lensj.catalog.SkyGalaxy;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * The tangential signal that each component of the shapes gives alone. With one sign wrong the two
 * cancel, and the stack looks like one of very light lenses.
 */
final class ComponentSigns {
  private static final double SIGNIFICANT = 3.5;

  private double first;
  private double second;
  private double variance;

  /** Takes a source from which a lens lies so far to the west and north. */
  void add(SkyGalaxy source, double west, double north, double radius) {
    double scale = source.weight / (west * west + north * north);
    add(
        -source.e1 * (west * west - north * north) * scale,
        -source.e2 * 2 * west * north * scale,
        source.weight * source.weight * (source.e1 * source.e1 + source.e2 * source.e2) / 2,
        radius);
  }

  /** Takes a pair's weighted terms, and filters them for a signal that falls as 1/r. */
  void add(double fromFirst, double fromSecond, double pairVariance, double radius) {
    double filter = 1 / radius;
    first += filter * fromFirst;
    second += filter * fromSecond;
    variance += filter * filter * pairVariance;
  }

  void add(ComponentSigns other) {
    first += other.first;
    second += other.second;
    variance += other.variance;
  }

  void report(Monitor monitor) {
    double snr1 = first / Math.sqrt(variance / 2);
    double snr2 = second / Math.sqrt(variance / 2);
    boolean opposed = snr1 * snr2 < 0 && Math.min(Math.abs(snr1), Math.abs(snr2)) > 2.5;
    if (opposed || Math.min(snr1, snr2) < -SIGNIFICANT) {
      monitor.warn(
          "The tangential signal has S/N %s in g1 and %s in g2, and mass makes both positive. Unless the lenses are voids, the sign of %s is wrong: see --flip."
              .formatted(
                  Text.number(snr1, 2),
                  Text.number(snr2, 2),
                  snr1 >= 0 ? "g2" : snr2 >= 0 ? "g1" : "both"));
    }
  }
}

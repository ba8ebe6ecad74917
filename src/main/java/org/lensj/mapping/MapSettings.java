package org.lensj.mapping;

import org.lensj.report.UsageException;

/**
 * What every method shares.
 *
 * @param smoothing the Gaussian's σ in pixels, or 0
 * @param reduced whether the data are g = γ/(1 − κ)
 * @param baseline the mean κ of the reference region
 */
public record MapSettings(double smoothing, boolean reduced, double baseline) {
  /** Shear, with no smoothing and a baseline of zero. */
  public static final MapSettings PLAIN = new MapSettings(0, false, 0);

  public MapSettings {
    if (reduced && baseline >= 1) {
      throw new UsageException(
          "With --reduced, --baseline must be below 1: a sheet of critical density has no reduced shear.");
    }
  }
}

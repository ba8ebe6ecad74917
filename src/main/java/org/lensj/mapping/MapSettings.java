package org.lensj.mapping;

import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.mapping.model.Smoothing;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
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

  /** The σ in the grid's unit: the one given, or else that which suits the method and the data. */
  public static double chooseSmoothing(
      @Nullable Double given, Estimator estimator, Observation data, Monitor monitor) {
    Grid grid = data.grid();
    if (given != null) {
      double side = grid.width();
      if (given > side / 2) {
        throw new BadInputException(
            "--smooth "
                + Text.number(given)
                + " would blur away a field that is "
                + Text.number(side)
                + " "
                + grid.unit()
                + " across.");
      }
      return given;
    }
    if (!estimator.needsSmoothing()) {
      return 0;
    }
    // Rounded, so that giving the printed value makes the same map.
    String sigma = Text.number(Smoothing.suggested(data.field()) * grid.pixel(), 2);
    monitor.info(
        "Smoothing: sigma = "
            + sigma
            + " "
            + grid.unit()
            + ", chosen from the "
            + (data.field().provenance().find(Provenance.GALAXIES).isPresent()
                ? "galaxy density"
                : "noise")
            + "; --smooth sets it.");
    return Double.parseDouble(sigma);
  }
}

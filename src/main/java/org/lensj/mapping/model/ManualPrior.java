package org.lensj.mapping.model;

import org.lensj.data.ShearField;
import org.lensj.report.Monitor;

/**
 * The paper's power law, P = P0 kⁿ up to a limit, with k in cycles across the grid's longer side.
 *
 * @param power P0, in units of the noise power
 */
public record ManualPrior(double power, double slope, double kmax) implements Prior {
  @Override
  public Spectrum spectrum(ShearField field, double smoothing, Monitor monitor) {
    int side = Math.max(field.grid().nx(), field.grid().ny());

    return new Spectrum(
        k -> power * Math.pow(k * side, slope), kmax / side, Precision.tolerance(power));
  }
}

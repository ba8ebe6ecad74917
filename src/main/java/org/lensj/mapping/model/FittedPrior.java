package org.lensj.mapping.model;

import java.util.function.DoubleFunction;
import org.lensj.data.CellNoise;
import org.lensj.data.ShearField;
import org.lensj.numerics.Minimum;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * A power law fitted to the E modes by Whittle's likelihood, which makes the map a Wiener filter.
 */
public record FittedPrior() implements Prior {
  /** A free slope runs off towards white on sparse or masked data. */
  private static final double SHALLOWEST = -1;

  private static final double STEEPEST = -4;

  /** A blank field gets this much, so that its map is faint but not void. */
  private static final double LEAST_POWER = 0.1;

  private static final double MOST_POWER = 1e7;

  @Override
  public Spectrum spectrum(ShearField field, double smoothing, Monitor monitor) {
    ShearPower data = ShearPower.of(field);
    int side = Math.max(field.grid().nx(), field.grid().ny());
    double noise = Math.pow(CellNoise.of(field), 2);
    DoubleFunction<Minimum> bestPower =
        n ->
            Minimum.of(
                logPower -> misfit(data, noise, side, Math.exp(logPower), n),
                Math.log(LEAST_POWER),
                Math.log(MOST_POWER));
    double slope = Minimum.of(n -> bestPower.apply(n).value(), STEEPEST, SHALLOWEST).point();
    double power = Math.exp(bestPower.apply(slope).point());
    monitor.info(
        "Fitted prior: --power " + Text.number(power) + " --slope " + Text.number(slope) + ".");
    return new ManualPrior(power, slope, side).spectrum(field, smoothing, monitor);
  }

  private static double misfit(
      ShearPower data, double noise, int side, double power, double slope) {
    double sum = 0;
    for (int ring = 0; ring < data.k().length; ring++) {
      double expected = 1 + power * Math.pow(data.k()[ring] * side, slope);
      sum += data.modes()[ring] * (Math.log(expected) + data.e()[ring] / noise / expected);
    }
    return sum;
  }
}

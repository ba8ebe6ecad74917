package org.lensj.task.map;

import java.util.List;
import java.util.OptionalDouble;
import org.lensj.data.Grid;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.halo.HaloAndField;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;

/** The options of the halo and field map. */
final class HaloMethod implements Method {
  private static final Option<Double> THRESHOLD =
      Option.number(
              "threshold",
              "Halo threshold (S/N)",
              "The S/N at which a halo enters the fit. Lower is sharper and noisier.",
              2,
              100)
          .orElse(Double.toString(HaloAndField.DEFAULT.threshold()))
          .shownAs("SNR");

  private static final Option<Double> MIN_SNR =
      Option.positive(
              "minsnr",
              "List haloes above S/N",
              "The S/N at which a halo is listed and shown in HALOES; kappa does not depend on it."
                  + " By default, one that noise reaches in about one field of three.")
          .shownAs("SNR");

  @Override
  public String key() {
    return "halo";
  }

  @Override
  public String summary() {
    return "Haloes plus a Gaussian field: the sharpest map, with a table of haloes. Not linear.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(THRESHOLD, MIN_SNR);
  }

  @Override
  public Estimator estimator(Arguments arguments, Grid grid, Host host) {
    return new HaloAndField(
        arguments.get(THRESHOLD),
        arguments.find(MIN_SNR).map(OptionalDouble::of).orElseGet(OptionalDouble::empty));
  }
}

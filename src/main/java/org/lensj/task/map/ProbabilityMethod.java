package org.lensj.task.map;

import java.util.List;
import org.lensj.data.Grid;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.inverse.MaximumProbability;
import org.lensj.mapping.model.FittedPrior;
import org.lensj.mapping.model.ManualPrior;
import org.lensj.mapping.model.PlateauPrior;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;

/** The options of the maximum probability method. */
final class ProbabilityMethod implements Method {
  private enum Kind {
    PLATEAU,
    FITTED,
    MANUAL
  }

  private static final Option<Kind> PRIOR =
      Option.choice(
          "prior",
          "Prior",
          "plateau barely biases the map; fitted is a Wiener filter, with less noise but lower peaks; manual takes the power, slope and kmax given.",
          Kind.PLATEAU);
  private static final Option<Double> POWER =
      Option.number(
              "power",
              "Manual prior: power",
              "The manual prior's power at one cycle across the field, in units of the noise power.",
              1e-6,
              1e9)
          .orElse("50");
  private static final Option<Double> SLOPE =
      Option.number(
              "slope",
              "Manual prior: slope",
              "The manual prior's exponent n in P = power * k^n.",
              -8,
              2)
          .orElse("0");
  private static final Option<Double> KMAX =
      Option.number(
          "kmax",
          "Manual prior: highest k (cycles)",
          "The manual prior's highest wavenumber, in cycles across the field's longer side. Default: no limit.",
          1,
          Double.POSITIVE_INFINITY);

  @Override
  public String key() {
    return "mp";
  }

  @Override
  public String summary() {
    return "Maximum probability: fits Fourier modes under the true weights and mask. The best choice for most data.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(PRIOR, POWER, SLOPE, KMAX);
  }

  @Override
  public Estimator estimator(Arguments arguments, Grid grid, Host host) {
    Kind kind = arguments.get(PRIOR);
    arguments.refuseUnless(kind == Kind.MANUAL, List.of(POWER, SLOPE, KMAX), "--prior manual");
    return new MaximumProbability(
        switch (kind) {
          case PLATEAU -> new PlateauPrior();
          case FITTED -> new FittedPrior();
          case MANUAL ->
              new ManualPrior(
                  arguments.get(POWER),
                  arguments.get(SLOPE),
                  arguments.find(KMAX).orElse(Double.POSITIVE_INFINITY));
        });
  }
}

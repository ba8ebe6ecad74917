package org.lensj.task.map;

import java.util.List;
import org.lensj.data.Grid;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.inverse.MaximumLikelihood;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;

/** The options of the maximum likelihood method. */
final class LikelihoodMethod implements Method {
  private static final Option<Double> ALPHA =
      Option.number(
          "alpha",
          "Regularisation (alpha)",
          "How much roughness costs: 0.001 barely smooths, 1 smooths heavily. Default: as much as the smoothing hides, and at least 0.001.",
          1e-6,
          1000);

  @Override
  public String key() {
    return "ml";
  }

  @Override
  public String summary() {
    return "Maximum likelihood: fits kappa on the grid to the shear's gradients, with a penalty on roughness.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(ALPHA);
  }

  @Override
  public Estimator estimator(Arguments arguments, Grid grid, Host host) {
    return new MaximumLikelihood(arguments.find(ALPHA).orElse(null));
  }
}

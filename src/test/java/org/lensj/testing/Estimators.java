package org.lensj.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.lensj.cosmos.Lens;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.ShearField;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.MapSettings;
import org.lensj.mapping.Pipeline;
import org.lensj.mapping.direct.FourierInverseGradient;
import org.lensj.mapping.direct.KaiserSquires;
import org.lensj.mapping.direct.SeitzSchneider;
import org.lensj.mapping.inverse.MaximumLikelihood;
import org.lensj.mapping.inverse.MaximumProbability;
import org.lensj.mapping.kernel.FiniteFieldKernel;
import org.lensj.mapping.kernel.GalaxySum;
import org.lensj.mapping.kernel.Reference;
import org.lensj.mapping.model.FittedPrior;
import org.lensj.mapping.model.PlateauPrior;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/** The linear estimators by name, and short ways to run them. */
public final class Estimators {
  private Estimators() {}

  public static Estimator named(String name, Grid grid) {
    Point middle = new Point(grid.x((grid.nx() - 1) / 2.0), grid.y((grid.ny() - 1) / 2.0));
    return switch (name) {
      case "mp" -> new MaximumProbability(new PlateauPrior());
      case "wiener" -> new MaximumProbability(new FittedPrior());
      case "ml" -> new MaximumLikelihood(null);
      case "ks93" -> new KaiserSquires(2);
      case "periodic" -> new KaiserSquires(1);
      case "ss" -> new SeitzSchneider();
      case "fourier" -> new FourierInverseGradient();
      case "kernel-a" -> new FiniteFieldKernel(new Reference.Strip(grid.pixel()));
      case "kernel-b" -> new FiniteFieldKernel(new Reference.Field());
      case "kernel-c" -> new FiniteFieldKernel(new Reference.Strip(4 * grid.pixel()));
      case "kernel-disc" ->
          new FiniteFieldKernel(
              new Reference.Drawn(
                  Region.circle(
                      "disc", middle, 0.3 * Math.min(grid.nx(), grid.ny()) * grid.pixel())));
      case "sum-ks93" -> new GalaxySum(null, GalaxySum.Weighting.DENSITY, null);
      case "sum-kernel" -> new GalaxySum(new Reference.Field(), GalaxySum.Weighting.DENSITY, null);
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** The unsmoothed map. */
  public static double[] map(Estimator estimator, ShearField field) {
    return map(estimator, Observation.of(field), MapSettings.PLAIN);
  }

  /** The map, which must draw no warning. */
  public static double[] map(Estimator estimator, Observation data, MapSettings settings) {
    Messages messages = new Messages();
    double[] kappa = new Pipeline(estimator, data, settings, messages).estimate().kappa();
    assertThat(messages.warnings).isEmpty();
    return kappa;
  }

  /** Unit white noise, which is no lens, so that the methods differ on it. */
  public static ShearField whiteNoise(Grid grid, boolean[] footprint, long seed) {
    return Fields.noisy(Fields.shear((x, y) -> new Lens.Sample(0, 0, 0), grid, footprint), 1, seed);
  }
}

package org.lensj.benchmark;

import java.util.Map;
import org.lensj.catalog.binning.Binning;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockSurvey;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.MapSettings;
import org.lensj.mapping.Pipeline;
import org.lensj.mapping.direct.FourierInverseGradient;
import org.lensj.mapping.direct.KaiserSquires;
import org.lensj.mapping.direct.SeitzSchneider;
import org.lensj.mapping.halo.HaloAndField;
import org.lensj.mapping.inverse.MaximumLikelihood;
import org.lensj.mapping.inverse.MaximumProbability;
import org.lensj.mapping.kernel.FiniteFieldKernel;
import org.lensj.mapping.kernel.GalaxySum;
import org.lensj.mapping.kernel.Reference;
import org.lensj.mapping.model.PlateauPrior;
import org.lensj.report.Monitor;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Result;
import org.lensj.task.Task;

/** The data and the jobs that the speed and memory benchmarks share. */
final class Workloads {
  /** The smoothing of every map, in pixels. */
  static final MapSettings SMOOTHED = new MapSettings(2, false, 0);

  private static final Lens LENS =
      new IsothermalSphere(-0.3, -0.1, 0.12, 0.08)
          .plus(new IsothermalSphere(0.75, 0.4, 0.08, 0.08));
  private static final double SHAPE_NOISE = 0.3;

  private Workloads() {}

  /**
   * Two clumps with one galaxy's noise in each pixel; if masked, discs hide about 15% of the field.
   */
  static Observation stack(int size, boolean masked) {
    Grid grid = Grid.centred(size, size, 2.0 / size, null);
    // The same signal to noise at every size, as for a wider field of the same depth.
    double scale = 256.0 / size;
    Lens lens =
        (x, y) -> {
          Lens.Sample sample = LENS.at(x, y);
          return new Lens.Sample(scale * sample.kappa(), scale * sample.g1(), scale * sample.g2());
        };
    return Observation.of(
        MockSurvey.of(grid, size * size / 4.0, SHAPE_NOISE)
            .withRandomHoles(masked ? 70 : 0, 0.055, 1)
            .stack(lens, 1));
  }

  /** So many galaxies, binned on 128 × 128 pixels. */
  static Observation catalogue(int galaxies) {
    MockSurvey survey =
        MockSurvey.of(Grid.centred(128, 128, 2.0 / 128, null), galaxies / 4.0, SHAPE_NOISE);
    return Binning.bin(survey.galaxies(LENS, 1), survey.grid(), Provenance.NONE);
  }

  static Estimator estimator(String method) {
    return switch (method) {
      case "mp" -> new MaximumProbability(new PlateauPrior());
      case "ml" -> new MaximumLikelihood(null);
      case "ks93" -> new KaiserSquires(2);
      case "ss" -> new SeitzSchneider();
      case "fourier" -> new FourierInverseGradient();
      case "kernel" -> new FiniteFieldKernel(new Reference.Field());
      case "halo" -> HaloAndField.DEFAULT;
      case "sum-ks93" -> new GalaxySum(null, GalaxySum.Weighting.DENSITY, null);
      case "sum-kernel" -> new GalaxySum(new Reference.Field(), GalaxySum.Weighting.DENSITY, null);
      default -> throw new IllegalArgumentException("No method is called " + method);
    };
  }

  /** One smoothed map from nothing, with its plans and its prior. */
  static double[] map(String method, Observation data) {
    return new Pipeline(estimator(method), data, SMOOTHED, Monitor.SILENT).estimate().kappa();
  }

  /** A measurement of these data. */
  static Result measure(Task task, Map<String, String> options, Observation data) {
    return task.run(
        new Arguments(task.options(), options),
        new Host() {
          @Override
          public Monitor monitor() {
            return Monitor.SILENT;
          }

          @Override
          public Observation currentShear() {
            return data;
          }
        });
  }
}

package org.lensj.task.map;

import java.util.List;
import java.util.function.UnaryOperator;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.mapping.Draws;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.MapSettings;
import org.lensj.mapping.MassMapping;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;
import org.lensj.task.input.Inputs;
import org.lensj.task.measure.DensityOptions;

/** Makes a mass map by one method. */
public record MapTask(Method method) implements Task {
  public static final Option<Double> SMOOTH =
      Option.number(
              Provenance.SMOOTHING,
              "Smoothing (arcmin)",
              "The Gaussian's sigma; 0 for none. Default: from the galaxy density.",
              0,
              Double.POSITIVE_INFINITY)
          .shownAs("SIGMA");
  public static final Option<Integer> NOISE =
      Option.integer(
              "noise",
              "Noise draws",
              "How many draws make the ERROR and SNR planes; 0 for none. If omitted, the halo method's ERROR takes half.",
              0,
              100_000)
          .requiring(draws -> draws != 1, "0, or at least 2")
          .orElse("100")
          .shownAs("DRAWS");
  static final Option<Integer> SEED =
      Option.integer(
              "seed",
              "Random seed",
              "The same seed gives the same draws.",
              Integer.MIN_VALUE,
              Integer.MAX_VALUE)
          .orElse("1")
          .onlyWhen(arguments -> arguments.get(NOISE) > 0);
  private static final Option<Boolean> REDUCED =
      Option.flag(
          "reduced",
          "Data are reduced shear",
          "Take the shapes as g = gamma / (1 - kappa), which matters in a cluster's core.");
  private static final Option<Double> BASELINE =
      Option.number(
              "baseline",
              "Baseline kappa",
              "The mean kappa of the reference region, which shear cannot measure.",
              -10,
              10)
          .orElse("0")
          .shownAs("KAPPA");

  static final List<Option<?>> SHARED = List.of(SMOOTH, REDUCED, BASELINE, NOISE, SEED);

  @Override
  public Usage usage() {
    return Usage.of("map", method.summary(), "", SMOOTH)
        .with("This method", method.options())
        .with("Every method", Task.join(SHARED, Outputs.ALL))
        .with(DensityOptions.GROUPS)
        .with(Inputs.GROUPS);
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    DensityOptions density = DensityOptions.read(arguments, host);
    Observation data = density.data();
    Grid grid = data.grid();
    Estimator estimator = method.factory().estimator(arguments, grid, host);
    double sigma =
        MapSettings.chooseSmoothing(
            arguments.find(SMOOTH).orElse(null), estimator, data, host.monitor());
    UnaryOperator<Planes> described =
        made ->
            made.with(
                made.provenance()
                    .with("method", method.key())
                    .withAll(arguments.texts(Task.join(method.options(), SHARED)))
                    .with(SMOOTH.key(), sigma)
                    .with(Methods.UNBINNED.key(), method.equals(Methods.GALAXY_SUM)));
    Draws draws = new Draws(arguments.get(NOISE), arguments.get(SEED), arguments.given(NOISE));
    MassMapping map =
        MassMapping.make(
            estimator,
            data,
            new MapSettings(sigma / grid.pixel(), arguments.get(REDUCED), arguments.get(BASELINE)),
            draws,
            host.monitor(),
            early -> host.showEarly(described.apply(early), data));
    Planes planes =
        density.addedTo(
            described.apply(map.planes()), estimator, sigma / grid.pixel(), draws, host.monitor());
    return new Result(List.of(planes), map.tables(), List.of(), List.of(), data);
  }
}

package org.lensj.mapping;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.mapping.model.Smoothing;
import org.lensj.numerics.Parallel;
import org.lensj.numerics.Vectors;
import org.lensj.report.Memory;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.report.Text;

/**
 * A whole map: κ with its B mode, error and S/N, and whatever the method adds.
 *
 * @param tables what the method has to list
 */
public record MassMapping(Planes planes, List<Table> tables) {
  /** The plane that holds a galaxy sum's error by the paper's formula. */
  public static final String ANALYTIC = "ANALYTIC";

  /** The key for the smoothing of the S/N, in the grid's unit, where it is not that of κ. */
  public static final String SNR_SMOOTHING = "snrsigma";

  /** With fewer draws the error is itself so uncertain that S/N has long tails. */
  private static final int ENOUGH_DRAWS = 30;

  private static final int SHARED_PLANES = 12;

  public static MassMapping make(
      Estimator estimator, Observation data, MapSettings settings, Draws draws, Monitor monitor) {
    return make(estimator, data, settings, draws, monitor, map -> {});
  }

  /** Makes the map, and hands over κ and the B mode before it starts on any noise draws. */
  public static MassMapping make(
      Estimator estimator,
      Observation data,
      MapSettings settings,
      Draws draws,
      Monitor monitor,
      Consumer<Planes> early) {
    requireMemory(estimator, data, draws);
    monitor.progress("Mass map", 0);
    Pipeline pipeline = new Pipeline(estimator, data, settings, monitor);
    monitor.progress("Mass map", 0.5);
    double[] kappa = pipeline.estimate().kappa();
    Planes planes =
        new Planes(
                Planes.Kind.MAP,
                data.grid(),
                Map.of(Planes.KAPPA, kappa),
                data.field().provenance())
            .with(Planes.BMODE, pipeline.bMode());
    monitor.progress("Mass map", 1);
    if (draws.count() > 0) {
      early.accept(planes);
      planes = withErrors(planes, estimator, pipeline, draws, monitor);
    }
    Map<String, double[]> more = new LinkedHashMap<>(pipeline.estimate().parts());
    pipeline.analyticError().ifPresent(error -> more.put(ANALYTIC, error));
    for (Map.Entry<String, double[]> plane : more.entrySet()) {
      planes = planes.with(plane.getKey(), plane.getValue());
    }
    return new MassMapping(planes, pipeline.estimate().tables());
  }

  private static Planes withErrors(
      Planes planes, Estimator estimator, Pipeline pipeline, Draws draws, Monitor monitor) {
    if (draws.count() < ENOUGH_DRAWS) {
      monitor.warn(
          "With "
              + draws.count()
              + " noise draws ERROR is only good to "
              + Math.round(100 / Math.sqrt(2.0 * draws.count()))
              + "%, and high S/N arises by chance. Use --noise 100 for a result.");
    }
    Estimator detector = estimator.detector().orElse(null);
    Draws own = detector == null ? draws : draws.ofFits();
    NoiseEnsemble ensemble = NoiseEnsemble.draw(pipeline, own, monitor);
    Planes withError = planes.with(Planes.ERROR, ensemble.error());
    if (detector == null) {
      return withSignificance(
          withError, pipeline, planes.image(Planes.BMODE), ensemble, draws, monitor);
    }
    Pipeline linear = detection(detector, pipeline, monitor);
    double sigma = linear.settings().smoothing() * planes.grid().pixel();
    monitor.info(
        "ERROR comes from "
            + own.count()
            + " fits (--noise sets it). SNR and the B-mode check come from a linear map, smoothed by "
            + Text.number(sigma, 2)
            + " "
            + planes.grid().unit()
            + ".");
    return withSignificance(
        withError.with(
            planes
                .provenance()
                .with("errordraws", own.count())
                .with(SNR_SMOOTHING, Text.number(sigma))),
        linear,
        linear.bMode(),
        NoiseEnsemble.draw(linear, draws, monitor),
        draws,
        monitor);
  }

  /** A linear map of the same data, smoothed at least as much as it would be by default. */
  private static Pipeline detection(Estimator detector, Pipeline map, Monitor monitor) {
    MapSettings settings = map.settings();
    double smoothing = Math.max(settings.smoothing(), Smoothing.suggested(map.data().field()));
    return new Pipeline(
        detector,
        map.data(),
        new MapSettings(smoothing, settings.reduced(), settings.baseline()),
        new Aside(monitor));
  }

  /** Reports on the map behind the S/N, so that its messages are not taken for those of κ. */
  private record Aside(Monitor monitor) implements Monitor {
    @Override
    public void warn(String message) {
      monitor.warn("In the linear map behind SNR: " + message);
    }

    @Override
    public boolean cancelled() {
      return monitor.cancelled();
    }
  }

  private static Planes withSignificance(
      Planes planes,
      Pipeline linear,
      double[] bMap,
      NoiseEnsemble ensemble,
      Draws draws,
      Monitor monitor) {
    double[] error = ensemble.error();
    double[] signal =
        Vectors.shift(linear.estimate().kappa().clone(), -linear.settings().baseline());
    NoiseEnsemble.Statistics noise = ensemble.statistics();
    double bMode = new BModeCheck(linear, error, draws, monitor).report(bMap, noise.meanSquares());
    Provenance provenance =
        planes
            .provenance()
            .with("bratio", Text.number(bMode))
            .with(
                Provenance.NOISE_PEAKS,
                Arrays.stream(noise.peaks())
                    .mapToObj(Text::number)
                    .collect(Collectors.joining(" ")));
    return planes.with(Planes.SNR, Vectors.quotient(signal, error)).with(provenance);
  }

  private static void requireMemory(Estimator estimator, Observation data, Draws draws) {
    Grid grid = data.grid();
    Galaxies galaxies = data.galaxies();
    int solves = draws.count() > 0 ? Parallel.threads() : 1;
    double planes =
        SHARED_PLANES
            + solves * estimator.workingPlanes()
            + NoiseEnsemble.keptDraws(grid, draws.count()) / 2.0;
    double perGalaxy = galaxies == null ? 0 : (5 + 2.0 * solves) * galaxies.count();
    Memory.require(
        Double.BYTES * (planes * grid.size() + perGalaxy),
        "A map of "
            + grid.nx()
            + " x "
            + grid.ny()
            + " pixels"
            + (draws.count() > 0 ? " with noise draws" : ""));
  }
}

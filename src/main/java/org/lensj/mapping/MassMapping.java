package org.lensj.mapping;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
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

  /** With fewer draws the error is itself so uncertain that S/N has long tails. */
  private static final int ENOUGH_DRAWS = 30;

  private static final int SHARED_PLANES = 12;

  public static MassMapping make(
      Estimator estimator, Observation data, MapSettings settings, Draws draws, Monitor monitor) {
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
      planes = withErrors(planes, pipeline, draws, monitor);
    }
    Map<String, double[]> more = new LinkedHashMap<>(pipeline.estimate().parts());
    pipeline.analyticError().ifPresent(error -> more.put(ANALYTIC, error));
    for (Map.Entry<String, double[]> plane : more.entrySet()) {
      planes = planes.with(plane.getKey(), plane.getValue());
    }
    return new MassMapping(planes, pipeline.estimate().tables());
  }

  private static Planes withErrors(Planes planes, Pipeline pipeline, Draws draws, Monitor monitor) {
    if (draws.count() < ENOUGH_DRAWS) {
      monitor.warn(
          "With "
              + draws.count()
              + " noise draws ERROR is only good to "
              + Math.round(100 / Math.sqrt(2.0 * draws.count()))
              + "%, and high S/N arises by chance. Use --noise 100 for a result.");
    }
    NoiseEnsemble ensemble = NoiseEnsemble.draw(pipeline, draws, monitor);
    double[] error = ensemble.error();
    double[] snr = Vectors.shift(planes.first().clone(), -pipeline.settings().baseline());
    Arrays.setAll(snr, p -> snr[p] / error[p]);
    NoiseEnsemble.Statistics noise = ensemble.statistics();
    double bMode =
        new BModeCheck(pipeline, error, draws, monitor)
            .report(planes.image(Planes.BMODE), noise.meanSquares());
    Provenance provenance =
        planes
            .provenance()
            .with("bratio", Text.number(bMode))
            .with(
                Provenance.NOISE_PEAKS,
                Arrays.stream(noise.peaks())
                    .mapToObj(Text::number)
                    .collect(Collectors.joining(" ")));
    return planes.with(Planes.ERROR, error).with(Planes.SNR, snr).with(provenance);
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

package org.lensj.task.measure;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.mapping.Draws;
import org.lensj.mapping.Estimator;
import org.lensj.measure.LensedSources;
import org.lensj.measure.Samples;
import org.lensj.measure.density.SheetHaloes;
import org.lensj.measure.density.SurfaceDensity;
import org.lensj.measure.mass.Weighing;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Usage;
import org.lensj.task.input.Inputs;

/**
 * A map's shear, and the redshifts that add the surface density to it.
 *
 * @param sources null if the call gives no redshifts
 */
public record DensityOptions(
    Observation data, @Nullable LensedSources sources, Arguments arguments) {
  private static final List<Option<?>> OPTIONS = RedshiftOptions.OPTIONS_WITH_GAP;

  /** The provenance key for the number of rows that were dropped for want of a redshift. */
  private static final String NO_REDSHIFT = "dropredshift";

  public static final List<Usage.Group> GROUPS =
      List.of(new Usage.Group("Redshifts, for the planes SIGMA and SIGMAERR", OPTIONS));

  public static DensityOptions read(Arguments arguments, Host host) {
    if (OPTIONS.stream().noneMatch(arguments::changed)) {
      return new DensityOptions(Inputs.shear(arguments, host), null, arguments);
    }
    LensedSources sources = RedshiftOptions.read(arguments, host);
    Observation data = sources.observation();
    if (RedshiftOptions.column(arguments).isPresent()
        && data.field().provenance().number(NO_REDSHIFT) > 0) {
      host.monitor()
          .info(
              "Only SIGMA needs redshifts. For the other planes, the galaxies with none are kept:");
      Observation all = Inputs.shear(arguments, host);
      // The tangent point is chosen before any row is dropped, so the two share their plane.
      if (Objects.equals(all.grid().sky(), data.grid().sky())) {
        return new DensityOptions(all, onGridOf(all, sources), arguments);
      }
      host.monitor()
          .warn(
              "Those galaxies lie elsewhere on the sky, so every plane leaves them out after all.");
    }
    return new DensityOptions(data, sources, arguments);
  }

  private static LensedSources onGridOf(Observation all, LensedSources some) {
    return new LensedSources(
        all,
        new Samples(some.samples().points(), all.field(), false),
        some.plane(),
        some.focusing(),
        some.efficiency(),
        some.lineOfSight());
  }

  /** The map of a method that smooths by so many pixels, with any surface density. */
  public Planes addedTo(Planes map, Estimator method, double sigma, Draws draws, Monitor monitor) {
    if (sources == null) {
      return map;
    }
    Weighing fit = SheetHaloes.fit(sources, monitor);
    Planes dense = new SurfaceDensity(sources, fit, method, sigma, monitor).addedTo(map, draws);
    return dense.with(
        dense
            .provenance()
            .withAll(arguments.texts(OPTIONS))
            .with(RedshiftOptions.SIGMA_CRIT.key(), Text.number(fit.plane().sigmaCrit(), 7))
            .with("sheethaloes", fit.haloes().size()));
  }
}

package org.lensj.measure.mass;

import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.cosmos.Concentrations;
import org.lensj.cosmos.LensPlane;
import org.lensj.cosmos.LineOfSight;
import org.lensj.cosmos.NfwHalo;
import org.lensj.cosmos.ShearCorrelation;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.measure.LensedSources;
import org.lensj.measure.Samples;
import org.lensj.measure.mass.WeighSettings.Priors;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;

/**
 * All that stays fixed while one field is weighed. Lengths are in the data's unit.
 *
 * @param weight of each of the samples, but 0 for an outlying shape
 * @param correlation of the line of sight, unless it is left out
 */
record ClusterField(
    Samples samples,
    double[] weight,
    double[] focusing,
    LensPlane plane,
    double from,
    double to,
    @Nullable ShearCorrelation correlation,
    Priors priors,
    Concentrations concentrations) {
  /** In Mpc. Nearer in, member galaxies, baryons and strong lensing spoil the shapes. */
  static final double CORE = 0.15;

  /** In Mpc. Farther out, a halo's neighbours lens as much as it does. */
  private static final double OUTSKIRTS = 4;

  /** In Mpc: the width of the prior on a centre. */
  private static final double CENTRE_WIDTH = 0.25;

  private static final double OUTLYING_SIGMAS = 5;

  static ClusterField of(LensedSources sources, WeighSettings settings) {
    LensPlane plane = Objects.requireNonNull(sources.plane(), "A mass needs redshifts.");
    Samples samples = sources.samples();
    Grid grid = samples.grid();
    double core = Math.min(CORE / plane.megaparsecs(), grid.width() / 8);
    double from =
        Objects.requireNonNullElse(
            settings.from(), samples.binned() ? Math.max(core, 1.5 * grid.pixel()) : core);
    double to =
        Objects.requireNonNullElse(
            settings.to(), Math.max(OUTSKIRTS / plane.megaparsecs(), 4 * from));
    if (to <= from) {
      throw new BadInputException(
          "--to must be greater than --from, which is " + Text.number(from) + ".");
    }
    if (from >= grid.width() / 2) {
      throw new BadInputException(
          "Too few sources lie beyond --from %s, in a field that is %s %s wide. Lower it."
              .formatted(Text.number(from), Text.number(grid.width()), grid.unit()));
    }
    int count = samples.points().count();
    LineOfSight sight = sources.lineOfSight();
    return new ClusterField(
        samples,
        IntStream.range(0, count).mapToDouble(g -> trustedWeight(sources, g)).toArray(),
        IntStream.range(0, count).mapToDouble(sources::focusing).toArray(),
        plane,
        from,
        to,
        sight == null || sight.sigma8() == 0 ? null : new ShearCorrelation(sight, plane.radians()),
        settings.priors(),
        new Concentrations(plane.cosmology(), plane.redshift()));
  }

  /** A shape that no ellipse has, and that is far beyond the noise too, is a failed measurement. */
  private static double trustedWeight(LensedSources sources, int g) {
    Galaxies points = sources.samples().points();
    double squared = points.e1()[g] * points.e1()[g] + points.e2()[g] * points.e2()[g];
    double scale = sources.efficiency() == null ? 1 : sources.focusing(g);
    double noise = scale / Math.sqrt(points.weight()[g]);
    boolean outlying =
        scale * Math.sqrt(squared) > Math.max(1 + 2 * noise, OUTLYING_SIGMAS * noise);
    return outlying ? 0 : points.weight()[g];
  }

  Galaxies points() {
    return samples.points();
  }

  /** A length in Mpc at the lens, in the data's unit. */
  double length(double megaparsecs) {
    return megaparsecs / plane.megaparsecs();
  }

  /** The width of the prior on the centre of a halo that the user placed, or the search. */
  double centreWidth(boolean given) {
    Double chosen = priors.centreWidth();
    return given && chosen != null
        ? chosen
        : Math.min(length(CENTRE_WIDTH), samples.grid().width() / 5);
  }

  /** The c200 that lies so many of the prior's widths above its median. */
  double concentration(double logMass, double excess) {
    Double chosen = priors.concentration();
    double scattered = priors.scatter() * excess;
    return chosen == null
        ? Math.pow(10, concentrations.logMedian(logMass) + scattered)
        : chosen * Math.pow(10, scattered);
  }

  NfwHalo halo(double logMass, double excess, double x, double y) {
    return plane.halo(Math.pow(10, logMass), concentration(logMass, excess)).centredOn(x, y);
  }
}

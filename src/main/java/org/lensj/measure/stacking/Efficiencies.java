package org.lensj.measure.stacking;

import java.util.Arrays;
import org.lensj.cosmos.Background;
import org.lensj.cosmos.Cosmology;
import org.lensj.cosmos.SourceDistribution;

/** 1/Σcrit for any pair of a lens and a source, in pc²/M☉, with no integral for each. */
final class Efficiencies {
  private static final double STEPS_A_REDSHIFT = 512;
  private static final int STEPS = 20 * 512;

  private final double[] least;
  private final double[] comoving;
  private final double[] strength;
  private final double[] focusing;

  /** z/χ, which is nearly straight, at even steps of z; empty if no source has a redshift. */
  private final double[] table;

  Efficiencies(Background background, double[] redshifts) {
    Cosmology cosmology = background.cosmology();
    SourceDistribution shared = background.distribution();
    least = Arrays.stream(redshifts).map(z -> z + background.gap()).toArray();
    comoving = Arrays.stream(redshifts).map(z -> (1 + z) * cosmology.angularDistance(z)).toArray();
    strength = Arrays.stream(redshifts).map(z -> 1 / cosmology.sigmaCrit(z, 1)).toArray();
    focusing = new double[redshifts.length];
    Arrays.fill(focusing, 1);
    if (shared != null) {
      average(shared, cosmology);
    }
    table = new double[shared == null ? STEPS + 1 : 0];
    for (int k = 0; k < table.length; k++) {
      double z = Math.max(k / STEPS_A_REDSHIFT, 1e-6);
      table[k] = z / ((1 + z) * cosmology.angularDistance(z));
    }
  }

  /** Gives each lens the mean β = Dls/Ds of all sources, with 0 for those in front of it. */
  private void average(SourceDistribution sources, Cosmology cosmology) {
    double[] distances =
        Arrays.stream(sources.redshift())
            .map(z -> (1 + z) * cosmology.angularDistance(z))
            .toArray();
    for (int l = 0; l < comoving.length; l++) {
      double mean = 0;
      double meanSquare = 0;
      for (int s = 0; s < distances.length; s++) {
        double beta = distances[s] > comoving[l] ? 1 - comoving[l] / distances[s] : 0;
        mean += sources.share()[s] * beta;
        meanSquare += sources.share()[s] * beta * beta;
      }
      strength[l] *= mean;
      focusing[l] = meanSquare / (mean * mean);
    }
  }

  /** One over a source's comoving distance, for {@link #of}. */
  double nearness(double zs) {
    if (table.length == 0) {
      return 0;
    }
    double place = zs * STEPS_A_REDSHIFT;
    int k = Math.max(0, Math.min((int) place, STEPS - 1));
    return (table[k] + (place - k) * (table[k + 1] - table[k])) / zs;
  }

  /** Not above zero unless the source is behind the lens. */
  double of(int lens, double zs, double nearness) {
    return table.length == 0 || zs > least[lens]
        ? strength[lens] * (1 - comoving[lens] * nearness)
        : 0;
  }

  /** κ for the sources that carry the signal, over κ for their mean 1/Σcrit. */
  double focusing(int lens) {
    return focusing[lens];
  }
}

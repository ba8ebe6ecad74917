package org.lensj.measure.mass;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lensj.sky.Point;

/**
 * What to fit. Lengths are in the data's unit, and whatever is null is chosen from the data.
 *
 * @param starts the user's places for haloes, in the plane
 * @param haloes how many to fit, whether they are significant or not
 * @param from the data nearer than this to any halo are left out
 * @param to and those farther than this from all of them
 * @param samples how many independent samples to draw
 */
public record WeighSettings(
    List<Point> starts,
    @Nullable Integer haloes,
    @Nullable Double from,
    @Nullable Double to,
    Priors priors,
    int samples,
    long seed) {
  public static final WeighSettings USUAL =
      new WeighSettings(List.of(), null, null, null, Priors.USUAL, 1000, 1);

  /** In what the prior on the mass is flat. AUTO is LOG, but LINEAR for an upper limit. */
  public enum MassPrior {
    AUTO,
    LOG,
    LINEAR
  }

  /**
   * What is believed before the data are seen.
   *
   * @param concentration the median c200, in place of that of each mass
   * @param scatter of log10 c200; 0 holds it at the median
   * @param centreWidth the rms of each coordinate about the start; 0 holds it there
   */
  public record Priors(
      MassPrior mass,
      double leastMass,
      double mostMass,
      @Nullable Double concentration,
      double scatter,
      @Nullable Double centreWidth) {
    public static final Priors USUAL = new Priors(MassPrior.AUTO, 1e12, 1e16, null, 0.16, null);
  }

  public WeighSettings {
    starts = List.copyOf(starts);
  }

  public WeighSettings startingAt(List<Point> points) {
    return new WeighSettings(points, haloes, from, to, priors, samples, seed);
  }

  public WeighSettings withSamples(int count) {
    return new WeighSettings(starts, haloes, from, to, priors, count, seed);
  }
}

package org.lensj.cosmos;

import org.jspecify.annotations.Nullable;

/**
 * What is known of the sources and the universe, whatever the lens.
 *
 * @param sigma8 the strength of the structure along the line of sight; 0 leaves it out
 * @param distribution of the sources, or null if each galaxy has its own redshift
 * @param gap a galaxy whose own redshift is no more than this behind the lens is dropped
 */
public record Background(
    Cosmology cosmology, double sigma8, @Nullable SourceDistribution distribution, double gap) {
  public static final double USUAL_SIGMA8 = 0.8;
}

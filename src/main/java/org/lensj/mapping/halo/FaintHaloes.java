package org.lensj.mapping.halo;

import org.lensj.numerics.Vectors;

/**
 * The expected κ of haloes too faint to pass the threshold, which skews the field. A peak of S/N 2
 * is more likely mass than a trough of −2 is a void, and more so where κ is high, since haloes
 * cluster. Both terms are expansions of a posterior mean in the S/N, with factors set on
 * simulations.
 */
final class FaintHaloes {
  /** A peak of S/N ν adds PEAKS·(ν − ONSET)² standard errors, for each square spacing. */
  private static final double PEAKS = 0.008;

  private static final double ONSET = 1;

  /** The mean of max(ν − ONSET, 0)² in pure noise, which must add nothing. */
  private static final double CHANCE = 0.0753;

  /** Peaks count for this many of the smallest sizes, and clustering for so many. */
  private static final int PEAK_SIZES = 2;

  private static final int CLUSTERED_SIZES = 4;

  /** A dense place adds up to CLUSTERING·ν standard errors, and a void takes as much away. */
  private static final double CLUSTERING = 0.0075;

  /** The σ, in spacings, over which the density is judged. */
  private static final double SURROUNDINGS = 2;

  /** The κ, over the noise of one cell, at which a place counts as dense. */
  private static final double DENSE = 0.6;

  private final SurveyResponse response;
  private final Atoms atoms;
  private final double[] blur;
  private final double[] footprint;

  FaintHaloes(SurveyResponse response, Atoms atoms) {
    this.response = response;
    this.atoms = atoms;
    double width = 2 * Math.PI * SURROUNDINGS * response.spacing();
    blur = response.box().filter((kx, ky) -> Math.exp(-width * width * (kx * kx + ky * ky) / 2));
    footprint = Vectors.indicator(response.survey().footprint());
  }

  /** Their spectrum. */
  double[] under(HaloFit fit, MatchedFilter matched) {
    double[] density = density(fit);
    double[][] amplitudes = new double[Math.min(CLUSTERED_SIZES, atoms.sizes())][density.length];
    for (int size = 0; size < amplitudes.length; size++) {
      double abundance = atoms.radius(0) / atoms.radius(size) / Math.pow(response.spacing(), 2);
      double peaks = size < PEAK_SIZES ? PEAKS : 0;
      double[] signal = fit.signal()[size];
      double[] noise = matched.noise(size);
      for (int p = 0; p < density.length; p++) {
        double above = Math.max(signal[p] - ONSET, 0);
        amplitudes[size][p] =
            abundance
                * noise[p]
                * (peaks * (above * above - CHANCE) + CLUSTERING * density[p] * signal[p]);
      }
    }
    return atoms.spectrum(amplitudes);
  }

  /** From −1 in a deep void to 1 in a cluster. */
  private double[] density(HaloFit fit) {
    double[] kappa = response.box().image(Hartley.product(fit.total(), blur));
    double mean = Vectors.weightedMean(kappa, footprint);
    double scale = Math.sqrt(response.meanWeight()) * response.spacing() / DENSE;
    for (int p = 0; p < kappa.length; p++) {
      double contrast = scale * (kappa[p] - mean);
      kappa[p] = contrast / Math.sqrt(1 + contrast * contrast);
    }
    return kappa;
  }
}

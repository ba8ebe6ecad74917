package org.lensj.measure.density;

import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.mapping.Draws;
import org.lensj.mapping.MapSettings;
import org.lensj.mapping.MassMapping;
import org.lensj.mapping.direct.KaiserSquires;
import org.lensj.mapping.model.Smoothing;
import org.lensj.measure.LensedSources;
import org.lensj.measure.mass.Weighing;
import org.lensj.report.Monitor;

/**
 * Smoothed Kaiser–Squires maps to judge a fit by. The method has no prior, so the first owes
 * nothing to the haloes.
 *
 * @param data of the shapes
 * @param residual of the shear that the haloes leave
 * @param smoothing the Gaussian's σ, in the data's unit
 */
public record FitMaps(Planes data, Planes residual, double smoothing) {
  private static final KaiserSquires METHOD = new KaiserSquires(2);

  /** Fewer draws for a larger grid, which would otherwise take longer than the fit. */
  private static final int PIXELS_DRAWN = 1 << 23;

  private static final int FEWEST_DRAWS = 40;
  private static final int MOST_DRAWS = 160;

  public static FitMaps of(LensedSources sources, Weighing fit) {
    HaloResiduals residuals = new HaloResiduals(sources, fit);
    Observation shapes = residuals.shapes();
    double sigma = Math.max(1, Smoothing.suggested(shapes.field()));
    int draws = Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, PIXELS_DRAWN / shapes.grid().size()));
    Planes data = map(shapes, sigma, draws);
    // One error serves both, so that a peak's fall from one map to the other is the haloes' doing.
    Planes residual = map(residuals.observation(), sigma, 0);
    double[] snr = residual.first().clone();
    for (int p = 0; p < snr.length; p++) {
      snr[p] /= data.image(Planes.ERROR)[p];
    }
    return new FitMaps(data, residual.with(Planes.SNR, snr), sigma * shapes.grid().pixel());
  }

  private static Planes map(Observation shear, double sigma, int draws) {
    MapSettings settings = new MapSettings(sigma, false, 0);
    return MassMapping.make(METHOD, shear, settings, new Draws(draws, 1), Monitor.SILENT).planes();
  }
}

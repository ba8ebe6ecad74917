package org.lensj.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.lensj.data.Footprints;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.io.fits.LensingFits;
import org.lensj.numerics.Fft2;
import org.lensj.report.Monitor;

/** The κTNG map as COSMOS would see it: the benchmark of Remy et al. 2023. */
final class CosmosSurvey {
  private final Grid grid;
  private final double[] kappa;
  private final double[] weight;

  CosmosSurvey(Path folder) {
    Planes truth = read(folder.resolve("sim_kappatng_kappa_360.fits"));
    grid = Grid.ofPixels(truth.grid().nx(), truth.grid().ny());
    kappa = truth.first();
    double[] mask = read(folder.resolve("mask_cosmos_0.29arcmin_360.fits")).first();
    double[] sigma = read(folder.resolve("noise_cosmos_360.fits")).first();
    weight = new double[grid.size()];
    Arrays.setAll(weight, p -> mask[p] > 0 ? 1 / (sigma[p] * sigma[p]) : 0);
  }

  double[] kappa() {
    return kappa;
  }

  boolean sees(int pixel) {
    return weight[pixel] > 0;
  }

  /** The periodic shear of some κ, with noise, inside the mask. */
  Observation observe(double[] lens, long seed) {
    Fft2 fft = new Fft2(grid.nx(), grid.ny(), grid.nx(), grid.ny());
    double[] g1 = new double[grid.size()];
    double[] g2 = new double[grid.size()];
    fft.filter(
        fft.reader(lens, null),
        (c, column) -> toShear(fft, fft.kx(c), column),
        fft.writer(g1, g2),
        fft.newSpectrum());
    SplittableRandom random = new SplittableRandom(seed);
    for (double[] part : List.of(g1, g2)) {
      Arrays.setAll(
          part, p -> sees(p) ? part[p] + random.nextGaussian() / Math.sqrt(weight[p]) : 0);
    }
    return Observation.of(
        new ShearField(grid, g1, g2, weight, Footprints.ofWeights(grid, weight), Provenance.NONE));
  }

  private static void toShear(Fft2 fft, double kx, double[] column) {
    for (int e = 0; e < fft.boxY(); e++) {
      double angle = 2 * Math.atan2(fft.ky(e), kx);
      double scale = kx == 0 && e == 0 ? 0 : 1 / fft.area();
      double real = column[2 * e];
      column[2 * e] = scale * (Math.cos(angle) * real - Math.sin(angle) * column[2 * e + 1]);
      column[2 * e + 1] = scale * (Math.cos(angle) * column[2 * e + 1] + Math.sin(angle) * real);
    }
  }

  private static Planes read(Path file) {
    return LensingFits.read(file, Monitor.SILENT);
  }
}

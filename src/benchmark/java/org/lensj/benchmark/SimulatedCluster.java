package org.lensj.benchmark;

import java.util.SplittableRandom;
import org.lensj.cosmos.Lens;
import org.lensj.data.Grid;
import org.lensj.sky.Point;

/**
 * A random elliptical cluster with 25 subhaloes, on a field of 128 units. Every part is a cored,
 * truncated isothermal ellipsoid, so none has the round NFW shape that the halo method builds with.
 */
final class SimulatedCluster {
  static final Grid GRID = Grid.centred(128, 128, 1, null);

  private static final int SUBHALOES = 25;
  private static final int SAMPLES = 3;

  private SimulatedCluster() {}

  /** A wider core, as a share of each part's radius, gives more mass at the same central κ. */
  static Lens draw(double core, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double x = 8 * random.nextGaussian();
    double y = 8 * random.nextGaussian();
    double radius = random.nextDouble(6, 14);
    double peak = random.nextDouble(0.36, 0.75);
    Lens cluster = clump(x, y, radius, core, peak, random);
    for (int s = 0; s < SUBHALOES; s++) {
      double mass = Math.min(0.4, 0.008 / Math.pow(random.nextDouble(), 1.1));
      cluster =
          cluster.plus(
              clump(
                  x + 2.5 * radius * random.nextGaussian(),
                  y + 2.5 * radius * random.nextGaussian(),
                  radius * Math.pow(mass, 0.45),
                  core,
                  peak * Math.pow(mass, 0.1),
                  random));
    }
    return cluster;
  }

  /** The mean κ of each pixel, since the least cores are smaller than one. */
  static double[] kappa(Lens lens) {
    double[] kappa = new double[GRID.size()];
    for (int p = 0; p < kappa.length; p++) {
      Point centre = GRID.centre(p);
      for (int j = 0; j < SAMPLES; j++) {
        for (int i = 0; i < SAMPLES; i++) {
          double x = centre.x() + (i + 0.5) / SAMPLES - 0.5;
          double y = centre.y() + (j + 0.5) / SAMPLES - 0.5;
          kappa[p] += lens.at(x, y).kappa() / (SAMPLES * SAMPLES);
        }
      }
    }
    return kappa;
  }

  private static Lens clump(
      double x, double y, double radius, double share, double peak, SplittableRandom random) {
    double core = share * radius;
    double flattening = random.nextDouble(0.05, 0.25);
    double angle = random.nextDouble(Math.PI);
    double e1 = flattening * Math.cos(2 * angle);
    double e2 = flattening * Math.sin(2 * angle);
    return new Ellipsoid(x, y, peak * core, core, e1, e2)
        .plus(new Ellipsoid(x, y, -peak * core, 6 * radius, e1, e2));
  }

  /** The potential b√(core² + rᵀMr), with M = [[1 − e1, −e2], [−e2, 1 + e1]]. */
  private record Ellipsoid(double x0, double y0, double b, double core, double e1, double e2)
      implements Lens {
    @Override
    public Sample at(double x, double y) {
      double u = (1 - e1) * (x - x0) - e2 * (y - y0);
      double v = (1 + e1) * (y - y0) - e2 * (x - x0);
      double squared = core * core + u * (x - x0) + v * (y - y0);
      double scale = b / Math.sqrt(squared);
      double xx = scale * (1 - e1 - u * u / squared);
      double yy = scale * (1 + e1 - v * v / squared);
      return new Sample((xx + yy) / 2, (xx - yy) / 2, scale * (-e2 - u * v / squared));
    }
  }
}

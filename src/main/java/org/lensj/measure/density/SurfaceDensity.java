package org.lensj.measure.density;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.cosmos.NfwHalo;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.mapping.Draws;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.Inversion;
import org.lensj.mapping.MapSettings;
import org.lensj.mapping.MassMapping;
import org.lensj.mapping.Pipeline;
import org.lensj.measure.LensedSources;
import org.lensj.measure.mass.Weighing;
import org.lensj.numerics.Parallel;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;

/**
 * The surface density in M☉/pc²: that of the fitted haloes, plus a method's map of the shear that
 * they leave. The haloes restore what the method cannot see, above all the sheet and the cores.
 */
public final class SurfaceDensity {
  private static final int MODELS = 40;

  /** Within so many pixels of a halo's cusp, a pixel's mean is taken over SUBPIXELS² points. */
  private static final double CUSP = 3;

  private static final int SUBPIXELS = 6;

  private final Weighing fit;
  private final HaloResiduals residuals;
  private final Grid grid;
  private final MapSettings settings;
  private final Monitor quiet;
  private final Estimator prepared;

  /** For a method that smooths by so many pixels. Its prior is that of the whole shear. */
  public SurfaceDensity(
      LensedSources sources, Weighing fit, Estimator method, double sigma, Monitor monitor) {
    this.fit = fit;
    residuals = new HaloResiduals(sources, fit);
    Observation shapes = residuals.shapes();
    grid = shapes.grid();
    settings = new MapSettings(sigma, false, 0);
    quiet = quiet(monitor);
    Inversion inversion = method.prepare(shapes, sigma, quiet);
    prepared = (data, pixels, told) -> inversion;
  }

  /** A map with the plane SIGMA, and with SIGMAERR if there are noise draws. */
  public Planes addedTo(Planes map, Draws draws) {
    Planes left =
        MassMapping.make(prepared, residuals.observation(), settings, draws, quiet).planes();
    double critical = fit.plane().sigmaCrit();
    double[] kappa = Vectors.add(kappa(fit.best()), 1, left.first());
    Planes dense = map.with(Planes.SIGMA, Arrays.stream(kappa).map(k -> k * critical).toArray());
    if (!left.has(Planes.ERROR)) {
      return dense;
    }
    double[] noise = left.image(Planes.ERROR);
    double[] error = haloesVariance();
    Arrays.setAll(error, p -> critical * Math.sqrt(noise[p] * noise[p] + Math.max(0, error[p])));
    return dense.with(Planes.SIGMA_ERROR, error);
  }

  /** As for {@link TotalMass}: the variance of the haloes' κ, less what the method sees of it. */
  private double[] haloesVariance() {
    List<List<NfwHalo>> models = HaloResiduals.models(fit, MODELS);
    double[] best = kappa(fit.best());
    double[] variance = new double[grid.size()];
    double[][] terms = new double[Parallel.threads()][];
    for (int done = 0; done < models.size(); done += terms.length) {
      List<List<NfwHalo>> some = models.subList(done, Math.min(done + terms.length, models.size()));
      Parallel.forEach(some.size(), k -> terms[k] = unseen(some.get(k), best));
      for (int k = 0; k < some.size(); k++) {
        Vectors.add(variance, 1.0 / models.size(), terms[k]);
      }
      quiet.checkCancelled();
      quiet.progress("", (double) (done + some.size()) / models.size());
    }
    return variance;
  }

  private double[] unseen(List<NfwHalo> model, double[] best) {
    double[] change = Vectors.add(kappa(model), -1, best);
    double[] seen =
        new Pipeline(prepared, residuals.observation(model), settings, quiet).estimate().kappa();
    Arrays.setAll(change, p -> change[p] * change[p] - seen[p] * seen[p]);
    return change;
  }

  /** The haloes' mean κ in each pixel. Smoothing it would move mass out of every core. */
  private double[] kappa(List<NfwHalo> haloes) {
    double[] kappa = new double[grid.size()];
    for (NfwHalo halo : haloes) {
      for (int p = 0; p < kappa.length; p++) {
        kappa[p] += inPixel(halo, grid.centre(p).x() - halo.x(), grid.centre(p).y() - halo.y());
      }
    }
    return kappa;
  }

  private double inPixel(NfwHalo halo, double dx, double dy) {
    double radius = Math.sqrt(dx * dx + dy * dy);
    if (radius > CUSP * grid.pixel()) {
      return halo.kappa(radius);
    }
    double[] offsets =
        IntStream.range(0, SUBPIXELS)
            .mapToDouble(k -> ((k + 0.5) / SUBPIXELS - 0.5) * grid.pixel())
            .toArray();
    double sum = 0;
    for (double x : offsets) {
      for (double y : offsets) {
        sum += halo.kappa(Math.hypot(dx + x, dy + y));
      }
    }
    return sum / (SUBPIXELS * SUBPIXELS);
  }

  /** The method has said what it has to say about these data, for the map of κ. */
  private static Monitor quiet(Monitor monitor) {
    return new Monitor() {
      @Override
      public void progress(String stage, double fraction) {
        monitor.progress("Surface density", fraction);
      }

      @Override
      public boolean cancelled() {
        return monitor.cancelled();
      }
    };
  }
}

package org.lensj.mapping;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.numerics.Fft2;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;

/** The power spectrum of the maps that an estimator makes of unit white noise. KS93's is 1. */
public final class NoisePower {
  private NoisePower() {}

  /**
   * The mean power in rings of k, in cycles across the cropped field, from 0 up to its Nyquist
   * limit.
   *
   * @param crop pixels left out along each edge, whose hot spots would leak into low k
   */
  public static double[] of(Estimator estimator, int size, int crop, Draws draws, Monitor monitor) {
    Grid grid = Grid.ofPixels(size, size);
    double[] ones = Vectors.shift(new double[grid.size()], 1);
    boolean[] footprint = new boolean[grid.size()];
    Arrays.fill(footprint, true);
    Observation blank =
        Observation.of(
            new ShearField(
                grid,
                new double[grid.size()],
                new double[grid.size()],
                ones,
                footprint,
                Provenance.NONE));
    BlankSkies skies = new BlankSkies(blank, draws.seed(), false);
    Pipeline pipeline = new Pipeline(estimator, skies.draw(0), MapSettings.PLAIN, monitor);
    int side = size - 2 * crop;
    Fft2 fft = new Fft2(side, side, side, side);
    double[] power = new double[side / 2 + 1];
    Draws.inOrder(
        draws.count(),
        index -> rings(fft, cropped(pipeline.map(skies.draw(index)), size, crop)),
        rings -> Vectors.add(power, 1.0 / draws.count(), rings),
        "Noise power",
        monitor);
    return power;
  }

  private static double[] cropped(double[] image, int size, int crop) {
    int side = size - 2 * crop;
    return IntStream.range(0, side * side)
        .mapToDouble(p -> image[(crop + p / side) * size + crop + p % side])
        .toArray();
  }

  private static double[] rings(Fft2 fft, double[] image) {
    double[][] spectrum = fft.newSpectrum();
    fft.forward(image, null, spectrum);
    double[] power = new double[fft.boxX() / 2 + 1];
    int[] modes = new int[power.length];
    for (int c = 0; c < fft.columns(); c++) {
      for (int e = 0; e < fft.boxY(); e++) {
        int ring =
            (int) Math.round(fft.boxX() * Math.sqrt(fft.kx(c) * fft.kx(c) + fft.ky(e) * fft.ky(e)));
        if (ring < power.length) {
          power[ring] +=
              spectrum[c][2 * e] * spectrum[c][2 * e]
                  + spectrum[c][2 * e + 1] * spectrum[c][2 * e + 1];
          modes[ring]++;
        }
      }
    }
    Arrays.setAll(power, ring -> power[ring] / (modes[ring] * fft.area()));
    return power;
  }
}

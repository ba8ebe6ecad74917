package org.lensj.mapping.model;

import java.util.stream.IntStream;
import org.lensj.cosmos.ShearOperator;
import org.lensj.data.Grid;
import org.lensj.data.ShearField;
import org.lensj.numerics.Fft2;
import org.lensj.numerics.Vectors;

/**
 * The data's own spectrum in rings of wavenumber, from which priors are set. Power is in units of
 * the noise power 1/w̄ that the weights declare.
 *
 * @param k each ring's mean wavenumber, in cycles a pixel
 * @param modes how many modes each holds
 * @param e the mean power of its E modes
 * @param b the mean power of its B modes
 */
public record ShearPower(double[] k, double[] modes, double[] e, double[] b) {
  static ShearPower of(ShearField field) {
    Grid grid = field.grid();
    Fft2 fft = new Fft2(grid.nx(), grid.ny(), Fft2.fastSize(grid.nx()), Fft2.fastSize(grid.ny()));
    double[][] spectrum = fft.newSpectrum();
    fft.forward(
        weightedAboutMean(field.g1(), field.weight()),
        weightedAboutMean(field.g2(), field.weight()),
        spectrum);
    int side = Math.max(fft.boxX(), fft.boxY());
    ShearPower sums =
        new ShearPower(
            new double[side / 2], new double[side / 2], new double[side / 2], new double[side / 2]);
    for (int c = 0; c < fft.columns(); c++) {
      double[] opposite = spectrum[fft.oppositeColumn(c)];
      for (int entry = 0; entry < fft.boxY(); entry++) {
        double kx = fft.kx(c);
        double ky = fft.ky(entry);
        double k2 = kx * kx + ky * ky;
        int ring = (int) Math.round(Math.sqrt(k2) * side) - 1;
        if (ring < 0 || ring >= side / 2) {
          continue;
        }
        // The transforms of the real images γ1 and γ2, turned by twice the wave's angle.
        int mirror = 2 * fft.oppositeEntry(entry);
        double re1 = (spectrum[c][2 * entry] + opposite[mirror]) / 2;
        double im1 = (spectrum[c][2 * entry + 1] - opposite[mirror + 1]) / 2;
        double re2 = (spectrum[c][2 * entry + 1] + opposite[mirror + 1]) / 2;
        double im2 = (opposite[mirror] - spectrum[c][2 * entry]) / 2;
        double cos = ShearOperator.real(kx, ky);
        double sin = ShearOperator.imaginary(kx, ky);
        sums.k[ring] += Math.sqrt(k2);
        sums.modes[ring]++;
        sums.e[ring] += squared(cos * re1 + sin * re2, cos * im1 + sin * im2);
        sums.b[ring] += squared(cos * re2 - sin * re1, cos * im2 - sin * im1);
      }
    }
    double totalWeight = field.meanWeight() * field.footprintSize();
    for (int ring = 0; ring < side / 2; ring++) {
      sums.k[ring] /= sums.modes[ring];
      sums.e[ring] /= sums.modes[ring] * totalWeight;
      sums.b[ring] /= sums.modes[ring] * totalWeight;
    }
    return sums;
  }

  /**
   * The most power in any ring. E and B count alike, so that turning the shapes keeps the prior.
   */
  double peak() {
    return IntStream.range(0, k.length).mapToDouble(ring -> e[ring] + b[ring]).max().orElseThrow();
  }

  /** w(γ − γ̄), with γ̄ the weighted mean. */
  public static double[] weightedAboutMean(double[] shear, double[] weight) {
    double mean = Vectors.weightedMean(shear, weight);
    double[] weighted = new double[shear.length];
    for (int p = 0; p < weighted.length; p++) {
      weighted[p] = weight[p] * (shear[p] - mean);
    }
    return weighted;
  }

  private static double squared(double real, double imaginary) {
    return real * real + imaginary * imaginary;
  }
}

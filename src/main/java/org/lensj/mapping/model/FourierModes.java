package org.lensj.mapping.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lensj.cosmos.ShearOperator;
import org.lensj.numerics.Fft2;

/**
 * The Fourier modes of a real κ on a padded box, each scaled by its prior amplitude. A vector holds
 * the real and imaginary parts for half of the wavenumbers; the other half are their conjugates.
 */
final class FourierModes {
  private final Fft2 fft;

  /** For each column with kx ≥ 0, the entries that have any prior power. */
  private final int[][] entries;

  private final int[] firstOfColumn;
  private final double[] amplitude;

  /** The amplitude times the shear operator D. */
  private final double[] toShear;

  FourierModes(Fft2 fft, Prior.Spectrum prior) {
    this.fft = fft;
    // The Nyquist lines are left out: a real wave there has no one direction.
    int columns = (int) IntStream.range(0, fft.columns()).filter(c -> fft.kx(c) >= 0).count();
    entries = new int[columns][];
    firstOfColumn = new int[columns + 1];
    for (int c = 0; c < columns; c++) {
      double kx = fft.kx(c);
      entries[c] =
          IntStream.range(0, fft.boxY())
              .filter(
                  e ->
                      fft.ky(e) > (kx > 0 ? -0.5 : 0)
                          && kx * kx + fft.ky(e) * fft.ky(e) <= prior.limit() * prior.limit())
              .toArray();
      firstOfColumn[c + 1] = firstOfColumn[c] + 2 * entries[c].length;
    }
    amplitude = new double[firstOfColumn[columns]];
    toShear = new double[amplitude.length];
    for (int c = 0, m = 0; c < columns; c++) {
      for (int entry : entries[c]) {
        double kx = fft.kx(c);
        double ky = fft.ky(entry);
        double k2 = kx * kx + ky * ky;
        amplitude[m] = Math.sqrt(prior.power().applyAsDouble(Math.sqrt(k2)) / (2 * fft.area()));
        toShear[m] = amplitude[m] * ShearOperator.real(kx, ky);
        toShear[m + 1] = amplitude[m] * ShearOperator.imaginary(kx, ky);
        m += 2;
      }
    }
  }

  int length() {
    return amplitude.length;
  }

  /** The prior power of the mode that has this place in a vector. */
  double power(int index) {
    double value = amplitude[index & ~1];
    return 2 * fft.area() * value * value;
  }

  void kappaSpectrum(double[] vector, double[][] spectrum) {
    spread(vector, amplitude, spectrum);
  }

  void shearSpectrum(double[] vector, double[][] spectrum) {
    spread(vector, toShear, spectrum);
  }

  /** The adjoint of {@link #shearSpectrum}. */
  void project(double[][] spectrum, double[] vector) {
    for (int c = 0; c < entries.length; c++) {
      double[] column = spectrum[c];
      double[] opposite = spectrum[fft.oppositeColumn(c)];
      int m = firstOfColumn[c];
      for (int entry : entries[c]) {
        int at = 2 * entry;
        int mirror = 2 * fft.oppositeEntry(entry);
        vector[m] =
            toShear[m] * (column[at] + opposite[mirror])
                + toShear[m + 1] * (column[at + 1] + opposite[mirror + 1]);
        vector[m + 1] =
            toShear[m] * (column[at + 1] - opposite[mirror + 1])
                - toShear[m + 1] * (column[at] - opposite[mirror]);
        m += 2;
      }
    }
  }

  private void spread(double[] vector, double[] factor, double[][] spectrum) {
    for (int c = 0; c < entries.length; c++) {
      double[] column = spectrum[c];
      double[] opposite = spectrum[fft.oppositeColumn(c)];
      Arrays.fill(column, 0);
      Arrays.fill(opposite, 0);
      int m = firstOfColumn[c];
      for (int entry : entries[c]) {
        int mirror = 2 * fft.oppositeEntry(entry);
        column[2 * entry] = factor[m] * vector[m] - factor[m + 1] * vector[m + 1];
        column[2 * entry + 1] = factor[m + 1] * vector[m] + factor[m] * vector[m + 1];
        opposite[mirror] = factor[m] * vector[m] + factor[m + 1] * vector[m + 1];
        opposite[mirror + 1] = factor[m + 1] * vector[m] - factor[m] * vector[m + 1];
        m += 2;
      }
    }
    if (fft.columns() == fft.boxX()) {
      Arrays.fill(spectrum[entries.length], 0);
    }
  }
}

package org.lensj.mapping.halo;

import java.util.function.DoubleBinaryOperator;
import org.lensj.numerics.Fft2;
import org.lensj.numerics.Parallel;
import org.lensj.numerics.Scratch;
import org.lensj.numerics.Vectors;

/**
 * Orthonormal Hartley transforms of real images in a zero-padded box. A spectrum is one real array,
 * in which every even filter is a plain product, and one complex FFT carries two images.
 */
final class Hartley {
  private final int nx;
  private final int ny;
  private final Fft2 fft;
  private final Scratch<double[][]> buffers;

  /** Transforms of an nx × ny image in the corner of the box. */
  Hartley(int nx, int ny, int boxX, int boxY) {
    this.nx = nx;
    this.ny = ny;
    fft = new Fft2(nx, ny, boxX, boxY);
    buffers = new Scratch<>(fft::newSpectrum);
  }

  /** The same box, for images that fill it. */
  Hartley whole() {
    return new Hartley(fft.boxX(), fft.boxY(), fft.boxX(), fft.boxY());
  }

  int nx() {
    return nx;
  }

  int ny() {
    return ny;
  }

  int modes() {
    return fft.boxX() * fft.boxY();
  }

  /** A filter from its value at (kx, ky), in cycles a pixel. */
  double[] filter(DoubleBinaryOperator value) {
    int rows = fft.boxY();
    double[] filter = new double[modes()];
    Parallel.forEach(
        fft.boxX(),
        c -> {
          for (int e = 0; e < rows; e++) {
            filter[c * rows + e] = value.applyAsDouble(fft.kx(c), fft.ky(e));
          }
        });
    return filter;
  }

  /** The filter that convolves with an even image of the whole box, centred on its first pixel. */
  double[] convolution(double[] kernel) {
    return Vectors.times(Math.sqrt(modes()), spectrum(kernel));
  }

  double[] spectrum(double[] image) {
    return spectra(image, new double[image.length])[0];
  }

  double[] image(double[] spectrum) {
    return images(spectrum, new double[spectrum.length])[0];
  }

  /** The spectra of two images. */
  double[][] spectra(double[] first, double[] second) {
    double[][] both = new double[2][modes()];
    return buffers.with(
        buffer -> {
          fft.forward(first, second, buffer);
          Parallel.forEach(fft.boxX(), c -> unpack(buffer, c, both[0], both[1]));
          return both;
        });
  }

  /** The images of two spectra. */
  double[][] images(double[] first, double[] second) {
    double[][] both = new double[2][nx * ny];
    return buffers.with(
        buffer -> {
          Parallel.forEach(fft.boxX(), c -> pack(first, second, c, buffer[c]));
          fft.inverse(buffer, both[0], both[1]);
          return both;
        });
  }

  /** The images of one spectrum under each of several filters. */
  double[][] filtered(double[] spectrum, double[][] filters) {
    double[][] all = new double[filters.length][];
    for (int f = 0; f < filters.length; f += 2) {
      int next = Math.min(f + 1, filters.length - 1);
      double[][] both = images(product(spectrum, filters[f]), product(spectrum, filters[next]));
      all[f] = both[0];
      all[next] = both[1];
    }
    return all;
  }

  /** The adjoint of {@link #filtered}: the summed spectrum of images, each under its filter. */
  double[] combined(double[][] images, double[][] filters) {
    double[] sum = new double[modes()];
    for (int f = 0; f < images.length; f += 2) {
      int count = Math.min(2, images.length - f);
      double[][] both = spectra(images[f], count == 2 ? images[f + 1] : new double[nx * ny]);
      for (int n = 0; n < count; n++) {
        double[] filter = filters[f + n];
        double[] spectrum = both[n];
        for (int m = 0; m < sum.length; m++) {
          sum[m] += filter[m] * spectrum[m];
        }
      }
    }
    return sum;
  }

  static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  /** The transform of a + ib is even(A) + odd(B) + i(even(B) − odd(A)). */
  private void pack(double[] a, double[] b, int c, double[] column) {
    int rows = fft.boxY();
    int opposite = fft.oppositeColumn(c) * rows;
    double half = 0.5 / Math.sqrt(modes());
    for (int e = 0, m = c * rows; e < rows; e++, m++) {
      int mirror = opposite + fft.oppositeEntry(e);
      column[2 * e] = half * (a[m] + a[mirror] + b[m] - b[mirror]);
      column[2 * e + 1] = half * (b[m] + b[mirror] - a[m] + a[mirror]);
    }
  }

  private void unpack(double[][] buffer, int c, double[] a, double[] b) {
    int rows = fft.boxY();
    double[] column = buffer[c];
    double[] opposite = buffer[fft.oppositeColumn(c)];
    double half = 0.5 / Math.sqrt(modes());
    for (int e = 0, m = c * rows; e < rows; e++, m++) {
      int mirror = 2 * fft.oppositeEntry(e);
      a[m] = half * (column[2 * e] + opposite[mirror] - column[2 * e + 1] + opposite[mirror + 1]);
      b[m] = half * (column[2 * e + 1] + opposite[mirror + 1] + column[2 * e] - opposite[mirror]);
    }
  }
}

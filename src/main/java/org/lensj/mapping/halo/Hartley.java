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

  /** The filter that changes nothing. */
  private final double[] ones;

  /** Transforms of an nx × ny image in the corner of the box. */
  Hartley(int nx, int ny, int boxX, int boxY) {
    this.nx = nx;
    this.ny = ny;
    fft = new Fft2(nx, ny, boxX, boxY);
    buffers = new Scratch<>(fft::newSpectrum);
    ones = Vectors.shift(new double[boxX * boxY], 1);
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
    return combined(new double[][] {image}, new double[][] {ones});
  }

  double[] image(double[] spectrum) {
    return filtered(spectrum, new double[][] {ones})[0];
  }

  /** The images of one spectrum under each of several filters. */
  double[][] filtered(double[] spectrum, double[][] filters) {
    double[][] images = new double[filters.length][nx * ny];
    return buffers.with(
        buffer -> {
          for (int f = 0; f < filters.length; f += 2) {
            boolean pair = f + 1 < filters.length;
            pack(spectrum, filters[f], filters[pair ? f + 1 : f], buffer);
            fft.inverse(buffer, images[f], pair ? images[f + 1] : null);
          }
          return images;
        });
  }

  /** The adjoint of {@link #filtered}: the summed spectrum of images, each under its filter. */
  double[] combined(double[][] images, double[][] filters) {
    double[] sum = new double[modes()];
    return buffers.with(
        buffer -> {
          for (int f = 0; f < images.length; f += 2) {
            boolean pair = f + 1 < images.length;
            fft.forward(images[f], pair ? images[f + 1] : null, buffer);
            unpack(buffer, filters[f], filters[pair ? f + 1 : f], sum);
          }
          return sum;
        });
  }

  /**
   * Adds to a sum what {@link #combined} makes of the two {@link #filtered} images, with a change
   * to each row between them. A row holds the two images interleaved.
   */
  double[] throughImages(double[] spectrum, double[][] filters, Fft2.Line change, double[] sum) {
    return buffers.with(
        buffer -> {
          pack(spectrum, filters[0], filters[1], buffer);
          fft.throughImage(buffer, change);
          unpack(buffer, filters[0], filters[1], sum);
          return sum;
        });
  }

  static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  /** The transform of a + ib is even(A) + odd(B) + i(even(B) − odd(A)). */
  private void pack(double[] spectrum, double[] first, double[] second, double[][] buffer) {
    int rows = fft.boxY();
    double half = 0.5 / Math.sqrt(modes());
    Parallel.forEach(
        fft.boxX(),
        c -> {
          double[] column = buffer[c];
          int opposite = fft.oppositeColumn(c) * rows;
          for (int e = 0, m = c * rows; e < rows; e++, m++) {
            int mirror = opposite + fft.oppositeEntry(e);
            double here = half * spectrum[m];
            double there = half * spectrum[mirror];
            column[2 * e] =
                here * (first[m] + second[m]) + there * (first[mirror] - second[mirror]);
            column[2 * e + 1] =
                here * (second[m] - first[m]) + there * (first[mirror] + second[mirror]);
          }
        });
  }

  private void unpack(double[][] buffer, double[] first, double[] second, double[] sum) {
    int rows = fft.boxY();
    double half = 0.5 / Math.sqrt(modes());
    Parallel.forEach(
        fft.boxX(),
        c -> {
          double[] column = buffer[c];
          double[] opposite = buffer[fft.oppositeColumn(c)];
          for (int e = 0, m = c * rows; e < rows; e++, m++) {
            int mirror = 2 * fft.oppositeEntry(e);
            double a = column[2 * e] + opposite[mirror] - column[2 * e + 1] + opposite[mirror + 1];
            double b = column[2 * e + 1] + opposite[mirror + 1] + column[2 * e] - opposite[mirror];
            sum[m] += half * (first[m] * a + second[m] * b);
          }
        });
  }
}

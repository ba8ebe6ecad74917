package org.lensj.numerics;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * JTransforms' unscaled complex transform of one line. It is over twice as fast for a power of two
 * as for other lengths, so a length of 3·2ⁿ is handed to it as three such thirds.
 */
final class LineFft {
  private static final double SINE = Math.sqrt(3) / 2;
  private static final ThreadLocal<double[][]> THIRDS =
      ThreadLocal.withInitial(() -> new double[3][0]);

  private final DoubleFFT_1D fft;

  /** For each place m in a third, e^(−2πim/n) and then its square; empty for other lengths. */
  private final double[] twiddles;

  LineFft(int n) {
    boolean split = n % 3 == 0 && Integer.bitCount(n / 3) == 1;
    fft = new DoubleFFT_1D(split ? n / 3 : n);
    twiddles = new double[split ? 4 * n / 3 : 0];
    for (int at = 0; at < twiddles.length; at += 2) {
      double angle = -2 * Math.PI * (at >> 2) * (at % 4 == 0 ? 1 : 2) / n;
      twiddles[at] = Math.cos(angle);
      twiddles[at + 1] = Math.sin(angle);
    }
  }

  /** The least length of at least n that is quick. */
  static int quickLength(double n) {
    int power = 2;
    while (power < n) {
      power *= 2;
    }
    return power >= 8 && power / 4 * 3 >= n ? power / 4 * 3 : power;
  }

  void forward(double[] line) {
    if (twiddles.length == 0) {
      fft.complexForward(line);
    } else {
      inThirds(line, true);
    }
  }

  void inverse(double[] line) {
    if (twiddles.length == 0) {
      fft.complexInverse(line, false);
    } else {
      inThirds(line, false);
    }
  }

  private void inThirds(double[] line, boolean forward) {
    int size = twiddles.length / 2;
    double[][] thirds = THIRDS.get();
    if (thirds[0].length < size) {
      Arrays.setAll(thirds, r -> new double[size]);
    }
    double[] zero = thirds[0];
    double[] one = thirds[1];
    double[] two = thirds[2];
    split(line, forward ? 1 : -1, zero, one, two);
    for (double[] third : thirds) {
      if (forward) {
        fft.complexForward(third);
      } else {
        fft.complexInverse(third, false);
      }
    }
    for (int m = 0, at = 0; m < size; m += 2, at += 6) {
      line[at] = zero[m];
      line[at + 1] = zero[m + 1];
      line[at + 2] = one[m];
      line[at + 3] = one[m + 1];
      line[at + 4] = two[m];
      line[at + 5] = two[m + 1];
    }
  }

  /** The three short lines whose transforms are the entries 3k, 3k + 1 and 3k + 2. */
  private void split(double[] line, double sign, double[] zero, double[] one, double[] two) {
    int size = twiddles.length / 2;
    for (int m = 0; m < size; m += 2) {
      double sumRe = line[m + size] + line[m + 2 * size];
      double sumIm = line[m + size + 1] + line[m + 2 * size + 1];
      double turnRe = sign * SINE * (line[m + size + 1] - line[m + 2 * size + 1]);
      double turnIm = sign * SINE * (line[m + 2 * size] - line[m + size]);
      double restRe = line[m] - 0.5 * sumRe;
      double restIm = line[m + 1] - 0.5 * sumIm;
      zero[m] = line[m] + sumRe;
      zero[m + 1] = line[m + 1] + sumIm;
      multiply(
          restRe + turnRe, restIm + turnIm, twiddles[2 * m], sign * twiddles[2 * m + 1], one, m);
      multiply(
          restRe - turnRe,
          restIm - turnIm,
          twiddles[2 * m + 2],
          sign * twiddles[2 * m + 3],
          two,
          m);
    }
  }

  private static void multiply(double re, double im, double cos, double sin, double[] out, int at) {
    out[at] = re * cos - im * sin;
    out[at + 1] = re * sin + im * cos;
  }
}

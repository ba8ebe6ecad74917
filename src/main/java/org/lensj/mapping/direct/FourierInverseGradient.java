package org.lensj.mapping.direct;

import org.lensj.data.Observation;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.FilledInversion;
import org.lensj.mapping.Inversion;
import org.lensj.mapping.model.DenseShear;
import org.lensj.mapping.model.GapFilling;
import org.lensj.numerics.Fft2;
import org.lensj.numerics.Scratch;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;

/**
 * The paper's exact inverse gradient. Closing each line of differences with minus its sum makes
 * them periodic; then κ̂ = (kx²/k²) ûx/(e^(ikx) − 1) + (ky²/k²) ûy/(e^(iky) − 1).
 */
public record FourierInverseGradient() implements Estimator {
  @Override
  public Inversion prepare(Observation data, double smoothing, Monitor monitor) {
    int nx = data.grid().nx();
    int ny = data.grid().ny();
    GapFilling gaps = new GapFilling(data.field(), smoothing, monitor);
    Fft2 fft = new Fft2(nx, ny, nx, ny);
    double[][] alongX = weightedInverse(nx);
    double[][] alongY = weightedInverse(ny);
    Scratch<double[][]> spectra = new Scratch<>(fft::newSpectrum);
    return new FilledInversion(
        gaps,
        shear ->
            spectra.with(
                spectrum -> {
                  double[] kappa = new double[nx * ny];
                  // With ux + i uy in one transform, the real part of (a − ib)(ux + i uy) is a ux +
                  // b
                  // uy.
                  fft.filter(
                      closedGradient(shear, fft),
                      (c, column) -> {
                        for (int e = 0; e < ny; e++) {
                          double k2 = alongX[c][2] + alongY[e][2];
                          double scale = k2 > 0 ? 1 / (k2 * fft.area()) : 0;
                          double real = scale * (alongX[c][0] + alongY[e][1]);
                          double imaginary = scale * (alongX[c][1] - alongY[e][0]);
                          Vectors.multiplyComplex(column, 2 * e, real, imaginary);
                        }
                      },
                      fft.writer(kappa, null),
                      spectrum);
                  return kappa;
                }));
  }

  @Override
  public double workingPlanes() {
    return GapFilling.WORKING_PLANES;
  }

  /** For each wavenumber, the real and imaginary parts of k²/(e^(2πik) − 1), then k². */
  private static double[][] weightedInverse(int n) {
    double[][] factors = new double[n][3];
    for (int i = 1; i < n; i++) {
      double k = Fft2.frequency(i, n);
      factors[i] = new double[] {-k * k / 2, -k * k / (2 * Math.tan(Math.PI * k)), k * k};
    }
    return factors;
  }

  private static Fft2.Line closedGradient(DenseShear shear, Fft2 fft) {
    int nx = fft.boxX();
    int ny = fft.boxY();
    double[] ux = new double[nx * ny];
    double[] uy = new double[nx * ny];
    double[] line = new double[nx];
    double[] closing = new double[nx];
    for (int j = 0; j < ny; j++) {
      KappaGradient.alongX(shear, nx, j, line);
      for (int i = 0; i < nx - 1; i++) {
        line[nx - 1] -= line[i];
      }
      System.arraycopy(line, 0, ux, j * nx, nx);
      KappaGradient.alongY(shear, nx, j, line);
      Vectors.add(closing, -1, line);
      System.arraycopy(j < ny - 1 ? line : closing, 0, uy, j * nx, nx);
    }
    return fft.reader(ux, uy);
  }
}

package org.lensj.estimator;

import java.util.stream.IntStream;
import org.lensj.catalog.Observation;
import org.lensj.numerics.Fft2;
import org.lensj.numerics.Scratch;
import org.lensj.report.Monitor;

/**
 * Kaiser &amp; Squires 1993: κ̂ = conj(D) γ̂ with D = (kx + i ky)²/k². It takes the shear as zero
 * wherever it is unknown, which is the bias that the other methods cure.
 *
 * @param padding the box's side over the grid's; 1 is periodic
 */
public record KaiserSquires(double padding) implements Estimator {
  @Override
  public PairedInversion prepare(Observation data, double smoothing, Monitor monitor) {
    int nx = data.grid().nx();
    int ny = data.grid().ny();
    Fft2 fft = new Fft2(nx, ny, box(nx), box(ny));
    double[] gains = Depth.gains(data.field());
    double[] ky = IntStream.range(0, fft.boxY()).mapToDouble(fft::ky).toArray();
    Scratch<double[][]> spectra = new Scratch<>(fft::newSpectrum);
    return shear ->
        spectra.with(
            spectrum -> {
              double[] g1 = shear.field().g1();
              double[] g2 = shear.field().g2();
              Modes modes = new Modes(new double[nx * ny], new double[nx * ny]);
              fft.filter(
                  (j, row) -> {
                    for (int i = 0, p = j * nx; i < nx; i++, p++) {
                      row[2 * i] = gains[p] * g1[p];
                      row[2 * i + 1] = gains[p] * g2[p];
                    }
                  },
                  (c, column) -> invert(column, fft.kx(c), ky, fft.area()),
                  fft.writer(modes.e(), modes.b()),
                  spectrum);
              return modes;
            });
  }

  @Override
  public double workingPlanes() {
    return 8 + 2 * padding * padding;
  }

  private int box(int side) {
    return padding == 1 ? side : Fft2.fastSize(padding * side);
  }

  private static void invert(double[] column, double kx, double[] ky, double area) {
    for (int e = 0; e < ky.length; e++) {
      double k2 = kx * kx + ky[e] * ky[e];
      double scale = k2 > 0 ? 1 / (k2 * area) : 0;
      double d1 = scale * (kx * kx - ky[e] * ky[e]);
      // On a Nyquist line the sign of kx·ky is undefined, and keeping it would mix E with B.
      double d2 = kx == -0.5 || ky[e] == -0.5 ? 0 : scale * 2 * kx * ky[e];
      double real = column[2 * e];
      column[2 * e] = d1 * real + d2 * column[2 * e + 1];
      column[2 * e + 1] = d1 * column[2 * e + 1] - d2 * real;
    }
  }
}

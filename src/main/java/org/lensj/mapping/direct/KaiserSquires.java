package org.lensj.mapping.direct;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.cosmos.ShearOperator;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.Inversion;
import org.lensj.mapping.Modes;
import org.lensj.mapping.PairedInversion;
import org.lensj.mapping.model.Depth;
import org.lensj.numerics.Fft2;
import org.lensj.numerics.Parallel;
import org.lensj.numerics.Scratch;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;

/**
 * Kaiser &amp; Squires 1993: κ̂ = conj(D) γ̂ with D the {@link ShearOperator}. It takes the shear
 * as zero wherever it is unknown, which is the bias that the other methods cure.
 *
 * @param padding the box's side over the grid's; 1 is periodic
 */
public record KaiserSquires(double padding) implements Estimator {
  /**
   * The kernel's square falls as r⁻⁴, so copies of the field so many σ away add under 1% to the
   * noise.
   */
  private static final double NOISE_MARGIN = 10;

  @Override
  public PairedInversion prepare(Observation data, double smoothing, Monitor monitor) {
    int nx = data.grid().nx();
    int ny = data.grid().ny();
    double[] gains = Depth.even(data.field()) ? null : Depth.gains(data.field());
    PairedInversion exact = transform(new Fft2(nx, ny, box(nx), box(ny)), data.grid(), gains);
    return new PairedInversion() {
      @Override
      public Modes modes(Observation shear) {
        return exact.modes(shear);
      }

      @Override
      public Inversion forNoise(double sigma) {
        double margin = NOISE_MARGIN * Math.max(sigma, 1);
        return transform(
            new Fft2(
                nx,
                ny,
                Math.min(box(nx), Fft2.paddedSize(nx + margin)),
                Math.min(box(ny), Fft2.paddedSize(ny + margin))),
            data.grid(),
            gains);
      }
    };
  }

  private static PairedInversion transform(Fft2 fft, Grid grid, double @Nullable [] gains) {
    double[] ky = IntStream.range(0, fft.boxY()).mapToDouble(fft::ky).toArray();
    Scratch<double[][]> spectra = new Scratch<>(fft::newSpectrum);
    return shear ->
        spectra.with(
            spectrum -> {
              Fft2.Line source = fft.reader(shear.field().g1(), shear.field().g2());
              // Clearing a large image takes a tenth of the whole, so each core clears one.
              double[][] maps = new double[2][];
              Parallel.forEach(2, m -> maps[m] = new double[grid.size()]);
              fft.filter(
                  gains == null
                      ? source
                      : (j, row) -> {
                        source.visit(j, row);
                        fft.multiplyRow(j, row, gains);
                      },
                  (c, column) -> invert(column, fft.kx(c), ky, 1.0 / fft.area()),
                  fft.writer(maps[0], maps[1]),
                  spectrum);
              return new Modes(maps[0], maps[1]);
            });
  }

  @Override
  public double workingPlanes() {
    return 6 + 2 * padding * padding;
  }

  private int box(int side) {
    return padding == 1 ? side : Fft2.fastSize(padding * side);
  }

  private static void invert(double[] column, double kx, double[] ky, double scale) {
    // ky and −ky share a division.
    for (int e = 0, opposite = 0; 2 * e <= ky.length; opposite = ky.length - ++e) {
      double d1 = scale * ShearOperator.real(kx, ky[e]);
      double d2 = scale * ShearOperator.imaginary(kx, ky[e]);
      Vectors.multiplyComplex(column, 2 * e, d1, -d2);
      if (opposite != e) {
        Vectors.multiplyComplex(column, 2 * opposite, d1, d2);
      }
    }
  }
}

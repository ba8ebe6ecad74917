package org.lensj.mapping.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.numerics.Fft2;
import org.lensj.numerics.Scratch;
import org.lensj.numerics.Vectors;

/**
 * Square blocks of a grid's pixels. A model with no short waves can be fitted to the blocks' sums,
 * which is the same survey with each galaxy moved to the middle of its block.
 */
final class Blocks {
  /** Fewer blocks along a side would blur the footprint, and save no time worth having. */
  private static final int FEWEST = 24;

  /** The shortest wave, in blocks. */
  private static final double SHORTEST_WAVE = 2.05;

  /** In σ of the smoothing, which must hide where in its block a galaxy lay. */
  private static final double WIDEST = 1.1;

  private final Grid grid;
  private final int side;
  private final Fft2 coarse;
  private final Fft2 fine;
  private final Scratch<double[][]> spectra;

  /** For each ky of the coarse box, the phase that moves a block's middle to its first pixel. */
  private final double[][] phases;

  /**
   * Blocks of a side in pixels, for waves up to a limit in cycles a pixel, in a box whose least
   * side follows from the number of blocks along it.
   */
  Blocks(Grid grid, int side, double limit, DoubleUnaryOperator padded) {
    this.grid = grid;
    this.side = side;
    int nx = count(grid.nx());
    int ny = count(grid.ny());
    coarse =
        new Fft2(
            nx,
            ny,
            Fft2.paddedSize(padded.applyAsDouble(nx)),
            Fft2.paddedSize(padded.applyAsDouble(ny)),
            limit * side);
    // Half a step beyond the last column, so that rounding cannot give the boxes different bands.
    double band = 0.5 * coarse.columns() / (side * coarse.boxX());
    fine =
        side == 1
            ? coarse
            : new Fft2(grid.nx(), grid.ny(), side * coarse.boxX(), side * coarse.boxY(), band);
    spectra = new Scratch<>(fine::newSpectrum);
    phases =
        IntStream.range(0, coarse.boxY())
            .mapToObj(e -> phase(coarse.ky(e)))
            .toArray(double[][]::new);
  }

  /**
   * The side of the largest blocks that hold waves up to a limit, for a map smoothed by σ pixels.
   */
  static int largestSide(Grid grid, double limit, double smoothing) {
    int side = (int) Math.min(1 / (SHORTEST_WAVE * limit), WIDEST * smoothing);
    return Math.max(1, Math.min(side, Math.min(grid.nx(), grid.ny()) / FEWEST));
  }

  /** The transform of an image of blocks. */
  Fft2 fft() {
    return coarse;
  }

  /** Each block's mean of an image of pixels, taken as zero beyond the grid. */
  double[] means(double[] image) {
    if (side == 1) {
      return image;
    }
    int nx = grid.nx();
    double[] means = new double[count(nx) * count(grid.ny())];
    double share = 1.0 / (side * side);
    for (int j = 0; j < grid.ny(); j++) {
      for (int first = 0; first < side; first++) {
        for (int i = first, block = j / side * count(nx); i < nx; i += side, block++) {
          means[block] += share * image[j * nx + i];
        }
      }
    }
    return means;
  }

  /** Writes the waves of a spectrum of blocks, which is destroyed, on every pixel. */
  void toPixels(double[][] spectrum, double[] real, double @Nullable [] imaginary) {
    if (side == 1) {
      coarse.inverse(spectrum, real, imaginary);
      return;
    }
    spectra.with(
        wide -> {
          for (int c = 0; c < wide.length; c++) {
            widen(spectrum[c], phase(coarse.kx(c)), wide[c]);
          }
          fine.inverse(wide, real, imaginary);
          return real;
        });
  }

  private void widen(double[] column, double[] alongX, double[] wide) {
    Arrays.fill(wide, 0);
    for (int e = 0; e < phases.length; e++) {
      int at = 2 * e < phases.length ? 2 * e : 2 * e + wide.length - column.length;
      wide[at] = column[2 * e];
      wide[at + 1] = column[2 * e + 1];
      Vectors.multiplyComplex(wide, at, alongX[0], alongX[1]);
      Vectors.multiplyComplex(wide, at, phases[e][0], phases[e][1]);
    }
  }

  private double[] phase(double k) {
    double angle = -Math.PI * k * (side - 1) / side;
    return new double[] {Math.cos(angle), Math.sin(angle)};
  }

  private int count(int pixels) {
    return (pixels + side - 1) / side;
  }
}

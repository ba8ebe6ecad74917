package org.lensj.measure.aperture;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.measure.Samples;
import org.lensj.numerics.Fft2;
import org.lensj.numerics.Parallel;
import org.lensj.numerics.Vectors;
import org.lensj.report.BadInputException;
import org.lensj.report.Memory;

/**
 * The aperture mass about every pixel, by FFT: Σ w·Q·γT/ρ, with variance Σ w·Q²/ρ².
 *
 * <p>ρ = Σ w·|Q|/∫|Q| d²r is the weight per area that the window really holds, so that masks and
 * uneven depth do not dim the map. Galaxies are laid on a grid finer than the map's, which keeps
 * their positions.
 */
public final class FilterMap {
  /** The grid is refined only up to this many points a side. */
  private static final int FINEST_SIDE = 640;

  /** A window that holds less than this share of the usual weight gives NaN. */
  private static final double LEAST_WEIGHT = 0.01;

  /**
   * So does one with less than this share of the best coverage, as in a corner. It sees the shear
   * from one side only, and takes a neighbour's pull for a peak.
   */
  private static final double LEAST_COVERAGE = 0.45;

  /** Within this many of a stack's pixels, Q is averaged over each pixel. */
  private static final int AVERAGED_PIXELS = 32;

  private final Samples samples;
  private final Window window;
  private final int refinement;
  private final int margin;
  private final double step;
  private final int nx;
  private final int ny;
  private final int reach;
  private final Fft2 fft;

  private FilterMap(Samples samples, Window window) {
    this.samples = samples;
    this.window = window;
    Grid grid = samples.grid();
    int side = Math.max(grid.nx(), grid.ny());
    double wanted = samples.binned() ? 1 : Math.ceil(grid.pixel() / window.detail());
    refinement = Math.max(1, (int) Math.min(wanted, (double) FINEST_SIDE / side));
    margin = refinement / 2 + 1;
    step = grid.pixel() / refinement;
    nx = refinement * (grid.nx() - 1) + 2 * margin + 2;
    ny = refinement * (grid.ny() - 1) + 2 * margin + 2;
    reach =
        window.tail()
            ? Math.max(nx, ny)
            : (int) Math.min(window.extent() / step + 1, Math.max(nx, ny));
    int boxX = Fft2.fastSize(nx + Math.min(reach, nx));
    int boxY = Fft2.fastSize(ny + Math.min(reach, ny));
    Memory.require(
        64.0 * boxX * boxY + 96.0 * nx * ny,
        "A filter map of " + grid.nx() + " x " + grid.ny() + " pixels");
    fft = new Fft2(nx, ny, boxX, boxY);
  }

  /** The E map as KAPPA, with BMODE, ERROR and SNR. */
  public static Planes of(Samples samples, Window window) {
    return new FilterMap(samples, window).planes();
  }

  /** The largest scale that suits the field, for a window that ends at this radius. */
  public static double usualRadius(Samples samples) {
    Grid grid = samples.grid();
    double radius = Math.sqrt(samples.area()) / 4;
    // Beyond 8' a window takes in more of the surroundings than of a cluster.
    radius = grid.sky() == null ? radius : Math.min(radius, 8);
    return Math.max(radius, 6 * grid.pixel());
  }

  private Planes planes() {
    int box = fft.boxX() * fft.boxY();
    double[][] kernels = new double[4][box];
    Parallel.forEach(fft.boxY(), row -> fillKernels(kernels, row));
    // |Q| and Q² share a transform, so they must be of one size whatever the units.
    double peak = Arrays.stream(kernels[2]).max().orElseThrow();
    Arrays.setAll(kernels[3], p -> kernels[3][p] / peak);
    double[][] laid = laidOnGrid();
    double[][] shear = convolve(laid[0], laid[1], kernels[0], kernels[1]);
    double[][] weights = convolve(laid[2], null, kernels[2], kernels[3]);
    double[] covered = convolve(footprint(), null, kernels[2], null)[0];
    double enough = LEAST_COVERAGE * Arrays.stream(covered).max().orElseThrow();
    double total = Arrays.stream(kernels[2]).sum();
    if (!(total > 0)) {
      throw new BadInputException(
          "The window is finer than the pixels. Widen it, or use a finer grid.");
    }
    Grid grid = samples.grid();
    double usual = Arrays.stream(laid[2]).sum() / samples.area();
    double[][] maps = new double[4][grid.size()];
    for (int p = 0; p < grid.size(); p++) {
      int fine = (p / grid.nx() * refinement + margin) * nx + p % grid.nx() * refinement + margin;
      double density = weights[0][fine] / (total * step * step);
      boolean supported =
          samples.field().footprint()[p]
              && density > LEAST_WEIGHT * usual
              && covered[fine] > enough;
      double scale = supported ? 1 / density : Double.NaN;
      maps[0][p] = scale * shear[0][fine];
      maps[1][p] = scale * shear[1][fine];
      maps[2][p] = scale * Math.sqrt(weights[1][fine] * peak);
      maps[3][p] = maps[0][p] / maps[2][p];
    }
    return new Planes(
            Planes.Kind.MAP, grid, Map.of(Planes.KAPPA, maps[0]), samples.field().provenance())
        .with(Planes.BMODE, maps[1])
        .with(Planes.ERROR, maps[2])
        .with(Planes.SNR, maps[3]);
  }

  /** One row of −Q·conj(z)²/|z|² in two parts, of |Q| within the extent, and of Q². */
  private void fillKernels(double[][] kernels, int row) {
    int j = offset(row, fft.boxY());
    for (int column = 0; column < fft.boxX() && Math.abs(j) <= reach; column++) {
      int i = offset(column, fft.boxX());
      if (Math.abs(i) > reach) {
        continue;
      }
      int parts = samples.binned() && Math.max(Math.abs(i), Math.abs(j)) <= AVERAGED_PIXELS ? 4 : 1;
      int at = row * fft.boxX() + column;
      for (int b = 0; b < parts; b++) {
        for (int a = 0; a < parts; a++) {
          double x = step * (i + (a + 0.5) / parts - 0.5);
          double y = step * (j + (b + 0.5) / parts - 0.5);
          double squared = x * x + y * y;
          if (squared > 0) {
            double q = window.q().applyAsDouble(Math.sqrt(squared)) / (parts * parts);
            kernels[0][at] -= q * (x * x - y * y) / squared;
            kernels[1][at] += q * 2 * x * y / squared;
            kernels[2][at] += squared <= window.extent() * window.extent() ? Math.abs(q) : 0;
          }
        }
      }
      kernels[3][at] = kernels[0][at] * kernels[0][at] + kernels[1][at] * kernels[1][at];
    }
  }

  private static int offset(int index, int box) {
    return 2 * index < box ? index : index - box;
  }

  /** w·γ1, w·γ2 and w, each shared among the four nearest points. */
  private double[][] laidOnGrid() {
    Galaxies points = samples.points();
    double[][] laid = new double[3][nx * ny];
    for (int g = 0; g < points.count(); g++) {
      double column = samples.grid().column(points.x()[g]) * refinement + margin;
      double row = samples.grid().row(points.y()[g]) * refinement + margin;
      for (int j = (int) row; j <= (int) row + 1; j++) {
        for (int i = (int) column; i <= (int) column + 1; i++) {
          double weight = points.weight()[g] * (1 - Math.abs(column - i)) * (1 - Math.abs(row - j));
          laid[0][j * nx + i] += weight * points.e1()[g];
          laid[1][j * nx + i] += weight * points.e2()[g];
          laid[2][j * nx + i] += weight;
        }
      }
    }
    return laid;
  }

  private double[] footprint() {
    Grid grid = samples.grid();
    double[] inside = new double[nx * ny];
    for (int j = 0; j < ny; j++) {
      for (int i = 0; i < nx; i++) {
        boolean seen =
            samples.covers(grid.x0() + (i - margin) * step, grid.y0() + (j - margin) * step);
        inside[j * nx + i] = seen ? 1 : 0;
      }
    }
    return inside;
  }

  private double[][] convolve(
      double[] real,
      double @Nullable [] imaginary,
      double[] kernelReal,
      double @Nullable [] kernelImaginary) {
    double[][] transfer = fft.newSpectrum();
    new Fft2(fft.boxX(), fft.boxY(), fft.boxX(), fft.boxY())
        .forward(kernelReal, kernelImaginary, transfer);
    double[][] result = new double[2][nx * ny];
    fft.filter(
        fft.reader(real, imaginary),
        (column, values) -> {
          double[] factor = transfer[column];
          for (int k = 0; k < values.length; k += 2) {
            values[k] /= fft.area();
            values[k + 1] /= fft.area();
            Vectors.multiplyComplex(values, k, factor[k], factor[k + 1]);
          }
        },
        fft.writer(result[0], result[1]),
        fft.newSpectrum());
    return result;
  }
}

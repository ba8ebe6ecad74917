package org.lensj.mapping.kernel;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lensj.data.Grid;
import org.lensj.mapping.model.DenseShear;
import org.lensj.numerics.Fft2;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/**
 * The kernel integral for any polygon, in O(N³ log N). Ribbon by ribbon it is
 *
 * <p>A(κ(r0) − κ̄) = −∫₀¹ dt/t ∮ dl Re[conj γ((1 − t) r0 + t p) · (p − r0) n],
 *
 * <p>with p on the boundary and n its outward normal, both complex. For each t the loop integrals
 * are correlations of γ with the shrunk boundary, read off at (1 − t) r0.
 */
final class PolygonKernel {
  /** Pixels extrapolated on every side, for boundaries on the grid's very edge. */
  private static final int MARGIN = 3;

  private static final double GAUSS_POINT = 0.5 / Math.sqrt(3);

  private final int nx;
  private final int ny;
  private final int width;
  private final int height;
  private final Fft2 fft;
  private final Point middle;
  private final Region region;
  private final Monitor monitor;

  /** Prepares for a region given in pixel coordinates. */
  PolygonKernel(Grid grid, Region region, Monitor monitor) {
    nx = grid.nx();
    ny = grid.ny();
    // Every point read lies between a target and the boundary, so nothing wraps round.
    width = Fft2.fastSize(nx + 2 * MARGIN);
    height = Fft2.fastSize(ny + 2 * MARGIN);
    fft = new Fft2(width, height, width, height);
    // About the grid's middle, so that a mirrored sky is sampled in the mirrored places.
    middle = new Point((nx - 1) / 2.0, (ny - 1) / 2.0);
    this.region = region.mapped(p -> new Point(p.x() - middle.x(), p.y() - middle.y()));
    this.monitor = monitor;
  }

  /** κ minus its mean over the region. */
  double[] kappa(DenseShear shear) {
    double[][] shearSpectrum = fft.newSpectrum();
    fft.forward(extended(shear.g1()), extended(shear.g2()), shearSpectrum);
    sharpen(shearSpectrum);
    double[][] scratch = fft.newSpectrum();
    double[][] loops = new double[4][width * height];
    double[] kappa = new double[nx * ny];
    double area = region.area();
    int steps = Math.max(32, Math.max(nx, ny) / 2);
    for (int step = 0; step < steps; step++) {
      monitor.checkCancelled();
      double t = (step + 0.5) / steps;
      drawBoundary(t, loops);
      correlate(shearSpectrum, loops[0], loops[1], scratch);
      correlate(shearSpectrum, loops[2], loops[3], scratch);
      double scale = -1 / (t * steps * area * fft.area());
      for (int j = 0; j < ny; j++) {
        for (int i = 0; i < nx; i++) {
          double x0 = i - middle.x();
          double y0 = j - middle.y();
          double x = MARGIN + i - t * x0;
          double y = MARGIN + j - t * y0;
          kappa[j * nx + i] +=
              scale
                  * (read(loops[0], x, y) - x0 * read(loops[2], x, y) - y0 * read(loops[3], x, y));
        }
      }
    }
    return kappa;
  }

  /** Undoes, to leading order, the blur of interpolating twice. */
  private void sharpen(double[][] spectrum) {
    DoubleUnaryOperator gain = k -> 1 + (1 - Math.cos(2 * Math.PI * k)) / 3;
    double[] alongY = IntStream.range(0, height).mapToDouble(fft::ky).map(gain).toArray();
    for (int c = 0; c < spectrum.length; c++) {
      double alongX = gain.applyAsDouble(fft.kx(c));
      for (int e = 0; e < 2 * height; e++) {
        spectrum[c][e] *= alongX * alongY[e / 2];
      }
    }
  }

  /** Overwrites the images with the real and imaginary parts of p n dl and of n dl, laid at t p. */
  private void drawBoundary(double t, double[][] loops) {
    for (double[] image : loops) {
      Arrays.fill(image, 0);
    }
    for (Region.Edge edge : region.edges()) {
      double dx = edge.to().x() - edge.from().x();
      double dy = edge.to().y() - edge.from().y();
      int pieces = 1 + (int) (t * Math.sqrt(dx * dx + dy * dy));
      double normalX = dy / (2 * pieces);
      double normalY = -dx / (2 * pieces);
      for (int point = 0; point < 2 * pieces; point++) {
        double along =
            ((point >> 1) + 0.5 + (point % 2 == 0 ? -GAUSS_POINT : GAUSS_POINT)) / pieces;
        double x = edge.from().x() + along * dx;
        double y = edge.from().y() + along * dy;
        deposit(loops[0], t * x, t * y, x * normalX - y * normalY);
        deposit(loops[1], t * x, t * y, x * normalY + y * normalX);
        deposit(loops[2], t * x, t * y, normalX);
        deposit(loops[3], t * x, t * y, normalY);
      }
    }
  }

  /** Replaces a complex image b with Σ γ(s + q) conj b(q). */
  private void correlate(
      double[][] shearSpectrum, double[] real, double[] imaginary, double[][] scratch) {
    fft.filter(
        fft.reader(real, imaginary),
        (c, column) -> {
          double[] shear = shearSpectrum[c];
          for (int e = 0; e < column.length; e += 2) {
            column[e + 1] = -column[e + 1];
            Vectors.multiplyComplex(column, e, shear[e], shear[e + 1]);
          }
        },
        fft.writer(real, imaginary),
        scratch);
  }

  private void deposit(double[] image, double x, double y, double value) {
    int i = (int) Math.floor(x);
    int j = (int) Math.floor(y);
    for (int corner = 0; corner < 4; corner++) {
      int di = corner & 1;
      int dj = corner >> 1;
      image[Math.floorMod(j + dj, height) * width + Math.floorMod(i + di, width)] +=
          value * (1 - Math.abs(x - i - di)) * (1 - Math.abs(y - j - dj));
    }
  }

  private double read(double[] image, double x, double y) {
    return interpolated(image, width, height, x, y);
  }

  private double[] extended(double[] image) {
    double[] larger = new double[width * height];
    for (int j = 0; j < ny + 2 * MARGIN; j++) {
      for (int i = 0; i < nx + 2 * MARGIN; i++) {
        larger[j * width + i] = interpolated(image, nx, ny, i - MARGIN, j - MARGIN);
      }
    }
    return larger;
  }

  /** Linear between pixel centres, and beyond the outer ones. */
  private static double interpolated(double[] image, int columns, int rows, double x, double y) {
    int i = Math.min(Math.max((int) x, 0), columns - 2);
    int j = Math.min(Math.max((int) y, 0), rows - 2);
    int p = j * columns + i;
    double below = image[p] + (x - i) * (image[p + 1] - image[p]);
    double above = image[p + columns] + (x - i) * (image[p + columns + 1] - image[p + columns]);
    return below + (y - j) * (above - below);
  }
}

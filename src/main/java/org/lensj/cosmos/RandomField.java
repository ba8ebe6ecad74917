package org.lensj.cosmos;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.lensj.data.Grid;
import org.lensj.numerics.Fft2;
import org.lensj.numerics.Seeds;
import org.lensj.numerics.Vectors;
import org.lensj.report.Memory;

/**
 * A Gaussian random κ and its shear. It is made on a box twice as wide as the grid, so that mass
 * outside the grid shears the inside, as on the sky.
 */
public final class RandomField implements Lens {
  /** A power law is smoothed by this many pixels, so that it can be interpolated between them. */
  private static final double SMOOTHING = 1.5;

  private final Grid grid;
  private final Fft2 fft;
  private final double[] kappa;
  private final double[] g1;
  private final double[] g2;

  /** A field whose κ has this rms over the box, and whose power falls as k^(−slope). */
  public RandomField(Grid grid, double rms, double slope, long seed) {
    this(
        grid,
        k2 -> amplitude(k2, slope),
        drawn -> rms / Math.sqrt(Arrays.stream(drawn).map(v -> v * v).sum() / drawn.length),
        seed);
  }

  /** A field with the power C(ℓ), on a grid whose unit is so many radians. */
  public static RandomField ofSpectrum(
      Grid grid, double radians, DoubleUnaryOperator power, long seed) {
    double pixel = grid.pixel() * radians;
    // The white noise that is filtered has the variance 1/3.
    return new RandomField(
        grid,
        k2 -> k2 == 0 ? 0 : Math.sqrt(power.applyAsDouble(2 * Math.PI * Math.sqrt(k2) / pixel)),
        drawn -> Math.sqrt(3) / pixel,
        seed);
  }

  private RandomField(
      Grid grid, DoubleUnaryOperator amplitude, ToDoubleFunction<double[]> scaling, long seed) {
    this.grid = grid;
    int side = Fft2.fastSize(2.0 * Math.max(grid.nx(), grid.ny()));
    Memory.require(48.0 * side * side, "A random field of " + grid.nx() + " pixels a side");
    fft = new Fft2(side, side, side, side);
    RandomGenerator random = Seeds.stream(seed, -1);
    kappa =
        DoubleStream.generate(() -> random.nextDouble(-1, 1)).limit(side * (long) side).toArray();
    g1 = new double[kappa.length];
    g2 = new double[kappa.length];
    double[][] spectrum = fft.newSpectrum();
    fft.filter(
        fft.reader(kappa, null),
        times((kx, ky) -> amplitude.applyAsDouble(kx * kx + ky * ky), (kx, ky) -> 0),
        fft.writer(kappa, null),
        spectrum);
    double scale = scaling.applyAsDouble(kappa);
    Arrays.setAll(kappa, p -> scale * kappa[p]);
    fft.filter(
        fft.reader(kappa, null),
        times(ShearOperator::real, ShearOperator::imaginary),
        fft.writer(g1, g2),
        spectrum);
  }

  private static double amplitude(double k2, double slope) {
    return k2 == 0
        ? 0
        : Math.pow(k2, -slope / 4) * Math.exp(-2 * Math.pow(Math.PI * SMOOTHING, 2) * k2);
  }

  /** Multiplies a spectrum by a complex function of kx and ky. */
  private Fft2.Line times(DoubleBinaryOperator real, DoubleBinaryOperator imaginary) {
    return (column, values) -> {
      double kx = fft.kx(column);
      for (int e = 0; e < fft.boxY(); e++) {
        double re = real.applyAsDouble(kx, fft.ky(e)) / fft.area();
        double im = imaginary.applyAsDouble(kx, fft.ky(e)) / fft.area();
        Vectors.multiplyComplex(values, 2 * e, re, im);
      }
    };
  }

  @Override
  public Sample at(double x, double y) {
    double column = grid.column(x);
    double row = grid.row(y);
    return new Sample(
        interpolate(kappa, column, row),
        interpolate(g1, column, row),
        interpolate(g2, column, row));
  }

  private double interpolate(double[] image, double column, double row) {
    int side = fft.boxX();
    int i = (int) Math.floor(column);
    int j = (int) Math.floor(row);
    double sum = 0;
    for (int b = j; b <= j + 1; b++) {
      for (int a = i; a <= i + 1; a++) {
        sum +=
            (1 - Math.abs(column - a))
                * (1 - Math.abs(row - b))
                * image[Math.floorMod(b, side) * side + Math.floorMod(a, side)];
      }
    }
    return sum;
  }
}

package org.lensj.mapping.inverse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.data.Grid;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.direct.FourierInverseGradient;
import org.lensj.mapping.direct.SeitzSchneider;
import org.lensj.mapping.model.ManualPrior;
import org.lensj.numerics.Vectors;
import org.lensj.testing.Estimators;
import org.lensj.testing.Fields;

/** The fast routes against the paper's matrices and sums, on noise in a small grid. */
class DenseMatrixTest {
  private static final int NX = 12;
  private static final int NY = 8;
  private static final int N = NX * NY;
  private static final Grid GRID = Grid.ofPixels(NX, NY);
  private static final ShearField EVEN = Estimators.whiteNoise(GRID, Fields.everywhere(GRID), 1);

  @Test
  void maximumProbabilitySolvesThePapersNormalEquations() {
    ShearField field = uneven();
    double power = 30;
    double slope = -1;
    List<double[]> waves = new ArrayList<>();
    int boxX = 24;
    int boxY = 12;
    for (int a = 0; a < boxX / 2; a++) {
      for (int b = a == 0 ? 1 : 1 - boxY / 2; b < boxY / 2; b++) {
        if (Math.hypot((double) a / boxX, (double) b / boxY) * NX <= 4.3) {
          waves.add(new double[] {(double) a / boxX, (double) b / boxY, 0});
          waves.add(new double[] {(double) a / boxX, (double) b / boxY, Math.PI / 2});
        }
      }
    }
    // A cosine and a sine for each wavenumber, then the two components of a constant shear.
    int count = waves.size();
    RealMatrix toKappa = new Array2DRowRealMatrix(N, count + 2);
    RealMatrix toShear = new Array2DRowRealMatrix(2 * N, count + 2);
    double[] inversePrior = new double[count + 2];
    for (int p = 0; p < N; p++) {
      for (int m = 0; m < count; m++) {
        double[] wave = waves.get(m);
        double value = Math.cos(2 * Math.PI * (wave[0] * (p % NX) + wave[1] * (p / NX)) - wave[2]);
        double angle = 2 * Math.atan2(wave[1], wave[0]);
        toKappa.setEntry(p, m, value);
        toShear.setEntry(p, m, value * Math.cos(angle));
        toShear.setEntry(N + p, m, value * Math.sin(angle));
        inversePrior[m] =
            field.meanWeight()
                * boxX
                * boxY
                / (2 * power * Math.pow(NX * Math.hypot(wave[0], wave[1]), slope));
      }
      toShear.setEntry(p, count, 1);
      toShear.setEntry(N + p, count + 1, 1);
    }
    RealMatrix weighted =
        toShear.transpose().multiply(new DiagonalMatrix(twice(field.weight()).toArray()));
    RealVector fit =
        new LUDecomposition(weighted.multiply(toShear).add(new DiagonalMatrix(inversePrior)))
            .getSolver()
            .solve(weighted.operate(shear(field)));
    assertAgrees(
        new MaximumProbability(new ManualPrior(power, slope, 4.3)),
        field,
        toKappa.operate(fit).toArray(),
        0.005);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void maximumLikelihoodSolvesThePapersNormalEquations(boolean unequal) {
    ShearField given = unequal ? uneven() : EVEN;
    ShearField field = withGapsHeld(given);
    double alpha = 0.005;
    int m = (NX - 1) * (NY - 1);
    RealMatrix d = new Array2DRowRealMatrix(2 * m, N);
    RealMatrix laplacian = new Array2DRowRealMatrix(N, N);
    for (int r = 0; r < m; r++) {
      for (int corner = 0; corner < 4; corner++) {
        int p = (r / (NX - 1) + corner / 2) * NX + r % (NX - 1) + corner % 2;
        d.setEntry(r, p, corner % 2 - 0.5);
        d.setEntry(m + r, p, corner / 2 - 0.5);
      }
    }
    for (int p = NX; p < N - NX; p++) {
      for (int k = 0; k < 9 && p % NX > 0 && p % NX < NX - 1; k++) {
        laplacian.setEntry(p, p + (k / 3 - 1) * NX + k % 3 - 1, k == 4 ? 8 : -1);
      }
    }
    RealMatrix dx = d.getSubMatrix(0, m - 1, 0, N - 1);
    RealMatrix dy = d.getSubMatrix(m, 2 * m - 1, 0, N - 1);
    RealMatrix q = new Array2DRowRealMatrix(2 * m, 2 * N);
    q.setSubMatrix(dx.getData(), 0, 0);
    q.setSubMatrix(dy.getData(), 0, N);
    q.setSubMatrix(dy.scalarMultiply(-1).getData(), m, 0);
    q.setSubMatrix(dx.getData(), m, N);
    RealMatrix noise =
        new DiagonalMatrix(twice(field.weight()).map(w -> given.meanWeight() / w).toArray());
    RealMatrix u =
        d.transpose().multiply(MatrixUtils.inverse(q.multiply(noise).multiply(q.transpose())));
    RealMatrix a =
        u.multiply(d).add(laplacian.transpose().multiply(laplacian).scalarMultiply(alpha));
    // The paper pins the last pixel to zero.
    RealVector kappa =
        new LUDecomposition(a.getSubMatrix(0, N - 2, 0, N - 2))
            .getSolver()
            .solve(u.operate(q.operate(shear(field))).getSubVector(0, N - 1))
            .append(0);
    assertAgrees(new MaximumLikelihood(alpha), given, kappa.toArray(), 0.01);
  }

  @Test
  void seitzSchneiderIsTheLeastSquaresIntegralOfTheGradient() {
    RealMatrix gradient = new Array2DRowRealMatrix(2 * N, N);
    RealVector u = new ArrayRealVector(2 * N);
    for (int p = 0; p < N; p++) {
      if (p % NX < NX - 1) {
        gradient.setEntry(p, p + 1, 1);
        gradient.setEntry(p, p, -1);
        u.setEntry(p, ux(p % NX, p / NX));
      }
      if (p / NX < NY - 1) {
        gradient.setEntry(N + p, p + NX, 1);
        gradient.setEntry(N + p, p, -1);
        u.setEntry(N + p, uy(p % NX, p / NX));
      }
    }
    assertAgrees(
        new SeitzSchneider(),
        EVEN,
        new SingularValueDecomposition(gradient).getSolver().solve(u).toArray(),
        1e-10);
  }

  @Test
  void theFourierMethodIsThePapersWeightedSum() {
    double[] kappa = new double[N];
    for (int mode = 1; mode < N; mode++) {
      double kx = Math.IEEEremainder((double) (mode % NX) / NX, 1);
      double ky = Math.IEEEremainder((double) (mode / NX) / NY, 1);
      Complex sum = Complex.ZERO;
      for (int p = 0; p < N; p++) {
        int i = p % NX;
        int j = p / NX;
        double ux =
            i < NX - 1 ? ux(i, j) : -IntStream.range(0, NX - 1).mapToDouble(n -> ux(n, j)).sum();
        double uy =
            j < NY - 1 ? uy(i, j) : -IntStream.range(0, NY - 1).mapToDouble(n -> uy(i, n)).sum();
        Complex wave = turns(-kx * i - ky * j).divide(kx * kx + ky * ky);
        sum = kx == 0 ? sum : sum.add(wave.multiply(kx * kx * ux).divide(turns(kx).subtract(1)));
        sum = ky == 0 ? sum : sum.add(wave.multiply(ky * ky * uy).divide(turns(ky).subtract(1)));
      }
      for (int p = 0; p < N; p++) {
        kappa[p] += sum.multiply(turns(kx * (p % NX) + ky * (p / NX))).getReal() / N;
      }
    }
    assertAgrees(new FourierInverseGradient(), EVEN, kappa, 1e-10);
  }

  private static Complex turns(double count) {
    return new Complex(0, 2 * Math.PI * count).exp();
  }

  private static double ux(int i, int j) {
    return at(EVEN.g1(), i + 1, j)
        - at(EVEN.g1(), i, j)
        + (slope(EVEN.g2(), i, j, 0, 1) + slope(EVEN.g2(), i + 1, j, 0, 1)) / 2;
  }

  private static double uy(int i, int j) {
    return at(EVEN.g1(), i, j)
        - at(EVEN.g1(), i, j + 1)
        + (slope(EVEN.g2(), i, j, 1, 0) + slope(EVEN.g2(), i, j + 1, 1, 0)) / 2;
  }

  /** A central difference, one-sided at an edge. */
  private static double slope(double[] image, int i, int j, int di, int dj) {
    int after = GRID.index(i + di, j + dj) < 0 ? 0 : 1;
    int before = GRID.index(i - di, j - dj) < 0 ? 0 : 1;
    return (at(image, i + after * di, j + after * dj) - at(image, i - before * di, j - before * dj))
        / (after + before);
  }

  private static double at(double[] image, int i, int j) {
    return image[j * NX + i];
  }

  /**
   * What the manual says of a gap in noisy data: it has the mean shear, at a fiftieth of the mean
   * weight.
   */
  private static ShearField withGapsHeld(ShearField field) {
    double[] weight = field.weight();
    UnaryOperator<double[]> fill =
        g ->
            IntStream.range(0, N)
                .mapToDouble(p -> weight[p] > 0 ? g[p] : Vectors.weightedMean(g, weight))
                .toArray();
    return new ShearField(
        GRID,
        fill.apply(field.g1()),
        fill.apply(field.g2()),
        Arrays.stream(weight).map(w -> w > 0 ? w : field.meanWeight() / 50).toArray(),
        field.footprint(),
        Provenance.NONE);
  }

  /** Random weights, with a hole. */
  private static ShearField uneven() {
    double[] weight = new Random(2).doubles(N, 0.3, 3).toArray();
    double[] g1 = EVEN.g1().clone();
    double[] g2 = EVEN.g2().clone();
    for (int p : new int[] {40, 41, 52}) {
      weight[p] = 0;
      g1[p] = 0;
      g2[p] = 0;
    }
    return new ShearField(GRID, g1, g2, weight, EVEN.footprint(), Provenance.NONE);
  }

  private static RealVector twice(double[] values) {
    return new ArrayRealVector(values, values);
  }

  private static RealVector shear(ShearField field) {
    return new ArrayRealVector(field.g1(), field.g2());
  }

  private static void assertAgrees(
      Estimator estimator, ShearField field, double[] expected, double limit) {
    assertThat(Fields.error(Estimators.map(estimator, field), expected, field)).isLessThan(limit);
  }
}

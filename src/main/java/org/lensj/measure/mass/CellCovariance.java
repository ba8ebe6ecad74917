package org.lensj.measure.mass;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.lensj.cosmos.NfwHalo;
import org.lensj.cosmos.ShearCorrelation;
import org.lensj.numerics.Parallel;

/**
 * The covariance of the cells' shapes: shape noise, the line of sight, and the ways in which real
 * haloes are not round and smooth. Without the last, an elliptical halo would be fitted as two.
 */
final class CellCovariance {
  /** The rms of one component of a halo's (a − b)/(a + b), for axis ratios near 0.6. */
  private static final double ELLIPTICITY = 0.2;

  /** Substructure changes a halo's shear in a cell by about this share, and in a ring by 4%. */
  private static final double LUMPINESS = 0.15;

  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8, 0, 1);

  /** The columns of L, where C = L·Lᵀ. Single precision halves the time of a likelihood. */
  private final float[][] factor;

  CellCovariance(ClusterField field, ShearCells cells, List<NfwHalo> haloes) {
    int size = 2 * cells.count;
    double[][] matrix = new double[size][size];
    ShearCorrelation correlation = field.correlation();
    if (correlation != null) {
      Parallel.forEach(cells.count, c -> addLineOfSight(matrix, cells, c, correlation));
    }
    double[] model = cells.predict(haloes);
    for (int i = 0; i < size; i++) {
      double lumps = LUMPINESS * Math.hypot(model[i], model[i ^ 1]);
      matrix[i][i] += 1 / cells.weight[i / 2] + lumps * lumps;
    }
    for (NfwHalo halo : haloes) {
      for (double[] change : quadrupoles(halo, cells)) {
        for (int i = 0; i < size; i++) {
          for (int j = 0; j < size; j++) {
            matrix[i][j] += change[i] * change[j];
          }
        }
      }
    }
    RealMatrix upper =
        new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 1e-9, 0).getLT();
    factor = new float[size][size];
    for (int j = 0; j < size; j++) {
      double[] column = upper.getRow(j);
      for (int i = j; i < size; i++) {
        factor[j][i] = (float) column[i];
      }
    }
  }

  /** From ⟨γγ*⟩ = ξ+ and ⟨γγ⟩ = ξ−·e^(4iφ), for one cell and those before it. */
  private static void addLineOfSight(
      double[][] matrix, ShearCells cells, int a, ShearCorrelation correlation) {
    for (int b = 0; b <= a; b++) {
      double dx = cells.x[a] - cells.x[b];
      double dy = cells.y[a] - cells.y[b];
      double squared = dx * dx + dy * dy;
      ShearCorrelation.Pair xi = correlation.between(squared, cells.spread[a] + cells.spread[b]);
      double cos = squared > 0 ? (dx * dx - dy * dy) / squared : 0;
      double sin = squared > 0 ? 2 * dx * dy / squared : 0;
      double unequal = xi.minus() * (cos * cos - sin * sin) / 2;
      double mixed = xi.minus() * sin * cos;
      setBoth(matrix, 2 * a, 2 * b, xi.plus() / 2 + unequal);
      setBoth(matrix, 2 * a + 1, 2 * b + 1, xi.plus() / 2 - unequal);
      setBoth(matrix, 2 * a, 2 * b + 1, mixed);
      setBoth(matrix, 2 * a + 1, 2 * b, mixed);
    }
  }

  private static void setBoth(double[][] matrix, int i, int j, double value) {
    matrix[i][j] = value;
    matrix[j][i] = value;
  }

  /**
   * The shear that each component of a halo's ellipticity ε adds, to first order: (ε·A + ε*·B·
   * e^(4iφ))/2, with A = −rκ′ − 2κ and B = −rκ′ + 6κ − 24∫κ·r³dr/r⁴.
   */
  static List<double[]> quadrupoles(NfwHalo halo, ShearCells cells) {
    List<double[]> both = new ArrayList<>();
    both.add(new double[2 * cells.count]);
    both.add(new double[2 * cells.count]);
    for (int c = 0; c < cells.count; c++) {
      double dx = cells.x[c] - halo.x();
      double dy = cells.y[c] - halo.y();
      double r = Math.hypot(dx, dy);
      double kappa = halo.kappa(r);
      double fall = (halo.kappa(0.99 * r) - halo.kappa(1.01 * r)) / 0.02;
      double moment = RULE.integrate(t -> t * t * t * halo.kappa(t * r));
      double a = ELLIPTICITY * (fall - 2 * kappa) / 2;
      double b = ELLIPTICITY * (fall + 6 * kappa - 24 * moment) / 2;
      double angle = 4 * Math.atan2(dy, dx);
      both.get(0)[2 * c] = a + b * Math.cos(angle);
      both.get(0)[2 * c + 1] = b * Math.sin(angle);
      both.get(1)[2 * c] = b * Math.sin(angle);
      both.get(1)[2 * c + 1] = a - b * Math.cos(angle);
    }
    return both;
  }

  /** Replaces a vector by L⁻¹ times it, whose noise is white and of variance 1. */
  void whiten(double[] vector, float[] work) {
    for (int i = 0; i < work.length; i++) {
      work[i] = (float) vector[i];
    }
    for (int j = 0; j < work.length; j++) {
      float white = work[j] / factor[j][j];
      vector[j] = white;
      subtract(work, white, factor[j], j + 1);
    }
  }

  private static void subtract(float[] work, float times, float[] column, int from) {
    for (int i = from; i < work.length; i++) {
      work[i] -= times * column[i];
    }
  }

  double[] whitened(double[] vector) {
    double[] white = vector.clone();
    whiten(white, new float[white.length]);
    return white;
  }
}

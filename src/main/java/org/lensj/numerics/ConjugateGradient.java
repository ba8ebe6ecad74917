package org.lensj.numerics;

import org.lensj.report.Monitor;

/**
 * Preconditioned conjugate gradients for a symmetric, positive semi-definite operator. Commons
 * Math's solver copies its vectors at every step, which costs as much as our transforms do.
 */
public final class ConjugateGradient {
  private ConjugateGradient() {}

  /** A linear map that overwrites {@code out}. */
  @FunctionalInterface
  public interface Operator {
    void apply(double[] in, double[] out);
  }

  /**
   * Where the solver stopped.
   *
   * @param left b − A x
   * @param residual the size of that, relative to the right-hand side
   */
  public record Solution(
      double[] x, double[] left, int steps, double residual, boolean converged) {}

  /** Solves A x = b from x = 0, with the diagonal of the inverse preconditioner given. */
  public static Solution solve(
      Operator a,
      double[] b,
      double[] preconditioner,
      double tolerance,
      int maxSteps,
      Monitor monitor) {
    int n = b.length;
    double[] x = new double[n];
    double[] r = b.clone();
    double[] direction = new double[n];
    double[] image = new double[n];
    double start = 0;
    for (int i = 0; i < n; i++) {
      direction[i] = preconditioner[i] * r[i];
      start += direction[i] * r[i];
    }
    double goal = start > 0 ? tolerance * tolerance * start : 0;
    double size = start;
    int steps = 0;
    for (; size > goal && steps < maxSteps; steps++) {
      monitor.checkCancelled();
      a.apply(direction, image);
      double curvature = 0;
      for (int i = 0; i < n; i++) {
        curvature += direction[i] * image[i];
      }
      if (!(curvature > 0)) {
        break;
      }
      double length = size / curvature;
      double next = 0;
      for (int i = 0; i < n; i++) {
        r[i] -= length * image[i];
        next += preconditioner[i] * r[i] * r[i];
      }
      double memory = next / size;
      for (int i = 0; i < n; i++) {
        x[i] += length * direction[i];
        direction[i] = preconditioner[i] * r[i] + memory * direction[i];
      }
      size = next;
    }
    return new Solution(x, r, steps, start > 0 ? Math.sqrt(size / start) : 0, size <= goal);
  }
}

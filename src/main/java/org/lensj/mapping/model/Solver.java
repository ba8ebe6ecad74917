package org.lensj.mapping.model;

import java.util.concurrent.atomic.AtomicBoolean;
import org.lensj.numerics.ConjugateGradient;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * Conjugate gradients for one estimator, with a single warning if any of its solves falls short.
 */
public final class Solver {
  public static final int MAX_STEPS = 5000;

  private final String method;
  private final double tolerance;
  private final int maxSteps;
  private final Monitor monitor;
  private final AtomicBoolean warned;

  public Solver(String method, double tolerance, int maxSteps, Monitor monitor) {
    this(method, tolerance, maxSteps, monitor, new AtomicBoolean());
  }

  private Solver(
      String method, double tolerance, int maxSteps, Monitor monitor, AtomicBoolean warned) {
    this.warned = warned;
    this.method = method;
    this.tolerance = tolerance;
    this.maxSteps = maxSteps;
    this.monitor = monitor;
  }

  /** The same solver, with a tolerance so many times looser. */
  public Solver looser(double factor) {
    return new Solver(method, factor * tolerance, maxSteps, monitor, warned);
  }

  public double[] solve(
      ConjugateGradient.Operator operator, double[] right, double[] preconditioner) {
    return solve(operator, right, preconditioner, 1).x();
  }

  /** Solves for a correction, whose right-hand side has a size in the unit of the tolerance. */
  public ConjugateGradient.Solution solve(
      ConjugateGradient.Operator operator, double[] right, double[] preconditioner, double size) {
    ConjugateGradient.Solution solution =
        ConjugateGradient.solve(
            operator, right, preconditioner, tolerance / size, maxSteps, monitor);
    if (!solution.converged() && !warned.getAndSet(true)) {
      monitor.warn(
          "The "
              + method
              + " solver did not converge: after "
              + solution.steps()
              + " steps its residual is "
              + Text.number(size * solution.residual(), 2)
              + ", not "
              + Text.number(tolerance, 2)
              + ". Distrust the map near edges and holes, or use more smoothing or coarser pixels.");
    }
    return solution;
  }
}

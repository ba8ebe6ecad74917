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
  private final AtomicBoolean warned = new AtomicBoolean();

  public Solver(String method, double tolerance, int maxSteps, Monitor monitor) {
    this.method = method;
    this.tolerance = tolerance;
    this.maxSteps = maxSteps;
    this.monitor = monitor;
  }

  /** The same solver, with a tolerance so many times looser. */
  public Solver looser(double factor) {
    return new Solver(method, factor * tolerance, maxSteps, monitor);
  }

  public double[] solve(
      ConjugateGradient.Operator operator, double[] right, double[] preconditioner) {
    ConjugateGradient.Solution solution =
        ConjugateGradient.solve(operator, right, preconditioner, tolerance, maxSteps, monitor);
    if (!solution.converged() && !warned.getAndSet(true)) {
      monitor.warn(
          "The "
              + method
              + " solver did not converge: after "
              + solution.steps()
              + " steps its residual is "
              + Text.number(solution.residual(), 2)
              + ", not "
              + Text.number(tolerance, 2)
              + ". Distrust the map near edges and holes, or use more smoothing or coarser pixels.");
    }
    return solution.x();
  }
}

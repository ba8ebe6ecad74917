package org.lensj.numerics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/** Where a function of one number is least, and its value there. */
public record Minimum(double point, double value) {
  /** A local minimum within an interval, by Brent's method. */
  public static Minimum of(DoubleUnaryOperator function, double from, double to) {
    UnivariatePointValuePair found =
        new BrentOptimizer(1e-6, 1e-5)
            .optimize(
                new MaxEval(500),
                new UnivariateObjectiveFunction(function::applyAsDouble),
                GoalType.MINIMIZE,
                new SearchInterval(from, to));
    return new Minimum(found.getPoint(), found.getValue());
  }
}

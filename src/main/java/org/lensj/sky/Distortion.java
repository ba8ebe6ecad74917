package org.lensj.sky;

import java.util.List;

/** A camera's distortion, as a polynomial for each of the two coordinates: SIP or TPV. */
public record Distortion(List<Term> first, List<Term> second) {
  public static final Distortion NONE =
      new Distortion(List.of(new Term(1, 1, 0, 0)), List.of(new Term(1, 0, 1, 0)));

  private static final int MAX_STEPS = 30;

  /** coefficient · x^xPower · y^yPower · r^rPower. */
  public record Term(double coefficient, int xPower, int yPower, int rPower) {}

  public Distortion {
    first = List.copyOf(first);
    second = List.copyOf(second);
  }

  Point apply(Point p) {
    return equals(NONE) ? p : new Point(sum(first, p.x(), p.y()), sum(second, p.x(), p.y()));
  }

  /**
   * The reverse, by Newton's method: a header's own reverse polynomial is only a fit. NaN where
   * there is no solution.
   */
  Point undo(Point goal) {
    if (equals(NONE)) {
      return goal;
    }
    double x = goal.x();
    double y = goal.y();
    for (int n = 0; n < MAX_STEPS; n++) {
      double u = sum(first, x, y);
      double v = sum(second, x, y);
      double h = 1e-6 * (1e-3 + Math.abs(x) + Math.abs(y));
      Point step =
          new Matrix2(
                  (sum(first, x + h, y) - u) / h,
                  (sum(first, x, y + h) - u) / h,
                  (sum(second, x + h, y) - v) / h,
                  (sum(second, x, y + h) - v) / h)
              .solve(goal.x() - u, goal.y() - v);
      x += step.x();
      y += step.y();
      if (Math.abs(step.x()) + Math.abs(step.y()) < 1e-3 * h) {
        return new Point(x, y);
      }
    }
    return new Point(Double.NaN, Double.NaN);
  }

  private static double sum(List<Term> terms, double x, double y) {
    double r = Math.sqrt(x * x + y * y);
    double sum = 0;
    for (Term t : terms) {
      sum += t.coefficient * power(x, t.xPower) * power(y, t.yPower) * power(r, t.rPower);
    }
    return sum;
  }

  private static double power(double base, int exponent) {
    double product = 1;
    for (int k = 0; k < exponent; k++) {
      product *= base;
    }
    return product;
  }
}

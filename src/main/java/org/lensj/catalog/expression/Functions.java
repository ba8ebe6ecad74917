package org.lensj.catalog.expression;

import static java.util.Map.entry;

import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongBinaryOperator;
import org.lensj.report.BadInputException;

/**
 * All that an expression can do. A missing value, NaN, makes a result unknown unless logic decides.
 */
final class Functions {
  /** Cells are held as doubles, which keep the bits of integers below this. */
  private static final double EXACT = 0x1p53;

  static final Map<String, DoubleUnaryOperator> OF_ONE =
      Map.ofEntries(
          entry("-", x -> -x),
          entry("+", x -> x),
          entry("!", Functions::not),
          entry("~", Functions::not),
          entry("not", Functions::not),
          entry("abs", Math::abs),
          entry("sqrt", Math::sqrt),
          entry("exp", Math::exp),
          entry("log", Math::log),
          entry("ln", Math::log),
          entry("log10", Math::log10),
          entry("sin", Math::sin),
          entry("cos", Math::cos),
          entry("tan", Math::tan),
          entry("asin", Math::asin),
          entry("acos", Math::acos),
          entry("atan", Math::atan),
          entry("radians", Math::toRadians),
          entry("degrees", Math::toDegrees),
          entry("floor", Math::floor),
          entry("ceil", Math::ceil),
          entry("round", Math::rint),
          entry("sign", Math::signum),
          entry("isnan", x -> Double.isNaN(x) ? 1 : 0),
          entry("isfinite", x -> Double.isFinite(x) ? 1 : 0));

  static final Map<String, DoubleBinaryOperator> OF_TWO =
      Map.ofEntries(
          entry("+", (a, b) -> a + b),
          entry("-", (a, b) -> a - b),
          entry("*", (a, b) -> a * b),
          entry("/", (a, b) -> a / b),
          entry("%", (a, b) -> a - b * Math.floor(a / b)),
          entry("^", Functions::power),
          entry("==", (a, b) -> truth(a == b, a, b)),
          entry("!=", (a, b) -> truth(a != b, a, b)),
          entry("<", (a, b) -> truth(a < b, a, b)),
          entry("<=", (a, b) -> truth(a <= b, a, b)),
          entry(">", (a, b) -> truth(a > b, a, b)),
          entry(">=", (a, b) -> truth(a >= b, a, b)),
          entry("&&", Functions::and),
          entry("||", (a, b) -> not(and(not(a), not(b)))),
          entry("&", bitwise((a, b) -> a & b)),
          entry("|", bitwise((a, b) -> a | b)),
          entry("<<", (a, b) -> a * Math.pow(2, b)),
          entry(">>", bitwise((a, b) -> a >> Math.min(b, 63))),
          entry("bit", bitwise((a, b) -> a >> Math.min(b, 63) & 1)),
          entry("pow", Functions::power),
          entry("hypot", (a, b) -> Math.sqrt(a * a + b * b)),
          entry("atan2", Math::atan2),
          entry("min", Math::min),
          entry("max", Math::max));

  private Functions() {}

  private static double power(double base, double exponent) {
    return exponent == 2 ? base * base : Math.pow(base, exponent);
  }

  private static double truth(boolean holds, double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
  }

  private static double not(double x) {
    return truth(x == 0, x, x);
  }

  static double and(double a, double b) {
    return a == 0 || b == 0 ? 0 : truth(true, a, b);
  }

  private static DoubleBinaryOperator bitwise(LongBinaryOperator operator) {
    return (a, b) ->
        Double.isNaN(a + b) ? Double.NaN : (double) operator.applyAsLong(whole(a), whole(b));
  }

  private static long whole(double value) {
    if (value != Math.rint(value) || Math.abs(value) >= EXACT) {
      throw new BadInputException(
          "A test of bits met the value "
              + value
              + ", but needs whole numbers below 2^53. To join conditions, use && and ||.");
    }
    return (long) value;
  }
}

package org.lensj.sky;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The zenithal projections of Calabretta and Greisen (2002), between a plane in radians and the
 * unit vectors (a, b, c), with a along x, b along y and c towards the projection's pole. Where
 * either has no counterpart, the result is NaN.
 */
public sealed interface Zenithal {
  Zenithal TAN = new Perspective(0, 0, 0, 0);

  List<String> CODES = List.of("TAN", "SIN", "ARC", "STG", "ZEA", "ZPN", "AZP", "SZP", "AIR");

  Point toPlane(double a, double b, double c);

  double[] toSphere(double x, double y);

  /** The projection of one of the {@link #CODES}, with the PV parameters of its latitude axis. */
  static Optional<Zenithal> of(String code, Map<Integer, Double> pv) {
    double first = pv.getOrDefault(1, 0.0);
    double second = pv.getOrDefault(2, 0.0);
    return Optional.ofNullable(
        switch (code) {
          case "TAN" -> TAN;
          case "STG" -> new Perspective(0, 0, -1, 0);
          case "AZP" -> new Perspective(0, 0, -first, Math.toRadians(second));
          case "SZP" -> {
            double[] v = Rotation.vector(second, pv.getOrDefault(3, 90.0));
            yield new Perspective(-first * v[1], first * v[0], -first * v[2], 0);
          }
          case "SIN" -> new Orthographic(first, second);
          case "ARC" -> new Radial(angle -> angle);
          case "ZEA" -> new Radial(angle -> 2 * Math.sin(angle / 2));
          case "ZPN" -> polynomial(pv);
          case "AIR" -> airy(Math.toRadians(90 - pv.getOrDefault(1, 90.0)) / 2);
          default -> null;
        });
  }

  private static Zenithal polynomial(Map<Integer, Double> pv) {
    double[] terms = new double[pv.keySet().stream().max(Integer::compare).orElse(0) + 1];
    pv.forEach((power, coefficient) -> terms[power] = coefficient);
    return new Radial(
        angle -> {
          double sum = 0;
          for (int power = terms.length - 1; power >= 0; power--) {
            sum = sum * angle + terms[power];
          }
          return sum;
        });
  }

  private static Zenithal airy(double halfLimit) {
    // ln(cos ξ) / tan²ξ, written so as to keep its digits near ξ = 0.
    DoubleUnaryOperator ratio =
        half -> {
          double square = Math.tan(half) * Math.tan(half);
          return square == 0 ? -0.5 : -0.5 * Math.log1p(square) / square;
        };
    double atLimit = ratio.applyAsDouble(halfLimit);
    return new Radial(
        angle -> -2 * Math.tan(angle / 2) * (ratio.applyAsDouble(angle / 2) + atLimit));
  }

  /** Of the two points at which a line from a point in the plane meets the sphere, the upper. */
  private static double[] upperCrossing(double[] from, double[] along) {
    double square = Rotation.dot(along, along);
    double middle = -Rotation.dot(from, along) / square;
    double half = Math.sqrt(middle * middle - (Rotation.dot(from, from) - 1) / square);
    double t = middle + Math.copySign(half, along[2]);
    return new double[] {from[0] + t * along[0], from[1] + t * along[1], from[2] + t * along[2]};
  }

  /** Rays from a viewpoint, onto a plane that is tilted about x: TAN, STG, AZP and SZP. */
  record Perspective(double eyeA, double eyeB, double eyeC, double tilt) implements Zenithal {
    @Override
    public Point toPlane(double a, double b, double c) {
      double slope = Math.tan(tilt);
      double reach = (1 - eyeC + eyeB * slope) / (c - eyeC - (b - eyeB) * slope);
      // The ray must leave the sphere here on its way up, or another point hides this one.
      boolean seen = reach > 0 && (1 - a * eyeA - b * eyeB - c * eyeC) * (c - eyeC) > 0;
      double k = seen ? reach : Double.NaN;
      return new Point(eyeA + k * (a - eyeA), (eyeB + k * (b - eyeB)) / Math.cos(tilt));
    }

    @Override
    public double[] toSphere(double x, double y) {
      double[] at = {x, y * Math.cos(tilt), 1 + y * Math.sin(tilt)};
      return upperCrossing(at, new double[] {at[0] - eyeA, at[1] - eyeB, at[2] - eyeC});
    }
  }

  /** Parallel rays, which may be slanted: SIN. */
  record Orthographic(double xi, double eta) implements Zenithal {
    @Override
    public Point toPlane(double a, double b, double c) {
      double depth = a * xi + b * eta + c >= 0 ? 1 - c : Double.NaN;
      return new Point(a + xi * depth, b + eta * depth);
    }

    @Override
    public double[] toSphere(double x, double y) {
      return upperCrossing(new double[] {x, y, 1}, new double[] {xi, eta, 1});
    }
  }

  /** The radius as a function of the angle from the pole: ARC, ZEA, ZPN and AIR. */
  record Radial(DoubleUnaryOperator radius) implements Zenithal {
    private static final int MAX_STEPS = 40;
    private static final double STEP = 1e-7;

    @Override
    public Point toPlane(double a, double b, double c) {
      double sin = Math.sqrt(a * a + b * b);
      double angle = Math.atan2(sin, c);
      double r = radius.applyAsDouble(angle);
      double scale = radius.applyAsDouble(angle + STEP) > r ? r / sin : Double.NaN;
      return sin == 0 && c > 0 ? new Point(0, -r) : new Point(a * scale, b * scale);
    }

    @Override
    public double[] toSphere(double x, double y) {
      double r = Math.sqrt(x * x + y * y);
      double angle = r;
      for (int n = 0; n < MAX_STEPS; n++) {
        double found = radius.applyAsDouble(angle);
        double change = (r - found) * STEP / (radius.applyAsDouble(angle + STEP) - found);
        angle += change;
        if (Math.abs(change) < 1e-13 && angle >= 0 && angle <= Math.PI) {
          double scale = r == 0 ? 0 : Math.sin(angle) / r;
          return new double[] {x * scale, y * scale, Math.cos(angle)};
        }
      }
      return new double[] {Double.NaN, Double.NaN, Double.NaN};
    }
  }
}

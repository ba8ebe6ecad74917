package org.lensj.numerics;

/** Whole-array arithmetic. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The mean by weight; a value of no weight may be NaN. */
  public static double weightedMean(double[] values, double[] weights) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      if (weights[i] > 0) {
        sum += weights[i] * values[i];
        total += weights[i];
      }
    }
    return sum / total;
  }

  /** Adds a constant in place, and returns the array. */
  public static double[] shift(double[] values, double by) {
    for (int i = 0; i < values.length; i++) {
      values[i] += by;
    }
    return values;
  }

  /** Adds a multiple of another array in place, and returns the first. */
  public static double[] add(double[] values, double factor, double[] other) {
    for (int i = 0; i < values.length; i++) {
      values[i] += factor * other[i];
    }
    return values;
  }

  /** Multiplies the complex number whose real part is at this index. */
  public static void multiplyComplex(double[] values, int at, double real, double imaginary) {
    double before = values[at];
    values[at] = real * before - imaginary * values[at + 1];
    values[at + 1] = real * values[at + 1] + imaginary * before;
  }

  /** A scaled copy. */
  public static double[] times(double factor, double[] values) {
    return add(new double[values.length], factor, values);
  }

  /** Multiplies by another array in place. */
  public static void multiply(double[] values, double[] factors) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factors[i];
    }
  }

  /** Each value over its divisor, as a new array. */
  public static double[] quotient(double[] values, double[] divisors) {
    double[] quotient = new double[values.length];
    for (int i = 0; i < quotient.length; i++) {
      quotient[i] = values[i] / divisors[i];
    }
    return quotient;
  }

  /** 1 inside a mask and 0 outside. */
  public static double[] indicator(boolean[] mask) {
    double[] values = new double[mask.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = mask[i] ? 1 : 0;
    }
    return values;
  }
}

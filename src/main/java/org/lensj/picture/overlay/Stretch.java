package org.lensj.picture.overlay;

import org.apache.commons.math3.util.FastMath;

/** From an image's values to brightness. */
public enum Stretch {
  /** Linear through the sky's noise and logarithmic above it (Lupton et al. 2004). */
  ASINH,
  LOG,
  SQRT,
  LINEAR;

  /**
   * From 0 at black to 1 at white, and beyond for what is brighter.
   *
   * @param knee the value, on the same scale, up to which asinh and log are linear
   */
  double brightness(double value, double knee) {
    double x = Math.max(0, value);
    return switch (this) {
      case ASINH -> FastMath.asinh(x / knee) / FastMath.asinh(1 / knee);
      case LOG -> Math.log1p(x / knee) / Math.log1p(1 / knee);
      case SQRT -> Math.sqrt(x);
      case LINEAR -> x;
    };
  }
}

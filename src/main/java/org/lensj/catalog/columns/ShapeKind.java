package org.lensj.catalog.columns;

/** How a catalogue gives the shape of an ellipse with semi-axes a ≥ b. */
public enum ShapeKind {
  /** Two components of size (a − b)/(a + b), or a calibrated estimate of the shear. */
  EPSILON,
  /** Two components of size (a² − b²)/(a² + b²). */
  CHI,
  /** The axes, and the angle of the major one. */
  AXES
}

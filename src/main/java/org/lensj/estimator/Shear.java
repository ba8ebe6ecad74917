package org.lensj.estimator;

/** Shear on every pixel of a grid, with no gaps and no weights. */
record Shear(double[] g1, double[] g2) {}

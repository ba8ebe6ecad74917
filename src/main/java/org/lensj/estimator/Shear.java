package org.lensj.estimator;

/** Shear at every pixel or point, with no gaps and no weights. */
record Shear(double[] g1, double[] g2) {}

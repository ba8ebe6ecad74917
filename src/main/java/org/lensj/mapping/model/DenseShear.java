package org.lensj.mapping.model;

/** Shear on every pixel of a grid, with no gaps and no weights. */
public record DenseShear(double[] g1, double[] g2) {}

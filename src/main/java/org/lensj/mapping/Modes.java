package org.lensj.mapping;

/** The E map of some shear, and its B map: the E map of −iγ. */
public record Modes(double[] e, double[] b) {}

package org.lensj.sky;

/** A position in the map's plane, or (RA, Dec) in degrees. */
public record Point(double x, double y) {}

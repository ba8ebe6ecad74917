package org.lensj.measure.mass;

/**
 * One of a fit's tests of itself.
 *
 * @param finding a sentence or two for the user, with the remedy if it failed
 */
public record Check(String name, boolean passed, String finding) {}

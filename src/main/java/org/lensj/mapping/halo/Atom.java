package org.lensj.mapping.halo;

/**
 * One term of the sum of haloes.
 *
 * @param size an index into {@link Atoms}
 * @param x the pixel's column
 * @param y the pixel's row
 * @param amplitude the factor on {@link Atoms#profile}
 */
record Atom(int size, int x, int y, double amplitude) {
  Atom times(double factor) {
    return new Atom(size, x, y, factor * amplitude);
  }
}

package org.lensj.measure.stacking;

/**
 * The sums over the pairs in each ring, for some lenses. A pair has the weight w of its lens times
 * that of its source, and k = 1/Σcrit, or 1 for the plain shear.
 */
final class RingTotals {
  /** Σwk·e_t. */
  static final int TANGENTIAL = 0;

  /** Σwk·e_×. */
  static final int CROSS = 1;

  /** Σwk²R, with the source's response R. */
  static final int RESPONSE = 2;

  /** Σwk². */
  static final int WEIGHT = 3;

  /** Σwk²r. */
  static final int RADIUS = 4;

  /** Σ(wk)²|e|²/2. */
  static final int VARIANCE = 5;

  static final int PAIRS = 6;
  static final int TERMS = 7;

  /** Each ring's terms in turn. */
  final double[] sums;

  /** The summed weight of the lenses that have pairs. */
  double lensWeight;

  RingTotals(int rings) {
    sums = new double[rings * TERMS];
  }

  double get(int ring, int term) {
    return sums[ring * TERMS + term];
  }

  /** The calibrated mean of the tangential or the cross component; NaN with no pairs. */
  double mean(int ring, int component) {
    return get(ring, PAIRS) > 0 ? get(ring, component) / get(ring, RESPONSE) : Double.NaN;
  }

  /** The variance of either mean from shape noise. */
  double variance(int ring) {
    return get(ring, VARIANCE) / Math.pow(get(ring, RESPONSE), 2);
  }

  void add(RingTotals other, double times) {
    lensWeight += times * other.lensWeight;
    for (int k = 0; k < sums.length; k++) {
      sums[k] += times * other.sums[k];
    }
  }

  RingTotals without(RingTotals part) {
    RingTotals rest = new RingTotals(sums.length / TERMS);
    rest.add(this, 1);
    rest.add(part, -1);
    return rest;
  }
}

package org.lensj.measure.mass;

import org.lensj.cosmos.NfwHalo;
import org.lensj.sky.Point;

/**
 * A halo while it is being fitted.
 *
 * @param logMass log10 M200, or NaN before the first fit
 * @param excess of log c200 over the prior's median, in the prior's widths
 * @param anchor the middle of the prior on the centre
 * @param held whether the centre stays at the anchor
 * @param start the index of the user's point, or {@link #FOUND}
 */
record TrialHalo(
    double logMass, double excess, Point centre, Point anchor, boolean held, int start) {
  static final int FOUND = -1;

  static TrialHalo at(Point centre, Point anchor, int start) {
    return new TrialHalo(Double.NaN, 0, centre, anchor, false, start);
  }

  boolean given() {
    return start != FOUND;
  }

  boolean fitted() {
    return !Double.isNaN(logMass);
  }

  TrialHalo heldAtAnchor() {
    return new TrialHalo(Double.NaN, 0, anchor, anchor, true, start);
  }

  NfwHalo lens(ClusterField field) {
    return field.halo(logMass, excess, centre.x(), centre.y());
  }

  double distance(Point point) {
    return Math.hypot(centre.x() - point.x(), centre.y() - point.y());
  }
}

package org.lensj.measure.mass;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.lensj.cosmos.LensPlane;
import org.lensj.cosmos.NfwHalo;
import org.lensj.sky.Point;

/**
 * One halo of a fit. Masses are in M☉, and positions in the data's plane.
 *
 * @param r200 of the median mass, in proper Mpc
 * @param snr the root of the χ² that the halo removes, with the line of sight in the noise
 * @param detected if not, the centre was held at the user's point, and the result is {@link #limit}
 * @param start the index of the user's point that it started from, or −1 if the search found it
 * @param best the halo in the most probable model, on the common source plane
 */
public record WeighedHalo(
    Point centre,
    double centreError,
    Percentiles m200,
    Percentiles c200,
    Percentiles m500,
    double r200,
    double snr,
    boolean detected,
    int start,
    NfwHalo best,
    Draws draws) {
  /** The posterior's samples. Those with one index, in all the haloes, make one model. */
  public record Draws(double[] m200, double[] c200, double[] x, double[] y) {
    public double[] m500() {
      return IntStream.range(0, m200.length)
          .mapToDouble(s -> NfwHalo.m500(m200[s], c200[s]))
          .toArray();
    }

    Point centre() {
      return new Point(StatUtils.percentile(x, 50), StatUtils.percentile(y, 50));
    }

    /** The mean, over x and y, of half the interval that holds 68%. */
    double centreError() {
      return Arrays.stream(new Percentiles[] {Percentiles.of(x), Percentiles.of(y)})
          .mapToDouble(axis -> (axis.high() - axis.low()) / 4)
          .sum();
    }
  }

  /** The M200 below which 95% of the posterior lies. */
  public double limit() {
    return StatUtils.percentile(draws.m200(), 95);
  }

  NfwHalo drawn(LensPlane plane, int sample) {
    return plane
        .halo(draws.m200()[sample], draws.c200()[sample])
        .centredOn(draws.x()[sample], draws.y()[sample]);
  }
}

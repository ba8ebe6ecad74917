package org.lensj.measure.stacking;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The places to stack on, in degrees.
 *
 * @param angle how far each lens is turned clockwise, with north up and east left, in the image
 */
public record LensList(
    List<String> names,
    double[] ra,
    double[] dec,
    double @Nullable [] redshift,
    double[] weight,
    double[] angle) {
  public int count() {
    return ra.length;
  }

  /** Some of the lenses, by their places in the list. */
  public LensList rows(int[] rows) {
    UnaryOperator<double[]> pick = all -> Arrays.stream(rows).mapToDouble(l -> all[l]).toArray();
    return new LensList(
        Arrays.stream(rows).mapToObj(names::get).toList(),
        pick.apply(ra),
        pick.apply(dec),
        redshift == null ? null : pick.apply(redshift),
        pick.apply(weight),
        pick.apply(angle));
  }

  /** For each lens, how many others lie within its own reach, in radians. */
  public int[] neighbours(double[] reach) {
    int[] counts = new int[count()];
    LensIndex.Search search = new LensIndex(this, reach).new Search();
    for (int l = 0; l < counts.length; l++) {
      search.from(ra[l], dec[l]);
      while (search.next()) {
        counts[search.lens] += search.lens == l ? 0 : 1;
      }
    }
    return counts;
  }

  /**
   * These random points with the redshifts of some lenses in turn, and their weights as factors.
   */
  public LensList takingAfter(LensList lenses) {
    // Steps of the golden ratio draw evenly from the lenses, however either list is sorted.
    int[] drawn = new int[count()];
    Arrays.setAll(drawn, r -> (int) (r * (Math.sqrt(5) - 1) / 2 % 1 * lenses.count()));
    LensList twins = lenses.rows(drawn);
    double[] weights = new double[drawn.length];
    Arrays.setAll(weights, r -> weight[r] * twins.weight[r]);
    return new LensList(names, ra, dec, twins.redshift, weights, angle);
  }

  /** Each lens's unit vector, as x, y and z in turn. */
  double[] directions() {
    double[] vectors = new double[3 * count()];
    for (int l = 0; l < count(); l++) {
      double cos = Math.cos(Math.toRadians(dec[l]));
      vectors[3 * l] = cos * Math.cos(Math.toRadians(ra[l]));
      vectors[3 * l + 1] = cos * Math.sin(Math.toRadians(ra[l]));
      vectors[3 * l + 2] = Math.sin(Math.toRadians(dec[l]));
    }
    return vectors;
  }
}

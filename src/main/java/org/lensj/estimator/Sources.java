package org.lensj.estimator;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.Galaxies;
import org.lensj.catalog.Observation;
import org.lensj.field.ShearField;
import org.lensj.report.BadInputException;

/**
 * The points of a galaxy sum, in pixel coordinates: the galaxies, then any pixels that a model
 * fills.
 */
final class Sources {
  private final Observation data;
  private final double[] areas;
  private final @Nullable FourierModel model;
  private final int[] gaps;

  Sources(Observation data, double[] areas, @Nullable FourierModel model) {
    this.data = data;
    this.areas = areas;
    this.model = model;
    gaps =
        IntStream.range(0, data.grid().size())
            .filter(p -> model != null && !data.field().footprint()[p])
            .toArray();
  }

  static Galaxies galaxies(Observation data) {
    Galaxies galaxies = data.galaxies();
    if (galaxies == null) {
      throw new BadInputException(
          "A sum over galaxies needs their catalogue, but this is a binned shear stack. Name the catalogue, or leave out --unbinned.");
    }
    return galaxies;
  }

  ShearField field() {
    return data.field();
  }

  double[] x() {
    return values(g -> data.grid().column(galaxies(data).x()[g]), p -> p % data.grid().nx());
  }

  double[] y() {
    return values(
        g -> data.grid().row(galaxies(data).y()[g]), p -> Math.floorDiv(p, data.grid().nx()));
  }

  /** Each point's shear times its area. */
  Shear weighted(Observation shear) {
    Galaxies galaxies = galaxies(shear);
    Shear fill =
        model == null
            ? new Shear(shear.field().g1(), shear.field().g2())
            : model.shear(shear.field());
    return new Shear(
        values(g -> areas[g] * galaxies.e1()[g], p -> fill.g1()[p]),
        values(g -> areas[g] * galaxies.e2()[g], p -> fill.g2()[p]));
  }

  /** a²|e|²/2: the variance of one component of that when the galaxy is turned at random. */
  double[] variances() {
    Galaxies galaxies = galaxies(data);
    return values(
        g -> Math.pow(areas[g] * Math.hypot(galaxies.e1()[g], galaxies.e2()[g]), 2) / 2, p -> 0);
  }

  private double[] values(IntToDoubleFunction ofGalaxy, IntToDoubleFunction ofPixel) {
    double[] values = new double[areas.length + gaps.length];
    Arrays.setAll(
        values,
        n ->
            n < areas.length
                ? ofGalaxy.applyAsDouble(n)
                : ofPixel.applyAsDouble(gaps[n - areas.length]));
    return values;
  }
}

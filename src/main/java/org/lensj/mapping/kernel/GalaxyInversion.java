package org.lensj.mapping.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Galaxies;
import org.lensj.data.Observation;
import org.lensj.mapping.Inversion;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.sky.Region;

/** A galaxy sum made ready: exact along rows for a rectangular region, and by a tree otherwise. */
final class GalaxyInversion implements Inversion {
  private final Observation data;
  private final double[] areas;
  private final Optional<double[]> reference;
  private final Monitor monitor;
  private final PointKernel kernel;
  private final boolean[] targets;
  private final @Nullable RectangleSum rectangles;
  private final Supplier<PointTree> tree;

  /**
   * Prepares the sum.
   *
   * @param areas the pixels that each galaxy stands for
   * @param region in pixel coordinates; null for KS93
   * @param softening ε, or for KS93 the core in pixels
   */
  GalaxyInversion(
      Observation data,
      double[] areas,
      @Nullable Region region,
      double softening,
      Optional<double[]> reference,
      Monitor monitor) {
    this.data = data;
    this.areas = areas;
    this.reference = reference;
    this.monitor = monitor;
    kernel =
        region == null
            ? PointKernel.kaiserSquires(softening)
            : PointKernel.finiteField(region, softening);
    targets = data.field().footprint().clone();
    reference.ifPresent(
        weights -> IntStream.range(0, weights.length).forEach(p -> targets[p] |= weights[p] > 0));
    double[] x = Arrays.stream(galaxies(data).x()).map(data.grid()::column).toArray();
    double[] y = Arrays.stream(galaxies(data).y()).map(data.grid()::row).toArray();
    Supplier<PointTree> build =
        () -> new PointTree(x, y, region == null ? List.of() : region.edges());
    if (region != null && RectangleKernel.suits(region)) {
      rectangles = new RectangleSum(data.grid(), region, softening, x, y, monitor);
      tree = build;
    } else {
      rectangles = null;
      PointTree built = build.get();
      tree = () -> built;
    }
  }

  static Galaxies galaxies(Observation data) {
    Galaxies galaxies = data.galaxies();
    if (galaxies == null) {
      throw new BadInputException(
          "A sum over galaxies needs their catalogue, but this is a binned shear stack. Name the catalogue, or leave out --unbinned.");
    }
    return galaxies;
  }

  @Override
  public boolean sumsGalaxies() {
    return true;
  }

  @Override
  public double[] kappa(Observation shear) {
    double[] e1 = timesArea(galaxies(shear).e1());
    double[] e2 = timesArea(galaxies(shear).e2());
    return rectangles != null
        ? rectangles.kappa(e1, e2)
        : sum((k, v1, v2) -> k[0] * v1 + k[1] * v2, e1, e2);
  }

  @Override
  public Optional<double[]> reference() {
    return reference;
  }

  /** σ² = Σ a² |K|² |e|²/2, the variance when each galaxy is turned at random. */
  @Override
  public Optional<double[]> analyticError() {
    Galaxies galaxies = galaxies(data);
    double[] variances = new double[areas.length];
    Arrays.setAll(
        variances, g -> Math.pow(areas[g] * Math.hypot(galaxies.e1()[g], galaxies.e2()[g]), 2) / 2);
    return Optional.of(
        Arrays.stream(sum((k, v1, v2) -> k[0] * k[0] * v1 + k[1] * k[1] * v2, variances, variances))
            .map(Math::sqrt)
            .toArray());
  }

  private double[] timesArea(double[] shapes) {
    double[] weighted = new double[areas.length];
    Arrays.setAll(weighted, g -> areas[g] * shapes[g]);
    return weighted;
  }

  private double[] sum(PointTree.Term term, double[] first, double[] second) {
    return tree.get().sum(kernel, term, first, second, data.grid().nx(), targets, monitor);
  }
}

package org.lensj.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.Observation;
import org.lensj.field.Region;
import org.lensj.report.Monitor;

/** A galaxy sum made ready: exact along rows for a rectangular region, and by a tree otherwise. */
final class GalaxyInversion implements Inversion {
  private final Sources sources;
  private final Optional<double[]> reference;
  private final Monitor monitor;
  private final PointKernel kernel;
  private final boolean[] targets;
  private final @Nullable RectangleSum rectangles;
  private final Supplier<PointTree> tree;

  /**
   * Prepares the sum.
   *
   * @param region in pixel coordinates; null for KS93
   * @param softening ε, or for KS93 the core in pixels
   */
  GalaxyInversion(
      Sources sources,
      @Nullable Region region,
      double softening,
      Optional<double[]> reference,
      Monitor monitor) {
    this.sources = sources;
    this.reference = reference;
    this.monitor = monitor;
    kernel =
        region == null
            ? PointKernel.kaiserSquires(softening)
            : PointKernel.finiteField(region, softening);
    targets = sources.field().footprint().clone();
    reference.ifPresent(
        weights -> IntStream.range(0, weights.length).forEach(p -> targets[p] |= weights[p] > 0));
    Supplier<PointTree> build =
        () -> new PointTree(sources.x(), sources.y(), region == null ? List.of() : region.edges());
    if (region != null && RectangleKernel.suits(region)) {
      rectangles =
          new RectangleSum(
              sources.field().grid(), region, softening, sources.x(), sources.y(), monitor);
      tree = build;
    } else {
      rectangles = null;
      PointTree built = build.get();
      tree = () -> built;
    }
  }

  @Override
  public double[] kappa(Observation shear) {
    Shear values = sources.weighted(shear);
    return rectangles != null
        ? rectangles.kappa(values.g1(), values.g2())
        : sum((k, v1, v2) -> k[0] * v1 + k[1] * v2, values.g1(), values.g2());
  }

  @Override
  public Optional<double[]> reference() {
    return reference;
  }

  /** σ² = Σ a² |K|² |e|²/2. */
  @Override
  public Optional<double[]> analyticError() {
    double[] variances = sources.variances();
    return Optional.of(
        Arrays.stream(sum((k, v1, v2) -> k[0] * k[0] * v1 + k[1] * k[1] * v2, variances, variances))
            .map(Math::sqrt)
            .toArray());
  }

  private double[] sum(PointTree.Term term, double[] first, double[] second) {
    return tree.get()
        .sum(kernel, term, first, second, sources.field().grid().nx(), targets, monitor);
  }
}

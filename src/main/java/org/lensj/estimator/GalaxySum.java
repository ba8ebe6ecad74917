package org.lensj.estimator;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.Galaxies;
import org.lensj.catalog.Observation;
import org.lensj.field.Grid;
import org.lensj.field.ShearField;
import org.lensj.numerics.Vectors;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * The paper's sum over the galaxies themselves, κ = Σ a K(r; r0)·e, where a is the area that each
 * one stands for. For a finite-field kernel, model shear stands in for the pixels outside the
 * footprint.
 *
 * @param reference the finite-field kernel's reference region; null for the KS93 kernel
 * @param softening the paper's ε; for KS93, the core radius over half the grid's longer side. If
 *     null, the least that the pixels resolve
 */
public record GalaxySum(
    @Nullable Reference reference, Weighting weighting, @Nullable Double softening)
    implements Estimator {
  /** The local density is taken over about this many galaxies. */
  private static final double NEIGHBOURS = 20;

  /**
   * Shares the area out by weight over the whole footprint, or by weight among a galaxy's
   * neighbours.
   */
  public enum Weighting {
    DENSITY,
    UNIFORM
  }

  @Override
  public Inversion prepare(Observation data, double smoothing, Monitor monitor) {
    Grid grid = data.grid();
    double half = Math.max(grid.nx(), grid.ny()) / 2.0;
    double epsilon = softening != null ? softening : (reference == null ? 0.7 : 1) / half;
    if (softening == null) {
      monitor.info("Softening: --softening " + Text.number(epsilon, 2) + ", from the pixel.");
    }
    double[] areas = areas(data);
    if (reference == null) {
      return new Sum(
          data, areas, PointKernel.kaiserSquires(epsilon * half), Optional.empty(), null, monitor);
    }
    return new Sum(
        data,
        areas,
        PointKernel.finiteField(ReferenceAreas.polygons(reference, grid, 0.5), epsilon),
        ReferenceAreas.weights(reference, data.field(), monitor),
        data.field().footprintSize() < grid.size()
            ? GapFilling.plateauModel(data.field(), smoothing, monitor)
            : null,
        monitor);
  }

  @Override
  public double workingPlanes() {
    return GapFilling.WORKING_PLANES + 12;
  }

  private static Galaxies galaxies(Observation data) {
    Galaxies galaxies = data.galaxies();
    if (galaxies == null) {
      throw new BadInputException(
          "A sum over galaxies needs their catalogue, but this is a binned shear stack. Name the catalogue, or leave out --unbinned.");
    }
    return galaxies;
  }

  /** The pixels that each galaxy stands for. */
  private double[] areas(Observation data) {
    Galaxies galaxies = galaxies(data);
    ShearField field = data.field();
    if (weighting == Weighting.UNIFORM) {
      return Vectors.times(1 / field.meanWeight(), galaxies.weight());
    }
    double[] nearby =
        Depth.nearby(
            field,
            Math.sqrt(NEIGHBOURS * field.footprintSize() / (4 * Math.PI * galaxies.count())));
    return IntStream.range(0, galaxies.count())
        .mapToDouble(
            g ->
                galaxies.weight()[g] / nearby[field.grid().index(galaxies.x()[g], galaxies.y()[g])])
        .toArray();
  }

  private static final class Sum implements Inversion {
    private final Observation data;
    private final double[] areas;
    private final PointKernel kernel;
    private final Optional<double[]> reference;
    private final @Nullable FourierModel model;
    private final Monitor monitor;
    private final int[] gaps;
    private final boolean[] targets;
    private final PointTree tree;

    Sum(
        Observation data,
        double[] areas,
        PointKernel kernel,
        Optional<double[]> reference,
        @Nullable FourierModel model,
        Monitor monitor) {
      this.data = data;
      this.areas = areas;
      this.kernel = kernel;
      this.reference = reference;
      this.model = model;
      this.monitor = monitor;
      Grid grid = data.grid();
      targets = data.field().footprint().clone();
      gaps = IntStream.range(0, grid.size()).filter(p -> model != null && !targets[p]).toArray();
      reference.ifPresent(
          weights -> IntStream.range(0, weights.length).forEach(p -> targets[p] |= weights[p] > 0));
      Galaxies galaxies = galaxies(data);
      tree =
          new PointTree(
              values(g -> grid.column(galaxies.x()[g]), p -> grid.column(grid.centre(p).x())),
              values(g -> grid.row(galaxies.y()[g]), p -> grid.row(grid.centre(p).y())));
    }

    @Override
    public double[] kappa(Observation shear) {
      Galaxies galaxies = galaxies(shear);
      Shear fill =
          model == null
              ? new Shear(shear.field().g1(), shear.field().g2())
              : model.shear(shear.field());
      return tree.sum(
          kernel,
          (k, e1, e2) -> k[0] * e1 + k[1] * e2,
          values(g -> areas[g] * galaxies.e1()[g], p -> fill.g1()[p]),
          values(g -> areas[g] * galaxies.e2()[g], p -> fill.g2()[p]),
          data.grid().nx(),
          targets,
          monitor);
    }

    @Override
    public Optional<double[]> reference() {
      return reference;
    }

    /** σ² = Σ a² |K|² |e|²/2, the variance when each galaxy is turned at random. */
    @Override
    public Optional<double[]> analyticError() {
      Galaxies galaxies = galaxies(data);
      double[] variances =
          values(
              g -> Math.pow(areas[g] * Math.hypot(galaxies.e1()[g], galaxies.e2()[g]), 2) / 2,
              p -> 0);
      double[] sums =
          tree.sum(
              kernel,
              (k, v1, v2) -> k[0] * k[0] * v1 + k[1] * k[1] * v2,
              variances,
              variances,
              data.grid().nx(),
              targets,
              monitor);
      return Optional.of(Arrays.stream(sums).map(Math::sqrt).toArray());
    }

    /** A value for each galaxy, then one for each pixel of the gaps. */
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
}

package org.lensj.estimator;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.Galaxies;
import org.lensj.catalog.Observation;
import org.lensj.field.Grid;
import org.lensj.field.ShearField;
import org.lensj.numerics.Vectors;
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
   * Shares the area out by weight among a galaxy's neighbours, or by weight over the whole
   * footprint.
   */
  public enum Weighting {
    DENSITY,
    UNIFORM
  }

  @Override
  public Inversion prepare(Observation data, double smoothing, Monitor monitor) {
    Grid grid = data.grid();
    double[] areas = areas(data);
    double half = Math.max(grid.nx(), grid.ny()) / 2.0;
    double epsilon = softening != null ? softening : (reference == null ? 0.7 : 1) / half;
    if (softening == null) {
      monitor.info("Softening: --softening " + Text.number(epsilon, 2) + ", from the pixel.");
    }
    if (reference == null) {
      return new GalaxyInversion(
          new Sources(data, areas, null), null, epsilon * half, Optional.empty(), monitor);
    }
    boolean gaps = data.field().footprintSize() < grid.size();
    return new GalaxyInversion(
        new Sources(
            data, areas, gaps ? GapFilling.plateauModel(data.field(), smoothing, monitor) : null),
        ReferenceAreas.polygons(reference, grid, 0.5),
        epsilon,
        ReferenceAreas.weights(reference, data.field(), monitor),
        monitor);
  }

  @Override
  public double workingPlanes() {
    return GapFilling.WORKING_PLANES + 12;
  }

  /** The pixels that each galaxy stands for. */
  private double[] areas(Observation data) {
    Galaxies galaxies = Sources.galaxies(data);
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
}

package org.lensj.mapping.kernel;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.ShearField;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.Inversion;
import org.lensj.mapping.model.DenseShear;
import org.lensj.mapping.model.Depth;
import org.lensj.mapping.model.FourierModel;
import org.lensj.mapping.model.GapFilling;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.sky.Region;

/**
 * The paper's sum over the galaxies themselves, κ = Σ a K(r; r0)·e, where a is the area that each
 * one stands for. For a finite-field kernel, model shear stands in for the gaps, as in {@link
 * GapFilling}.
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
    ShearField field = data.field();
    Grid grid = data.grid();
    double[] share =
        reference == null
            ? Vectors.indicator(field.footprint())
            : GapFilling.shareOfData(field, smoothing);
    double[] areas = areas(data, share);
    double half = Math.max(grid.nx(), grid.ny()) / 2.0;
    double epsilon = softening != null ? softening : (reference == null ? 0.7 : 1) / half;
    if (softening == null) {
      monitor.info("Softening: --softening " + Text.number(epsilon, 2) + ", from the pixel.");
    }
    if (reference == null) {
      return new GalaxyInversion(data, areas, null, epsilon * half, Optional.empty(), monitor);
    }
    Region region = ReferenceAreas.polygons(reference, grid, 0.5);
    Inversion sum =
        new GalaxyInversion(
            data,
            areas,
            region,
            epsilon,
            ReferenceAreas.weights(reference, field, monitor),
            monitor);
    return Arrays.stream(share).allMatch(part -> part == 1)
        ? sum
        : new Completed(
            sum,
            GapFilling.plateauModel(field, smoothing, monitor),
            share,
            FiniteFieldKernel.integral(grid, region, monitor));
  }

  @Override
  public double workingPlanes() {
    return GapFilling.WORKING_PLANES + 12;
  }

  /**
   * The pixels that each galaxy stands for, given the share of each cell that is left to the data.
   */
  private double[] areas(Observation data, double[] share) {
    Galaxies galaxies = GalaxyInversion.galaxies(data);
    ShearField field = data.field();
    double[] meanWeight =
        weighting == Weighting.UNIFORM
            ? Vectors.shift(new double[share.length], field.meanWeight())
            : Depth.nearby(
                field,
                Math.sqrt(NEIGHBOURS * field.footprintSize() / (4 * Math.PI * galaxies.count())));
    double[] areas = new double[galaxies.count()];
    for (int g = 0; g < areas.length; g++) {
      int cell = field.grid().index(galaxies.x()[g], galaxies.y()[g]);
      areas[g] = share[cell] * galaxies.weight()[g] / meanWeight[cell];
    }
    return areas;
  }

  /** The sum, plus the same kernel's integral of the model over what the galaxies leave. */
  private record Completed(
      Inversion sum, FourierModel model, double[] share, Function<DenseShear, double[]> integral)
      implements Inversion {
    @Override
    public boolean sumsGalaxies() {
      return true;
    }

    @Override
    public double[] kappa(Observation shear) {
      DenseShear rest = model.shear(shear.field());
      for (int p = 0; p < share.length; p++) {
        rest.g1()[p] *= 1 - share[p];
        rest.g2()[p] *= 1 - share[p];
      }
      return Vectors.add(sum.kappa(shear), 1, integral.apply(rest));
    }

    @Override
    public Inversion forNoise(double smoothing) {
      return new Completed(sum, model.forNoise(smoothing), share, integral);
    }

    @Override
    public Optional<double[]> reference() {
      return sum.reference();
    }

    @Override
    public Optional<double[]> analyticError() {
      return sum.analyticError();
    }
  }
}

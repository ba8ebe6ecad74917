package org.lensj.estimator;

import java.util.Optional;
import java.util.function.Function;
import org.lensj.catalog.Observation;
import org.lensj.field.Grid;
import org.lensj.field.Region;
import org.lensj.report.Monitor;

/** The paper's finite-field kernels on binned shear: κ(r0) − κ̄ = (1/A) ∫ K(r; r0)·γ(r) d²r. */
public record FiniteFieldKernel(Reference reference) implements Estimator {
  @Override
  public Inversion prepare(Observation data, double smoothing, Monitor monitor) {
    Grid grid = data.grid();
    Region region = ReferenceAreas.polygons(reference, grid, 0);
    Optional<double[]> weights = ReferenceAreas.weights(reference, data.field(), monitor);
    GapFilling gaps = new GapFilling(data.field(), smoothing, monitor);
    Function<Shear, double[]> integral = integral(grid, region, monitor);
    return new Inversion() {
      @Override
      public double[] kappa(Observation shear) {
        return integral.apply(gaps.complete(shear.field()));
      }

      @Override
      public Optional<double[]> reference() {
        return weights;
      }
    };
  }

  /** The quicker route for a region given in pixel coordinates. */
  static Function<Shear, double[]> integral(Grid grid, Region region, Monitor monitor) {
    return RectangleKernel.suits(region)
        ? shear -> RectangleKernel.kappa(shear, grid.nx(), region, monitor)
        : new PolygonKernel(grid, region, monitor)::kappa;
  }

  @Override
  public double workingPlanes() {
    return GapFilling.WORKING_PLANES + 12;
  }
}

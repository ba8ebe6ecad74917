package org.lensj.mapping.kernel;

import java.util.Optional;
import java.util.function.Function;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.FilledInversion;
import org.lensj.mapping.Inversion;
import org.lensj.mapping.model.DenseShear;
import org.lensj.mapping.model.GapFilling;
import org.lensj.report.Monitor;
import org.lensj.sky.Region;

/** The paper's finite-field kernels on binned shear: κ(r0) − κ̄ = (1/A) ∫ K(r; r0)·γ(r) d²r. */
public record FiniteFieldKernel(Reference reference) implements Estimator {
  @Override
  public Inversion prepare(Observation data, double smoothing, Monitor monitor) {
    Grid grid = data.grid();
    Region region = ReferenceAreas.polygons(reference, grid, 0);
    Optional<double[]> weights = ReferenceAreas.weights(reference, data.field(), monitor);
    GapFilling gaps = new GapFilling(data.field(), smoothing, monitor);
    return new FilledInversion(gaps, integral(grid, region, monitor), weights);
  }

  /** The quicker route for a region given in pixel coordinates. */
  static Function<DenseShear, double[]> integral(Grid grid, Region region, Monitor monitor) {
    return RectangleKernel.suits(region)
        ? shear -> RectangleKernel.kappa(shear, grid.nx(), region, monitor)
        : new PolygonKernel(grid, region, monitor)::kappa;
  }

  @Override
  public double workingPlanes() {
    return GapFilling.WORKING_PLANES + 12;
  }
}

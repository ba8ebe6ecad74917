package org.lensj.mapping.halo;

import java.util.Arrays;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.ShearField;
import org.lensj.mapping.Estimate;
import org.lensj.mapping.MapSettings;
import org.lensj.mapping.Pipeline;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.testing.Fields;

/** Noisy surveys of known lenses, in pixels. */
final class Skies {
  static final Grid GRID = Grid.ofPixels(48, 48);
  static final Lens NOTHING = (x, y) -> new Lens.Sample(0, 0, 0);

  /** Cored isothermal spheres, which no atom matches. */
  static final Lens PAIR =
      new IsothermalSphere(15.3, 19.6, 2.4, 2).plus(new IsothermalSphere(34.2, 30.5, 1.8, 1.6));

  private Skies() {}

  static ShearField even(Lens lens, double sigma, long seed) {
    return Fields.noisy(Fields.shear(lens, GRID), sigma, seed);
  }

  /** A survey with holes, whose weight grows sixteenfold from left to right; σ is the middle's. */
  static ShearField ragged(Lens lens, double sigma, long seed) {
    boolean[] footprint = Fields.holed(GRID, Fields.everywhere(GRID), 0.12, 3);
    double[] weight = new double[GRID.size()];
    Arrays.setAll(weight, p -> footprint[p] ? Math.pow(16, p % GRID.nx() / 47.0 - 0.5) : 0);
    return Fields.noisy(Fields.shear(lens, GRID, footprint, weight), sigma, seed);
  }

  static Estimate map(ShearField field) {
    return map(HaloAndField.DEFAULT, field, Monitor.SILENT);
  }

  static Estimate map(HaloAndField method, ShearField field, Monitor monitor) {
    return new Pipeline(method, Observation.of(field), MapSettings.PLAIN, monitor).estimate();
  }

  static Table haloes(ShearField field) {
    return map(field).tables().get(0);
  }
}

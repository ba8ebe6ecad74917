package org.lensj.data;

import org.jspecify.annotations.Nullable;

/**
 * The data that every map and measurement starts from.
 *
 * @param galaxies those that were binned into the field, unless the input was a stack. Each lies on
 *     the grid, and a cell's weight is the sum of its galaxies' weights
 */
public record Observation(ShearField field, @Nullable Galaxies galaxies) {
  public static Observation of(ShearField field) {
    return new Observation(field, null);
  }

  public Grid grid() {
    return field.grid();
  }

  /** Gives the shear at one place a new value. */
  @FunctionalInterface
  public interface Change {
    /** Replaces {@code shear[0]} and {@code shear[1]}, measured in this cell with this weight. */
    void apply(double[] shear, int cell, double weight);
  }

  /**
   * The same survey with each galaxy's shape changed and binned again, or for a stack each cell's.
   */
  public Observation changed(Change change) {
    Grid grid = grid();
    double[] weight = field.weight();
    double[] g1 = new double[grid.size()];
    double[] g2 = new double[grid.size()];
    double[] shear = new double[2];
    if (galaxies == null) {
      for (int cell = 0; cell < weight.length; cell++) {
        if (weight[cell] > 0) {
          shear[0] = field.g1()[cell];
          shear[1] = field.g2()[cell];
          change.apply(shear, cell, weight[cell]);
          g1[cell] = shear[0];
          g2[cell] = shear[1];
        }
      }
      return of(field.withShear(g1, g2));
    }
    double[] e1 = new double[galaxies.count()];
    double[] e2 = new double[galaxies.count()];
    for (int g = 0; g < e1.length; g++) {
      int cell = grid.index(galaxies.x()[g], galaxies.y()[g]);
      shear[0] = galaxies.e1()[g];
      shear[1] = galaxies.e2()[g];
      change.apply(shear, cell, galaxies.weight()[g]);
      e1[g] = shear[0];
      e2[g] = shear[1];
      double share = galaxies.weight()[g] / weight[cell];
      g1[cell] += share * shear[0];
      g2[cell] += share * shear[1];
    }
    return new Observation(field.withShear(g1, g2), galaxies.withShapes(e1, e2));
  }

  /** Every shape turned by 45°, γ → −iγ, whose E map is this one's B map. */
  public Observation turned() {
    return changed(
        (shear, cell, weight) -> {
          double g1 = shear[0];
          shear[0] = shear[1];
          shear[1] = -g1;
        });
  }
}

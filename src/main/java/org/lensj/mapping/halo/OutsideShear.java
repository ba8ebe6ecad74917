package org.lensj.mapping.halo;

import java.util.List;
import org.lensj.data.Grid;
import org.lensj.data.ShearField;
import org.lensj.numerics.Vectors;

/**
 * Allows for mass beyond the field, which the model lacks and whose shear is nearly uniform over a
 * halo. A whole ring of tangential shear sums to zero, so it cannot be taken for that; what an edge
 * or a corner leaves of a ring can.
 */
final class OutsideShear {
  /** The disc, in scale radii, over which the shear is taken as uniform. */
  private static final double REACH = Atoms.TRUNCATION;

  private final Grid grid;
  private final Atoms atoms;
  private final double[] weight;

  /** w(γ − Dκ) of the whole fit. */
  private final double[][] left;

  OutsideShear(SurveyResponse response, Atoms atoms, ShearField data, HaloFit fit) {
    grid = data.grid();
    this.atoms = atoms;
    weight = response.survey().weight();
    left = response.weightedResidual(data, fit.total());
  }

  /**
   * The share of a halo's S/N that remains when a uniform shear is fitted beside it.
   *
   * @param x the column of its centre
   * @param y its row
   * @param radius its scale radius, in pixels
   */
  double share(List<Atom> members, double x, double y, double radius) {
    double reach = REACH * radius;
    double total = 0;
    double squares = 0;
    double match = 0;
    double[] meanOwn = new double[2];
    double[] meanSeen = new double[2];
    for (int j = (int) Math.max(0, y - reach); j <= Math.min(grid.ny() - 1, y + reach); j++) {
      for (int i = (int) Math.max(0, x - reach); i <= Math.min(grid.nx() - 1, x + reach); i++) {
        int p = j * grid.nx() + i;
        if (weight[p] > 0 && (i - x) * (i - x) + (j - y) * (j - y) <= reach * reach) {
          total += weight[p];
          double[] own = shear(members, i, j);
          for (int part = 0; part < 2; part++) {
            double seen = left[part][p] + weight[p] * own[part];
            squares += weight[p] * own[part] * own[part];
            match += seen * own[part];
            meanOwn[part] += weight[p] * own[part];
            meanSeen[part] += seen;
          }
        }
      }
    }
    double alone = match / Math.sqrt(squares);
    double beside =
        (match - Vectors.dot(meanOwn, meanSeen) / total)
            / Math.sqrt(squares - Vectors.dot(meanOwn, meanOwn) / total);
    return alone > 0 && beside > 0 ? Math.min(beside / alone, 1) : 0;
  }

  private double[] shear(List<Atom> members, int i, int j) {
    double[] shear = new double[2];
    for (Atom atom : members) {
      double dx = i - atom.x();
      double dy = j - atom.y();
      double squared = dx * dx + dy * dy;
      if (squared > 0) {
        double size =
            atom.amplitude() * Atoms.tangential(Math.sqrt(squared) / atoms.radius(atom.size()));
        shear[0] -= size * (dx * dx - dy * dy) / squared;
        shear[1] -= size * 2 * dx * dy / squared;
      }
    }
    return shear;
  }
}

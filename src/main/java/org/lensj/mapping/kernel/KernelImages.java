package org.lensj.mapping.kernel;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.sky.Point;

/** K1 and K2 on every pixel, for one target: the weight that each shear has in that target's κ. */
public final class KernelImages {
  private KernelImages() {}

  /** The kernel of a reference region, or of KS93 if there is none, per unit area of the grid. */
  public static Planes of(Grid grid, @Nullable Reference reference, Point target) {
    double x = grid.column(target.x());
    double y = grid.row(target.y());
    PointKernel.Aimed kernel =
        (reference == null
                ? PointKernel.kaiserSquires(0)
                : PointKernel.finiteField(ReferenceAreas.polygons(reference, grid, 0.5), 0))
            .aimedAt(x, y);
    double[] k1 = new double[grid.size()];
    double[] k2 = new double[grid.size()];
    double[] k = new double[2];
    for (int j = 0, p = 0; j < grid.ny(); j++) {
      for (int i = 0; i < grid.nx(); i++, p++) {
        kernel.at(i - x, j - y, k);
        k1[p] = k[0] / (grid.pixel() * grid.pixel());
        k2[p] = k[1] / (grid.pixel() * grid.pixel());
      }
    }
    return new Planes(Planes.Kind.MAP, grid, Map.of("K1", k1), Provenance.NONE).with("K2", k2);
  }
}

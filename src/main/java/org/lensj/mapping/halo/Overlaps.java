package org.lensj.mapping.halo;

import java.util.Arrays;
import org.lensj.numerics.Parallel;
import org.lensj.numerics.Vectors;

/** The correlation aᵀQb/√(aᵀQa·bᵀQb) of any two atoms, in a uniform survey of the mean depth. */
final class Overlaps {
  private static final double NEGLIGIBLE = 0.003;
  private static final double UNLIKE = 0.5;

  private final int nx;
  private final int ny;

  /** By the two sizes, then by |Δy| and |Δx|, as far as the correlation matters. */
  private final float[][][][] tables;

  Overlaps(Hartley box, Atoms atoms, double[] precision) {
    nx = box.nx();
    ny = box.ny();
    int sizes = atoms.sizes();
    double[][] unit = new double[sizes][];
    Arrays.setAll(unit, size -> normalised(atoms.filter(size), precision));
    tables = new float[sizes][sizes][][];
    Parallel.forEach(
        sizes,
        a -> {
          double[] weighted =
              Vectors.times(Math.sqrt(box.modes()), Hartley.product(unit[a], precision));
          double[][] images = box.filtered(weighted, Arrays.copyOf(unit, a + 1));
          for (int b = 0; b <= a; b++) {
            tables[a][b] = cropped(images[b], box.nx());
            tables[b][a] = tables[a][b];
          }
        });
  }

  float[][] table(int size, int other) {
    return tables[size][other];
  }

  double between(Atom a, Atom b) {
    float[][] table = tables[a.size()][b.size()];
    int dx = Math.abs(a.x() - b.x());
    int dy = Math.abs(a.y() - b.y());
    return dy < table.length && dx < table[0].length ? table[dy][dx] : 0;
  }

  /**
   * Adds an atom's strength to the images, one a size, of the atoms that resemble it. Those that
   * merely lie upon it get none, or a cluster would free all the noise within it.
   */
  void spread(Atom atom, double strength, double[][] images) {
    for (int size = 0; size < images.length; size++) {
      float[][] table = tables[atom.size()][size];
      int reach = 0;
      while (reach + 1 < Math.min(table.length, table[0].length) && table[0][reach + 1] > UNLIKE) {
        reach++;
      }
      for (int y = Math.max(atom.y() - reach, 0); y <= Math.min(atom.y() + reach, ny - 1); y++) {
        float[] row = table[Math.abs(y - atom.y())];
        for (int x = Math.max(atom.x() - reach, 0); x <= Math.min(atom.x() + reach, nx - 1); x++) {
          double likeness = (row[Math.abs(x - atom.x())] - UNLIKE) / (1 - UNLIKE);
          images[size][y * nx + x] += strength * Math.max(likeness, 0);
        }
      }
    }
  }

  private static double[] normalised(double[] atom, double[] precision) {
    double[] seen = atom.clone();
    seen[0] = 0;
    return Vectors.times(1 / Math.sqrt(Vectors.dot(seen, Hartley.product(seen, precision))), seen);
  }

  private static float[][] cropped(double[] image, int nx) {
    int width = 1;
    int height = 1;
    for (int p = 0; p < image.length; p++) {
      if (Math.abs(image[p]) > NEGLIGIBLE && near(image, nx, p)) {
        width = Math.max(width, p % nx + 1);
        height = p / nx + 1;
      }
    }
    float[][] table = new float[height][width];
    for (int j = 0; j < height; j++) {
      for (int i = 0; i < width; i++) {
        table[j][i] = (float) image[j * nx + i];
      }
    }
    return table;
  }

  /**
   * Beyond half the grid the box's periodic copies begin; only atoms that reach so far see them.
   */
  private static boolean near(double[] image, int nx, int p) {
    int ny = image.length / nx;
    return (2 * (p % nx) <= nx && 2 * (p / nx) <= ny)
        || Math.max(Math.abs(image[nx / 2]), Math.abs(image[ny / 2 * nx])) > NEGLIGIBLE;
  }
}

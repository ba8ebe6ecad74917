package org.lensj.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.data.Grid;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;

/** Analytic lenses on grids, the masks to hide them with, and the error measure. */
public final class Fields {
  /** Two cored isothermal spheres, one of them near the edge of {@link #GRID}. */
  public static final Lens TWO_CLUMPS =
      new IsothermalSphere(-0.3, -0.1, 0.12, 0.08)
          .plus(new IsothermalSphere(0.75, 0.4, 0.08, 0.08));

  /** 128 × 128 pixel centres over [−1, 1]². */
  public static final Grid GRID = square(128);

  private Fields() {}

  /** n × n pixel centres over [−1, 1]². */
  public static Grid square(int n) {
    return Grid.centred(n, n, 2.0 / (n - 1), null);
  }

  public static double[] sample(Lens lens, Grid grid, ToDoubleFunction<Lens.Sample> part) {
    return IntStream.range(0, grid.size())
        .mapToObj(grid::centre)
        .map(p -> lens.at(p.x(), p.y()))
        .mapToDouble(part)
        .toArray();
  }

  public static double[] kappa(Lens lens, Grid grid) {
    return sample(lens, grid, Lens.Sample::kappa);
  }

  /** Noise-free shear of unit weight on the whole grid. */
  public static ShearField shear(Lens lens, Grid grid) {
    return shear(lens, grid, everywhere(grid));
  }

  /** Noise-free shear of unit weight within a footprint. */
  public static ShearField shear(Lens lens, Grid grid, boolean[] footprint) {
    double[] weight =
        IntStream.range(0, grid.size()).mapToDouble(p -> footprint[p] ? 1 : 0).toArray();
    return shear(lens, grid, footprint, weight);
  }

  /** Noise-free shear with these weights. */
  public static ShearField shear(Lens lens, Grid grid, boolean[] footprint, double[] weight) {
    double[] g1 = sample(lens, grid, Lens.Sample::g1);
    double[] g2 = sample(lens, grid, Lens.Sample::g2);
    Arrays.setAll(g1, p -> weight[p] > 0 ? g1[p] : 0);
    Arrays.setAll(g2, p -> weight[p] > 0 ? g2[p] : 0);
    return new ShearField(grid, g1, g2, weight, footprint, Provenance.NONE);
  }

  /** The field with Gaussian noise of σ in every cell with data, and the weights to match. */
  public static ShearField noisy(ShearField field, double sigma, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] weight = Arrays.stream(field.weight()).map(w -> w / (sigma * sigma)).toArray();
    double[] g1 = field.g1().clone();
    double[] g2 = field.g2().clone();
    for (int p = 0; p < weight.length; p++) {
      if (weight[p] > 0) {
        g1[p] += random.nextGaussian() / Math.sqrt(weight[p]);
        g2[p] += random.nextGaussian() / Math.sqrt(weight[p]);
      }
    }
    return new ShearField(field.grid(), g1, g2, weight, field.footprint(), field.provenance());
  }

  public static boolean[] everywhere(Grid grid) {
    boolean[] all = new boolean[grid.size()];
    Arrays.fill(all, true);
    return all;
  }

  /** The largest square that fits in the grid when it is turned by some degrees. */
  public static boolean[] tilted(Grid grid, double degrees) {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    double half = Math.min(grid.nx(), grid.ny()) / (2 * (cos + sin));
    boolean[] inside = new boolean[grid.size()];
    for (int p = 0; p < inside.length; p++) {
      double x = p % grid.nx() - (grid.nx() - 1) / 2.0;
      double y = p / grid.nx() - (grid.ny() - 1) / 2.0;
      inside[p] = Math.abs(x * cos + y * sin) <= half && Math.abs(y * cos - x * sin) <= half;
    }
    return inside;
  }

  /**
   * The footprint with random discs of radius 2 to 5 pixels cut out, until a fraction of it is
   * gone.
   */
  public static boolean[] holed(Grid grid, boolean[] footprint, double fraction, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean[] kept = footprint.clone();
    double toCut = fraction * IntStream.range(0, kept.length).filter(p -> kept[p]).count();
    while (toCut > 0) {
      double x = random.nextDouble(grid.nx());
      double y = random.nextDouble(grid.ny());
      double radius = random.nextDouble(2, 5);
      for (int p = 0; p < kept.length; p++) {
        double dx = p % grid.nx() - x;
        double dy = p / grid.nx() - y;
        if (kept[p] && dx * dx + dy * dy <= radius * radius) {
          kept[p] = false;
          toCut--;
        }
      }
    }
    return kept;
  }

  /** std(estimate − truth)/std(truth), over the pixels with data. */
  public static double error(double[] estimate, double[] truth, ShearField field) {
    int[] seen = IntStream.range(0, truth.length).filter(p -> field.weight()[p] > 0).toArray();
    return std(Arrays.stream(seen).mapToDouble(p -> estimate[p] - truth[p]).toArray())
        / std(Arrays.stream(seen).mapToDouble(p -> truth[p]).toArray());
  }

  public static double std(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Math.sqrt(
        Arrays.stream(values).map(v -> (v - mean) * (v - mean)).average().orElseThrow());
  }
}

package org.lensj.measure.stacking;

import java.util.Arrays;
import org.lensj.data.Footprints;
import org.lensj.data.Grid;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.numerics.Parallel;
import org.lensj.report.BadInputException;
import org.lensj.report.Memory;

/** The shear round the lenses, co-added in pixels about a common centre. */
public final class ImageSums {
  /** A pixel's Σwk·e1, Σwk·e2, Σwk², Σwk²R and number of pairs, as in {@link RingTotals}. */
  private static final int TERMS = 5;

  /** A response is noisy, so it is averaged over rings of at least so many pairs. */
  private static final int PAIRS_A_RESPONSE = 10_000;

  private final Grid grid;
  private final double[] sums;
  private double weight;
  private double variance;
  private double efficiency;
  private double redshift;

  ImageSums(Grid grid) {
    this.grid = grid;
    sums = new double[TERMS * grid.size()];
  }

  /** Refuses an image for which the threads' sums would not fit in memory. */
  public static void requireMemory(Grid grid) {
    Memory.require(
        (96.0 + (Parallel.threads() + 1) * TERMS * Double.BYTES) * grid.size(),
        "An image of " + grid.nx() + " x " + grid.ny() + " pixels");
  }

  /** For each lens, the vectors of the image's x and y: its west and north, turned by its angle. */
  static double[] axes(LensList lenses) {
    double[] axes = new double[6 * lenses.count()];
    for (int l = 0; l < lenses.count(); l++) {
      double ra = Math.toRadians(lenses.ra()[l]);
      double dec = Math.toRadians(lenses.dec()[l]);
      double cos = Math.cos(Math.toRadians(lenses.angle()[l]));
      double sin = Math.sin(Math.toRadians(lenses.angle()[l]));
      double[] west = {Math.sin(ra), -Math.cos(ra), 0};
      double[] north = {
        -Math.sin(dec) * Math.cos(ra), -Math.sin(dec) * Math.sin(ra), Math.cos(dec)
      };
      for (int k = 0; k < 3; k++) {
        axes[6 * l + k] = cos * west[k] + sin * north[k];
        axes[6 * l + 3 + k] = cos * north[k] - sin * west[k];
      }
    }
    return axes;
  }

  /**
   * Adds a pair at a radius in the direction (x, y), and says whether it lies on the image. The
   * shape keeps its angle to the great circle between the two.
   */
  boolean add(
      double x,
      double y,
      double radius,
      double tangential,
      double cross,
      double w,
      double response) {
    double inverse = 1 / Math.sqrt(x * x + y * y);
    double cos = x * inverse;
    double sin = y * inverse;
    int pixel = grid.index(radius * cos, radius * sin);
    if (pixel < 0) {
      return false;
    }
    double cos2 = cos * cos - sin * sin;
    double sin2 = 2 * cos * sin;
    int at = TERMS * pixel;
    sums[at] += cross * sin2 - tangential * cos2;
    sums[at + 1] -= tangential * sin2 + cross * cos2;
    sums[at + 2] += w;
    sums[at + 3] += w * response;
    sums[at + 4]++;
    return true;
  }

  /** Adds the same pair to the means over the whole image. */
  void count(double w, double pairVariance, double k, double zl) {
    weight += w;
    variance += pairVariance;
    efficiency += w * k;
    redshift += w * zl;
  }

  void add(ImageSums other) {
    Arrays.setAll(sums, k -> sums[k] + other.sums[k]);
    weight += other.weight;
    variance += other.variance;
    efficiency += other.efficiency;
    redshift += other.redshift;
  }

  /** The Σcrit that the image's shear is for: that of the pairs' mean convergence. */
  public double sigmaCrit() {
    return weight / efficiency;
  }

  /** The pairs' mean lens redshift. */
  public double redshift() {
    return redshift / weight;
  }

  /** The calibrated shear, with the inverse variance of its shape noise. */
  public ShearField field(Provenance provenance) {
    if (!(variance > 0)) {
      throw new BadInputException("No source lies on the image. Raise --to, --size or --pixel.");
    }
    double[] response = responses();
    double[] g1 = new double[grid.size()];
    double[] g2 = new double[grid.size()];
    double[] inverseVariance = new double[grid.size()];
    int[] counts = new int[grid.size()];
    long pairs = 0;
    for (int p = 0; p < counts.length; p++) {
      double w = sums[TERMS * p + 2];
      if (w > 0) {
        double scale = response[shell(p)] * sigmaCrit();
        g1[p] = sums[TERMS * p] / (w * scale);
        g2[p] = sums[TERMS * p + 1] / (w * scale);
        inverseVariance[p] = w * weight / variance * scale * scale;
        counts[p] = (int) Math.min((long) sums[TERMS * p + 4], Integer.MAX_VALUE / counts.length);
        pairs += (long) sums[TERMS * p + 4];
      }
    }
    return new ShearField(
        grid,
        g1,
        g2,
        inverseVariance,
        Footprints.ofCounts(grid, counts),
        provenance.with(Provenance.GALAXIES, pairs));
  }

  /** The mean response at each whole number of pixels from the centre. */
  private double[] responses() {
    int shells = shell(0) + 1;
    double[][] within = new double[3][shells + 1];
    for (int term = 0; term < 3; term++) {
      for (int p = 0; p < grid.size(); p++) {
        within[term][Math.min(shell(p) + 1, shells)] += sums[TERMS * p + 2 + term];
      }
      Arrays.parallelPrefix(within[term], Double::sum);
    }
    double[] response = new double[shells + 1];
    for (int s = 0; s <= shells; s++) {
      int inner = Math.min(s, shells - 1);
      int outer = inner + 1;
      while (within[2][outer] - within[2][inner] < PAIRS_A_RESPONSE && outer - inner < shells) {
        inner = Math.max(inner - 1, 0);
        outer = Math.min(outer + 1, shells);
      }
      response[s] = (within[1][outer] - within[1][inner]) / (within[0][outer] - within[0][inner]);
    }
    return response;
  }

  private int shell(int pixel) {
    return (int) (Math.hypot(grid.centre(pixel).x(), grid.centre(pixel).y()) / grid.pixel());
  }
}

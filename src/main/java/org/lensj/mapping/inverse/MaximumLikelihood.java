package org.lensj.mapping.inverse;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Observation;
import org.lensj.data.ShearField;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.Inversion;
import org.lensj.mapping.model.Precision;
import org.lensj.mapping.model.ShearPower;
import org.lensj.mapping.model.Solver;
import org.lensj.numerics.DiagonalLaplacianSolver;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * The paper's regularised maximum likelihood, for any weights: it minimises Σ (w/w̄)|γ − z|² +
 * α|Lκ|² over κ and over the shear z that it allows, Qz = Dκ.
 *
 * <p>Every such z is s + QᴴC⁻¹(Dκ − Qs) for a free s, with C = QQᴴ. With equal weights the cost is
 * then the paper's own, (Qγ − Dκ)ᴴC⁻¹(Qγ − Dκ).
 *
 * @param alpha the paper's trade-off; if null, as much as the smoothing hides
 */
public record MaximumLikelihood(@Nullable Double alpha) implements Estimator {
  private static final double LEAST_ALPHA = 0.001;

  /** A draw's tolerance over the map's. The noise in the corners is the last to converge. */
  private static final double NOISE_TOLERANCE = 5;

  @Override
  public Inversion prepare(Observation data, double smoothing, Monitor monitor) {
    // L is 3k², so this damps by a tenth at k = 2.5/σ, where the smoothing leaves 4%.
    double tradeOff =
        alpha != null ? alpha : Math.min(Math.max(Math.pow(smoothing, 4) / 3500, LEAST_ALPHA), 1);
    if (alpha == null) {
      monitor.info("Regularisation: --alpha " + Text.number(tradeOff, 2) + ", from the smoothing.");
    }
    return new Fit(data.field(), Precision.of(data.field(), smoothing), tradeOff, monitor);
  }

  @Override
  public double workingPlanes() {
    return 30;
  }

  private static final class Fit implements Inversion {
    private final InterleavedGrid grid;
    private final DiagonalLaplacianSolver covariance;
    private final Solver solver;
    private final double alpha;
    private final double[] weight;

    /** The weights, with the gaps held weakly to the mean shear. */
    private final double[] held;

    private final double[] preconditioner;

    Fit(ShearField field, Precision precision, double alpha, Monitor monitor) {
      this.alpha = alpha;

      grid = new InterleavedGrid(field.grid().nx(), field.grid().ny());
      covariance = new DiagonalLaplacianSolver(grid.nx() - 1, grid.ny() - 1);
      solver = new Solver("maximum likelihood", precision.tolerance(), Solver.MAX_STEPS, monitor);
      weight = Vectors.times(1 / field.meanWeight(), field.weight());
      // Nothing else bounds the shear in a gap, where noise would grow and the solver crawl.
      held = Arrays.stream(weight).map(w -> w > 0 ? w : 1 / precision.height()).toArray();
      preconditioner = new double[3 * weight.length];
      Arrays.fill(preconditioner, 1);
    }

    @Override
    public double[] kappa(Observation shear) {
      return kappa(shear, solver);
    }

    @Override
    public Inversion forNoise(double smoothing) {
      Solver looser = solver.looser(NOISE_TOLERANCE);
      return shear -> kappa(shear, looser);
    }

    private double[] kappa(Observation shear, Solver solver) {
      int n = weight.length;
      double[][] corners = grid.newCorners();
      double[] right = new double[3 * n];
      // A constant shear is all s, so it is taken out and the solver need not find it.
      System.arraycopy(ShearPower.weightedAboutMean(shear.field().g1(), weight), 0, right, n, n);
      System.arraycopy(
          ShearPower.weightedAboutMean(shear.field().g2(), weight), 0, right, 2 * n, n);
      correct(right, corners);
      double[] fit =
          solver.solve(
              (in, out) -> {
                System.arraycopy(in, 0, out, 0, 3 * n);
                correct(out, corners);
                for (int p = 0; p < n; p++) {
                  out[p] = 0;
                  out[n + p] *= held[p];
                  out[2 * n + p] *= held[p];
                }
                correct(out, corners);
                grid.addRoughness(alpha, in, out);
              },
              right,
              preconditioner);
      return Arrays.copyOf(fit, n);
    }

    /** Turns the s of (κ, s) into z. On (0, y) it is that map's adjoint. */
    private void correct(double[] vector, double[][] corners) {
      grid.mismatch(vector, corners);
      covariance.solve(corners);
      grid.addAdjoint(-1, corners, vector);
    }
  }
}

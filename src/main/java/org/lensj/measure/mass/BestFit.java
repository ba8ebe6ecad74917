package org.lensj.measure.mass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.lensj.cosmos.NfwHalo;

/**
 * The peak of a posterior.
 *
 * @param cost −2 ln of its height
 */
record BestFit(HaloPosterior posterior, double[] state, double cost) {
  private static final double NUDGE = 1e-3;
  private static final double MASS_STEP = 0.2;
  private static final int MOST_STEPS = 40;

  /**
   * A feeble pull on log M, in dex, which keeps a mass that the data leave open from running off.
   */
  private static final double TETHER = 3;

  /** Climbs from the haloes' present values, having tried every mass for those that have none. */
  static BestFit of(HaloPosterior posterior) {
    double[] state = posterior.state();
    for (int h = 0; h < posterior.haloes.size(); h++) {
      if (!posterior.haloes.get(h).fitted()) {
        tryMasses(posterior, state, posterior.first[h]);
      }
    }
    if (state.length > 0) {
      state =
          new LevenbergMarquardtOptimizer()
              .withInitialStepBoundFactor(0.05)
              .withCostRelativeTolerance(1e-5)
              .withParameterRelativeTolerance(1e-6)
              .optimize(problem(posterior, state))
              .getPoint()
              .toArray();
    }
    return new BestFit(posterior, state, posterior.cost(state));
  }

  private static void tryMasses(HaloPosterior posterior, double[] state, int parameter) {
    double best = posterior.leastLogMass;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; posterior.leastLogMass + i * MASS_STEP <= posterior.mostLogMass; i++) {
      state[parameter] = posterior.leastLogMass + i * MASS_STEP;
      double cost = posterior.cost(state);
      if (cost < least) {
        least = cost;
        best = state[parameter];
      }
    }
    state[parameter] = best;
  }

  private static LeastSquaresProblem problem(HaloPosterior posterior, double[] start) {
    return new LeastSquaresBuilder()
        .start(start)
        .target(new double[2 * posterior.cells.count + start.length])
        .model(point -> linearised(posterior, point.toArray(), start))
        .parameterValidator(point -> new ArrayRealVector(bounded(posterior, point.toArray())))
        .checker((step, before, now) -> step >= MOST_STEPS)
        .maxIterations(Integer.MAX_VALUE)
        .maxEvaluations(Integer.MAX_VALUE)
        .build();
  }

  private static double[] bounded(HaloPosterior posterior, double[] state) {
    for (int i = 0; i < state.length; i++) {
      state[i] =
          posterior.isMass(i)
              ? Math.max(posterior.leastLogMass, Math.min(posterior.mostLogMass, state[i]))
              : Math.max(-20, Math.min(20, state[i]));
    }
    return state;
  }

  /** The misfits of the cells and then of the priors, and their derivatives. */
  private static Pair<RealVector, RealMatrix> linearised(
      HaloPosterior posterior, double[] state, double[] start) {
    int data = 2 * posterior.cells.count;
    double[] misfit = Arrays.copyOf(posterior.misfit(state), data + state.length);
    double[][] slope = new double[misfit.length][state.length];
    for (int p = 0; p < state.length; p++) {
      double[] nudged = state.clone();
      nudged[p] += NUDGE;
      double[] changed = posterior.misfit(nudged);
      for (int i = 0; i < data; i++) {
        slope[i][p] = (changed[i] - misfit[i]) / NUDGE;
      }
      misfit[data + p] = posterior.isMass(p) ? (state[p] - start[p]) / TETHER : state[p];
      slope[data + p][p] = posterior.isMass(p) ? 1 / TETHER : 1;
    }
    return new Pair<>(new ArrayRealVector(misfit, false), new Array2DRowRealMatrix(slope, false));
  }

  /** The inverse covariance of the Gaussian that fits the peak: Laplace's approximation. */
  RealMatrix curvature() {
    RealMatrix slope = linearised(posterior, state, state).getSecond();
    return slope.transpose().multiply(slope);
  }

  List<TrialHalo> haloes() {
    return posterior.haloes(state);
  }

  List<NfwHalo> model() {
    return haloes().stream().map(halo -> halo.lens(posterior.field)).toList();
  }

  /** χ² of the cells alone. */
  double chiSquared() {
    return Arrays.stream(posterior.misfit(state)).map(white -> white * white).sum();
  }

  int freedom() {
    return 2 * posterior.cells.count - state.length;
  }

  /** The root of the cost that one halo saves, when the others may make up for it. */
  double significance(int halo) {
    List<TrialHalo> others = new ArrayList<>(haloes());
    others.remove(halo);
    return Math.sqrt(Math.max(0, of(posterior.of(others)).cost() - cost));
  }
}

package org.lensj.measure.mass.sampling;

import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.correlation.Covariance;

/**
 * Where a chain may move one halo, given the others: a Gaussian likeness of the posterior, with
 * Student's heavier tails. A few draws come from the prior, so that nowhere is out of reach.
 */
final class Proposal {
  private static final int DEGREES = 5;
  private static final double FROM_PRIOR = 0.05;

  /** The present likeness counts as this many states when it is learnt again. */
  private static final double MEMORY = 10;

  private final Target target;
  private final double[] mean;
  private final RealMatrix precision;
  private final Block[] blocks;

  /**
   * One halo's parameters, given the others.
   *
   * @param pull how their mean follows each parameter of a state
   * @param root R, with RᵀR their precision
   * @param colour R⁻¹
   * @param logHeight ln of Student's density at its peak
   */
  private record Block(
      int first, int size, double[][] pull, double[][] root, double[][] colour, double logHeight) {}

  Proposal(Target target, double[] mean, RealMatrix precision) {
    this.target = target;
    this.mean = mean;
    this.precision = precision;
    blocks = new Block[target.blocks()];
    for (int h = 0; h < blocks.length; h++) {
      int first = target.first()[h];
      int last = target.first()[h + 1] - 1;
      int size = last - first + 1;
      CholeskyDecomposition own = factor(precision.getSubMatrix(first, last, first, last));
      blocks[h] =
          new Block(
              first,
              size,
              own.getSolver()
                  .solve(precision.getSubMatrix(first, last, 0, mean.length - 1))
                  .getData(),
              own.getLT().getData(),
              MatrixUtils.inverse(own.getLT()).getData(),
              Gamma.logGamma((DEGREES + size) / 2.0)
                  - Gamma.logGamma(DEGREES / 2.0)
                  + (Math.log(own.getDeterminant()) - size * Math.log(DEGREES * Math.PI)) / 2);
    }
  }

  private static CholeskyDecomposition factor(RealMatrix matrix) {
    return new CholeskyDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5), 1, 0);
  }

  /** The likeness of some states of the chains. */
  Proposal learnt(List<double[]> states) {
    double[] middle = new double[mean.length];
    for (double[] state : states) {
      for (int i = 0; i < middle.length; i++) {
        middle[i] += state[i] / states.size();
      }
    }
    double kept = MEMORY / (MEMORY + states.size());
    RealMatrix covariance =
        new Covariance(states.toArray(double[][]::new))
            .getCovarianceMatrix()
            .scalarMultiply(1 - kept)
            .add(factor(precision).getSolver().getInverse().scalarMultiply(kept));
    return new Proposal(target, middle, factor(covariance).getSolver().getInverse());
  }

  /** The state with one halo drawn afresh. */
  double[] leap(int halo, double[] state, RandomGenerator random) {
    Block block = blocks[halo];
    double[] next = state.clone();
    if (random.nextDouble() < FROM_PRIOR) {
      next[block.first()] = random.nextDouble(target.least(), target.most());
      for (int i = 1; i < block.size(); i++) {
        next[block.first() + i] = random.nextGaussian();
      }
      return next;
    }
    double[] offset = offset(block, state);
    for (int i = 0; i < block.size(); i++) {
      next[block.first() + i] -= offset[i];
    }
    double chiSquared = 0;
    for (int i = 0; i < DEGREES; i++) {
      chiSquared += Math.pow(random.nextGaussian(), 2);
    }
    return shaken(block, next, Math.sqrt(DEGREES / chiSquared), random);
  }

  /** ln of the density with which {@link #leap} comes to a state. */
  double logDensity(int halo, double[] state) {
    Block block = blocks[halo];
    double[] offset = offset(block, state);
    double distance = 0;
    double prior = -Math.log(target.most() - target.least());
    for (int i = 0; i < block.size(); i++) {
      double white = 0;
      for (int j = i; j < block.size(); j++) {
        white += block.root()[i][j] * offset[j];
      }
      distance += white * white;
      prior -= i == 0 ? 0 : (Math.pow(state[block.first() + i], 2) + Math.log(2 * Math.PI)) / 2;
    }
    double student =
        block.logHeight() - (DEGREES + block.size()) / 2.0 * Math.log1p(distance / DEGREES);
    return Math.log((1 - FROM_PRIOR) * Math.exp(student) + FROM_PRIOR * Math.exp(prior));
  }

  /** The state with one halo moved a little, in a way that is as likely as its reverse. */
  double[] step(int halo, double[] state, RandomGenerator random) {
    double scale = 2.4 / Math.sqrt(blocks[halo].size()) * Math.exp(random.nextDouble(-1.2, 0.3));
    return shaken(blocks[halo], state.clone(), scale, random);
  }

  /** How far a halo's parameters lie from their mean, given the others. */
  private double[] offset(Block block, double[] state) {
    double[] offset = new double[block.size()];
    for (int i = 0; i < offset.length; i++) {
      for (int j = 0; j < state.length; j++) {
        offset[i] += block.pull()[i][j] * (state[j] - mean[j]);
      }
    }
    return offset;
  }

  private static double[] shaken(Block block, double[] state, double by, RandomGenerator random) {
    for (int j = 0; j < block.size(); j++) {
      double white = by * random.nextGaussian();
      for (int i = 0; i < block.size(); i++) {
        state[block.first() + i] += block.colour()[i][j] * white;
      }
    }
    return state;
  }
}

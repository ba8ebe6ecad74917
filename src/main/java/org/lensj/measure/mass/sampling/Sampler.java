package org.lensj.measure.mass.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.lensj.numerics.Parallel;
import org.lensj.numerics.Seeds;
import org.lensj.report.Monitor;

/**
 * Metropolis and Hastings' sampler, one halo at a time. Its proposals start from Laplace's
 * approximation and learn during a warm-up, so that most are accepted and are nearly independent.
 */
public final class Sampler {
  /** Fixed, so that the result does not depend on the machine's cores. */
  private static final int CHAINS = 4;

  private static final int[] WARM_UP = {40, 80, 160};

  /** It gives up at this many states for each independent one that is wanted. */
  private static final int PATIENCE = 40;

  /** After the warm-up, a small step follows one leap in so many. */
  private static final int LEAPS_A_STEP = 3;

  private final Target target;
  private final Monitor monitor;
  private final List<Chain> chains;
  private Proposal proposal;

  /** The states of all the chains, one chain after another. */
  public record Drawn(List<double[]> states, Convergence convergence) {}

  /** Starts from the posterior's peak, and the inverse covariance there. */
  public Sampler(Target target, double[] peak, RealMatrix curvature, long seed, Monitor monitor) {
    this.target = target;
    this.monitor = monitor;
    proposal = new Proposal(target, peak, curvature);
    chains =
        IntStream.range(0, CHAINS).mapToObj(c -> new Chain(peak, Seeds.stream(seed, c))).toList();
  }

  /** Runs until every parameter has so many independent samples, or patience ends. */
  public Drawn draw(int wanted) {
    for (int sweeps : WARM_UP) {
      advance(sweeps, 1);
      proposal = proposal.learnt(states());
      chains.forEach(chain -> chain.states.clear());
    }
    int most = Math.max(PATIENCE * wanted / CHAINS, 500);
    int done = 0;
    int planned = Math.max(3 * wanted / CHAINS, 100);
    while (true) {
      advance(planned - done, LEAPS_A_STEP);
      done = planned;
      Convergence convergence = Convergence.of(chains.stream().map(c -> c.states).toList());
      double share = convergence.independent() / wanted;
      monitor.progress("Sampling", Math.min(1, share));
      if ((share >= 1 && convergence.agreed()) || done >= most) {
        return new Drawn(states(), convergence);
      }
      planned = (int) Math.min(most, done * Math.max(1.15, Math.min(2, 1.05 / share)));
    }
  }

  private List<double[]> states() {
    return chains.stream().flatMap(chain -> chain.states.stream()).toList();
  }

  private void advance(int sweeps, int leapsAStep) {
    Parallel.forEach(CHAINS, c -> chains.get(c).advance(sweeps, leapsAStep));
  }

  private final class Chain {
    final List<double[]> states = new ArrayList<>();

    private final ToDoubleFunction<double[]> posterior;
    private final RandomGenerator random;
    private double[] state;
    private double cost;

    /** The first leap is always taken, so that the chains start apart. */
    Chain(double[] peak, RandomGenerator random) {
      this.random = random;
      posterior = target.costs().get();
      state = peak;
      cost = Double.MAX_VALUE;
    }

    void advance(int sweeps, int leapsAStep) {
      for (int sweep = 0; sweep < sweeps; sweep++) {
        monitor.checkCancelled();
        for (int h = 0; h < target.blocks(); h++) {
          double[] leap = proposal.leap(h, state, random);
          consider(leap, proposal.logDensity(h, state) - proposal.logDensity(h, leap));
          if (sweep % leapsAStep == 0) {
            consider(proposal.step(h, state, random), 0);
          }
        }
        states.add(state);
      }
    }

    private void consider(double[] next, double logOdds) {
      double nextCost = posterior.applyAsDouble(next);
      if (Math.log(random.nextDouble()) < (cost - nextCost) / 2 + logOdds) {
        state = next;
        cost = nextCost;
      }
    }
  }
}

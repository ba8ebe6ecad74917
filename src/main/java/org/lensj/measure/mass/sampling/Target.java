package org.lensj.measure.mass.sampling;

import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * A posterior whose parameters come in blocks, one a halo. A block's first lies between two limits,
 * and the others have unit Gaussians for priors.
 *
 * @param first where each block begins in a state, and at the end the state's length
 * @param costs makes, for one thread, −2 ln of the posterior
 */
public record Target(
    int[] first, double least, double most, Supplier<ToDoubleFunction<double[]>> costs) {
  int blocks() {
    return first.length - 1;
  }
}

package org.lensj.measure.mass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.cosmos.NfwHalo;
import org.lensj.measure.mass.sampling.Target;
import org.lensj.sky.Point;

/**
 * The probability of some haloes' parameters, given the cells. It serves one thread.
 *
 * <p>A state lists each halo's log10 M200, then those that are free of its concentration's excess
 * and its centre's offsets from the anchor. These are in their priors' widths, so each prior is a
 * unit Gaussian.
 */
final class HaloPosterior {
  final ClusterField field;
  final ShearCells cells;
  final CellCovariance covariance;
  final List<TrialHalo> haloes;

  /** Where each halo's parameters begin in a state, and at the end its length. */
  final int[] first;

  final double leastLogMass;
  final double mostLogMass;

  private final boolean freeConcentration;
  private final ShapePoints nodes;
  private final double[] misfit;
  private final float[] work;

  HaloPosterior(
      ClusterField field, ShearCells cells, CellCovariance covariance, List<TrialHalo> haloes) {
    this.field = field;
    this.cells = cells;
    this.covariance = covariance;
    this.haloes = List.copyOf(haloes);
    freeConcentration = field.priors().scatter() > 0;
    first = new int[haloes.size() + 1];
    for (int h = 0; h < haloes.size(); h++) {
      first[h + 1] = first[h] + (freeConcentration ? 2 : 1) + (haloes.get(h).held() ? 0 : 2);
    }
    leastLogMass = Math.log10(field.priors().leastMass());
    mostLogMass = Math.log10(field.priors().mostMass());
    nodes = cells.nodes();
    misfit = new double[2 * cells.count];
    work = new float[misfit.length];
  }

  /** The same data and noise for other haloes, or for another thread. */
  HaloPosterior of(List<TrialHalo> others) {
    return new HaloPosterior(field, cells, covariance, others);
  }

  int dimensions() {
    return first[haloes.size()];
  }

  boolean isMass(int parameter) {
    return Arrays.binarySearch(first, parameter) >= 0;
  }

  /** The state of the haloes as they were given. */
  double[] state() {
    double[] state = new double[dimensions()];
    for (int h = 0; h < haloes.size(); h++) {
      TrialHalo halo = haloes.get(h);
      state[first[h]] = halo.fitted() ? halo.logMass() : leastLogMass;
      if (freeConcentration) {
        state[first[h] + 1] = halo.excess();
      }
      if (!halo.held()) {
        double width = field.centreWidth(halo.given());
        state[first[h + 1] - 2] = (halo.centre().x() - halo.anchor().x()) / width;
        state[first[h + 1] - 1] = (halo.centre().y() - halo.anchor().y()) / width;
      }
    }
    return state;
  }

  TrialHalo halo(int h, double[] state) {
    TrialHalo halo = haloes.get(h);
    double width = field.centreWidth(halo.given());
    Point centre =
        halo.held()
            ? halo.anchor()
            : new Point(
                halo.anchor().x() + width * state[first[h + 1] - 2],
                halo.anchor().y() + width * state[first[h + 1] - 1]);
    double excess = freeConcentration ? state[first[h] + 1] : 0;
    return new TrialHalo(state[first[h]], excess, centre, halo.anchor(), halo.held(), halo.start());
  }

  List<TrialHalo> haloes(double[] state) {
    return IntStream.range(0, haloes.size()).mapToObj(h -> halo(h, state)).toList();
  }

  /** The whitened data less the model, in an array that is used again. */
  double[] misfit(double[] state) {
    List<NfwHalo> model = new ArrayList<>(haloes.size());
    for (int h = 0; h < haloes.size(); h++) {
      model.add(halo(h, state).lens(field));
    }
    cells.predict(model, nodes, misfit);
    for (int i = 0; i < misfit.length; i++) {
      misfit[i] = cells.shapes[i] - misfit[i];
    }
    covariance.whiten(misfit, work);
    return misfit;
  }

  /** For the sampler, with each halo's prior flat in its mass or else in the logarithm. */
  Target target(boolean[] flatInMass) {
    return new Target(
        first,
        leastLogMass,
        mostLogMass,
        () -> {
          HaloPosterior own = of(haloes);
          return state -> {
            double cost = own.cost(state);
            for (int h = 0; h < flatInMass.length; h++) {
              cost -= flatInMass[h] ? 2 * Math.log(10) * state[first[h]] : 0;
            }
            return cost;
          };
        });
  }

  /** −2 ln of the posterior, for a prior that is flat in each log M between its limits. */
  double cost(double[] state) {
    double sum = 0;
    for (int h = 0; h < haloes.size(); h++) {
      if (!(state[first[h]] >= leastLogMass && state[first[h]] <= mostLogMass)) {
        return Double.POSITIVE_INFINITY;
      }
      for (int i = first[h] + 1; i < first[h + 1]; i++) {
        sum += state[i] * state[i];
      }
    }
    for (double white : misfit(state)) {
      sum += white * white;
    }
    return sum;
  }
}

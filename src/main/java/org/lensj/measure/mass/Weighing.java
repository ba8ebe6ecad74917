package org.lensj.measure.mass;

import java.util.List;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.LensPlane;
import org.lensj.cosmos.NfwHalo;

/**
 * The haloes of a field, fitted together. Its models are on the common source plane.
 *
 * @param haloes heaviest first; none in a blank field
 * @param from the data nearer than this to any halo were left out, in the data's unit
 * @param to and those farther than this from all of them
 * @param independentSamples how many the correlated samples are worth, for the worst parameter
 * @param priors a sentence each
 * @param checks those that passed too
 */
public record Weighing(
    List<WeighedHalo> haloes,
    LensPlane plane,
    double from,
    double to,
    double independentSamples,
    List<String> priors,
    List<Check> checks) {
  public Weighing {
    haloes = List.copyOf(haloes);
    priors = List.copyOf(priors);
    checks = List.copyOf(checks);
  }

  /** The most probable model. */
  public List<NfwHalo> best() {
    return haloes.stream().map(WeighedHalo::best).toList();
  }

  /** The number of samples. Neighbours are correlated, so take any subset with an even stride. */
  public int sampleCount() {
    return haloes.isEmpty() ? 0 : haloes.get(0).draws().m200().length;
  }

  /** One model from the posterior. */
  public List<NfwHalo> sample(int index) {
    return haloes.stream().map(halo -> halo.drawn(plane, index)).toList();
  }

  /** The haloes of {@link #best} or of a {@link #sample}, as one lens. */
  public static Lens lens(List<NfwHalo> model) {
    return model.stream().map(Lens.class::cast).reduce(Lens.NONE, Lens::plus);
  }
}

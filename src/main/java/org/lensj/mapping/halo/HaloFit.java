package org.lensj.mapping.halo;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.lensj.numerics.Vectors;

/**
 * Haloes and field at one stage of the alternation.
 *
 * @param haloes the spectrum of the atoms' sum
 * @param field the spectrum of the most probable field under them
 * @param signal the S/N of every size and pixel in what both leave
 */
record HaloFit(List<Atom> atoms, double[] haloes, double[] field, double[][] signal) {
  /** The spectrum of haloes and field together. */
  double[] total() {
    return Vectors.add(haloes.clone(), 1, field);
  }

  /** The fit a share of the way to another. Field and signal are linear in the haloes. */
  HaloFit towards(HaloFit other, double share) {
    List<Atom> both =
        Stream.concat(
                atoms.stream().map(atom -> atom.times(1 - share)),
                other.atoms.stream().map(atom -> atom.times(share)))
            .filter(atom -> atom.amplitude() > 0)
            .toList();
    double[][] between = new double[signal.length][];
    Arrays.setAll(between, size -> mix(signal[size], other.signal[size], share));
    return new HaloFit(
        both, mix(haloes, other.haloes, share), mix(field, other.field, share), between);
  }

  private static double[] mix(double[] from, double[] to, double share) {
    return Vectors.add(Vectors.times(1 - share, from), share, to);
  }
}

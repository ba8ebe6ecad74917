package org.lensj.mapping;

import org.lensj.data.Observation;

/**
 * An inversion that is linear over the complex numbers, so that one pass gives both modes. On pure
 * noise the two are equally good draws.
 */
public interface PairedInversion extends Inversion {
  Modes modes(Observation shear);

  @Override
  default double[] kappa(Observation shear) {
    return modes(shear).e();
  }
}

package org.lensj.measure.stacking;

import org.jspecify.annotations.Nullable;
import org.lensj.cosmos.Background;
import org.lensj.data.Grid;

/**
 * What to sum round each lens.
 *
 * @param inMpc whether radii are proper Mpc at each lens, and not arcminutes
 * @param background null where the redshifts are not known, and every source counts
 * @param density whether to estimate ΔΣ, and not the shear
 * @param image the pixels to co-add the shear on, if any, with the lenses at the origin
 */
public record StackPlan(
    LogRings rings,
    boolean inMpc,
    @Nullable Background background,
    boolean density,
    @Nullable Grid image) {
  public StackPlan withImage(@Nullable Grid pixels) {
    return new StackPlan(rings, inMpc, background, density, pixels);
  }

  /** The same rings and sources, for the shear itself. */
  public StackPlan ofShear() {
    return new StackPlan(rings, inMpc, background, false, null);
  }

  public String unit() {
    return inMpc ? "Mpc" : Grid.ARCMIN;
  }
}

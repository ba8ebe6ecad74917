package org.lensj.catalog.cleaning;

import org.jspecify.annotations.Nullable;

/** Where a row's galaxy goes: on a map's plane, or on the sky. */
interface Placing {
  /** Sets the galaxy's position and turns its shape to suit, or says why the row has none. */
  @Nullable Fault place(double[] row, Galaxy galaxy);
}

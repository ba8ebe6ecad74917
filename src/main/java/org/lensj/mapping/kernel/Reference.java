package org.lensj.mapping.kernel;

import org.lensj.sky.Region;

/**
 * The region whose mean κ a finite-field kernel measures against. Lengths are in the grid's unit.
 */
public sealed interface Reference {
  /** The paper's case b. */
  record Field() implements Reference {}

  /** The paper's case c. Case a, the boundary, is a strip one pixel wide. */
  record Strip(double width) implements Reference {}

  /** Any region within the grid. */
  record Drawn(Region region) implements Reference {}
}

package org.lensj.catalog;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a catalogue.
 *
 * @param columns those chosen, by name or number
 * @param pixel the side of a pixel, if given
 * @param size the number of pixels along the longer side, if given
 */
public record Reading(
    Map<Role, String> columns,
    RaUnit raUnit,
    Shape shape,
    Flip flip,
    @Nullable Double pixel,
    @Nullable Integer size) {
  /** Leaves everything to be found from the data. */
  public static final Reading UNAIDED =
      new Reading(Map.of(), RaUnit.AUTO, Shape.EPSILON, Flip.NONE, null, null);

  /** The value of {@code --weight} that asks for equal weights. */
  public static final String NO_WEIGHT = "none";

  public Reading {
    columns = Map.copyOf(columns);
  }
}

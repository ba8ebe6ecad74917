package org.lensj.catalog.columns;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Flip;

/**
 * What the user has said about a catalogue.
 *
 * @param columns those chosen, by name or number
 * @param pixel the side of a pixel, if given
 * @param size the number of pixels along the longer side, if given
 */
public record ReadOptions(
    Map<Role, String> columns,
    RaUnit raUnit,
    ShapeKind shape,
    Flip flip,
    @Nullable Double pixel,
    @Nullable Integer size) {
  /** Leaves everything to be found from the data. */
  public static final ReadOptions UNAIDED =
      new ReadOptions(Map.of(), RaUnit.AUTO, ShapeKind.EPSILON, Flip.NONE, null, null);

  /** The value of {@code --weight} that asks for equal weights. */
  public static final String NO_WEIGHT = "none";

  public ReadOptions {
    columns = Map.copyOf(columns);
  }
}

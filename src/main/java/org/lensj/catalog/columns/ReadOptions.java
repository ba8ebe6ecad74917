package org.lensj.catalog.columns;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.expression.Expression;
import org.lensj.data.Flip;
import org.lensj.sky.Frame;

/**
 * What the user has said about a catalogue.
 *
 * @param columns those chosen, by name, number or expression
 * @param survey auto, none, a survey's name or a recipe's file
 * @param cuts a row is kept if all of them hold
 * @param frame that of the positions, if given
 * @param flip if given
 * @param turn the angle in degrees from west to the shapes' first axis, anticlockwise, if given
 * @param pixel the side of a pixel, if given
 * @param size the number of pixels along the longer side, if given
 */
public record ReadOptions(
    Map<Role, String> columns,
    String survey,
    List<Expression> cuts,
    @Nullable CutOut around,
    RaUnit raUnit,
    @Nullable Frame frame,
    ShapeKind shape,
    @Nullable Flip flip,
    @Nullable Double turn,
    @Nullable Double pixel,
    @Nullable Integer size) {
  /** The value of an option that leaves the choice to LensJ. */
  public static final String AUTO = "auto";

  /** The value of {@code --weight} that asks for equal weights, and of --survey for no recipe. */
  public static final String NONE = "none";

  public static final String NO_WEIGHT = NONE;

  /** Leaves everything to be found from the data. */
  public static final ReadOptions UNAIDED = plain(Map.of(), null, null);

  public ReadOptions {
    columns = Map.copyOf(columns);
    cuts = List.copyOf(cuts);
  }

  /** Says nothing but some columns and the grid. */
  public static ReadOptions plain(
      Map<Role, String> columns, @Nullable Double pixel, @Nullable Integer size) {
    return new ReadOptions(
        columns,
        AUTO,
        List.of(),
        null,
        RaUnit.AUTO,
        null,
        ShapeKind.EPSILON,
        null,
        null,
        pixel,
        size);
  }

  public Flip flipOrNone() {
    return flip == null ? Flip.NONE : flip;
  }
}

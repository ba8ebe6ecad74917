package org.lensj.catalog.survey;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lensj.catalog.columns.Cells;
import org.lensj.catalog.expression.Expression;

/**
 * Metacalibration and metadetection measure every galaxy again on images that were sheared. This
 * rewrites a cut or a weight for one of those steps.
 *
 * @param unsheared the words that mark the unsheared columns or rows, such as noshear
 * @param step the shear that was applied in each direction
 */
public record Shearing(List<String> unsheared, double step) {
  /** Plus and minus in the first component, and then in the second. */
  public static final List<String> STEPS = List.of("1p", "1m", "2p", "2m");

  /** The expression with each column and text replaced by the step's, where there is one. */
  public Expression at(String name, Expression expression, Cells cells) {
    Pattern word =
        Pattern.compile(
            unsheared.stream()
                .map(Pattern::quote)
                .collect(Collectors.joining("|", "(?i)(?<![a-z0-9])(", ")(?![a-z0-9])")));
    return expression.renamed(
        written -> {
          int found = cells.find(written);
          String column = found < 0 ? written : cells.names().get(found);
          return Stream.of(
                  word.matcher(column).replaceAll(name),
                  column + "_" + name,
                  column.replaceFirst("(?i)_bin\\d+$", "_" + name + "$0"),
                  "sheared_" + name + "/" + column,
                  name + "/" + column)
              .filter(other -> cells.find(other) >= 0 && cells.find(other) != found)
              .findFirst()
              .orElse(written);
        },
        text ->
            !word.matcher(text).matches()
                ? text
                : text.equals(text.toUpperCase(Locale.ROOT))
                    ? name.toUpperCase(Locale.ROOT)
                    : name);
  }
}

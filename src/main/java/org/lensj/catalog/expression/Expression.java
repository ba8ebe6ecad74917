package org.lensj.catalog.expression;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.lensj.report.BadInputException;
import org.lensj.report.UsageException;

/** A user's arithmetic or condition. It can read the cells of its row, and nothing else. */
public final class Expression {
  public static final int LONGEST = 2000;

  /** How many characters are shown on each side of a mistake. */
  private static final int SHOWN = 40;

  private final String origin;
  private final String text;
  private final Term tree;

  private Expression(String origin, String text, Term tree) {
    this.origin = origin;
    this.text = text;
    this.tree = tree;
  }

  /**
   * Refuses a text that is no expression, and shows the place.
   *
   * @param origin the option or the line that it came from
   */
  public static Expression parse(String origin, String text) {
    if (text.length() > LONGEST) {
      throw new UsageException(
          origin + " has " + text.length() + " characters, and the limit is " + LONGEST + ".");
    }
    try {
      return new Expression(origin, text, Syntax.tree(text));
    } catch (Mistake e) {
      throw new UsageException(describe(origin, text, e));
    }
  }

  /** Refuses a column or a function that does not exist, and names the nearest. */
  public Formula compile(Scope scope) {
    try {
      return new Compilation(scope).of(tree);
    } catch (Mistake e) {
      throw new BadInputException(describe(origin, text, e), e);
    }
  }

  /** The expression with other names for its columns and other texts in its quotes. */
  public Expression renamed(UnaryOperator<String> names, UnaryOperator<String> texts) {
    return new Expression(origin, text, tree.renamed(names, texts));
  }

  /** Whether the two compute the same thing from the same words. */
  public boolean isSame(Expression other) {
    return tree.equals(other.tree);
  }

  /** The end of a message about a word that is none of some names. */
  public static String nearest(String word, Stream<String> names) {
    return Compilation.nearest(word, names);
  }

  @Override
  public String toString() {
    return text;
  }

  private static String describe(String origin, String text, Mistake mistake) {
    int from = Math.max(0, mistake.place - SHOWN);
    String shown = text.substring(from, Math.min(text.length(), mistake.place + SHOWN));
    return "%s, at character %s: %s.\n  %s\n  %s^"
        .formatted(
            origin,
            mistake.place + 1,
            mistake.getMessage(),
            shown.replaceAll("\\p{Cc}", " "),
            " ".repeat(mistake.place - from));
  }
}

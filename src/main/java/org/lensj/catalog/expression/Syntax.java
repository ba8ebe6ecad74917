package org.lensj.catalog.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scijava.parsington.ExpressionParser;
import org.scijava.parsington.Function;
import org.scijava.parsington.Group;
import org.scijava.parsington.Operator;
import org.scijava.parsington.Operator.Associativity;
import org.scijava.parsington.Operators;
import org.scijava.parsington.ParseOperation;

/**
 * Parsington with a table's words: quoted names, no assignment, and bits that bind as in Python.
 */
final class Syntax extends ParseOperation {
  private static final int DEEPEST = 50;
  private static final int MOST_OPERATORS = 150;

  private static final Pattern NUMBER =
      Pattern.compile(
          "0[xX]\\p{XDigit}{1,13}|0[bB][01]{1,52}|(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern TEXT = Pattern.compile("\"[^\"]*\"|'[^']*'");
  private static final Pattern NAME =
      Pattern.compile("`[^`]*`|\\$\\d{1,9}|[\\p{L}_][\\p{L}\\p{N}_.]*(\\[\\d+\\])?");
  private static final Pattern INFIX =
      Pattern.compile("\\*\\*|<<|>>|[<>=!]=|&&|\\|\\||[-+*/%^&|<>=]|(?i:and|or)\\b");
  private static final Pattern PREFIX = Pattern.compile("[-+!~]|(?i:not)\\b");
  private static final Map<String, String> SYNONYMS =
      Map.of("**", "^", "=", "==", "and", "&&", "or", "||");

  /** From the loosest. */
  private static final List<String> PRECEDENCE =
      List.of("||", "&&", "not", "== != < <= > >=", "|", "&", "<< >>", "+ -", "* / %", "sign", "^");

  private static final ExpressionParser PARSER = new ExpressionParser(List.of(Operators.PARENS));

  private int operators;

  /** An operator that knows its place. */
  private static final class Symbol extends Operator {
    final int place;

    Symbol(String word, int arity, double precedence, int place) {
      super(
          word,
          arity,
          arity == 1 || word.equals("^") ? Associativity.RIGHT : Associativity.LEFT,
          precedence);
      this.place = place;
    }
  }

  private Syntax(String text) {
    super(PARSER, text);
  }

  static Term tree(String text) {
    Syntax syntax = new Syntax(text);
    List<Object> postfix;
    try {
      postfix = syntax.parsePostfix();
    } catch (Mistake e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw syntax.stuck(e);
    }
    if (!syntax.infix) {
      throw new Mistake(text.length(), "A value is missing");
    }
    Deque<Term> terms = new ArrayDeque<>();
    for (Object token : postfix) {
      terms.push(token instanceof Term leaf ? leaf : join((Operator) token, terms));
    }
    terms.element().all().forEach(Syntax::checkBrackets);
    return terms.element();
  }

  private Mistake stuck(IllegalArgumentException cause) {
    String reason = String.valueOf(cause.getMessage());
    if (reason.startsWith("Mismatched groups")) {
      return new Mistake(pos.get(), "A bracket is not closed");
    }
    if (reason.startsWith("Mis")) {
      return new Mistake(pos.get() - 1, "This has no opening bracket");
    }
    return new Mistake(
        pos.get(),
        "\"'`".indexOf(currentChar()) >= 0 && !infix
            ? "A quote is not closed"
            : infix ? "An operator is needed here" : "A column or a number is needed here");
  }

  private static Term join(Operator operator, Deque<Term> terms) {
    List<Term> parts = new ArrayList<>();
    for (int n = 0; n < operator.getArity(); n++) {
      parts.add(0, terms.pop());
    }
    if (operator instanceof Symbol symbol) {
      return new Term(Term.Kind.OPERATOR, symbol.getToken(), symbol.place, parts);
    }
    Term first = parts.get(0);
    if (!(operator instanceof Function)) {
      return new Term(Term.Kind.BRACKETS, "", first.place(), parts);
    }
    if (first.kind() != Term.Kind.NAME) {
      throw new Mistake(parts.get(1).place() - 1, "An operator is needed here");
    }
    return new Term(
        Term.Kind.FUNCTION,
        first.word().toLowerCase(Locale.ROOT),
        first.place(),
        parts.get(1).parts());
  }

  private static void checkBrackets(Term term) {
    if (term.kind() == Term.Kind.BRACKETS && term.parts().size() > 1) {
      throw new Mistake(term.part(1).place(), "Only a function takes several values");
    }
  }

  private @Nullable String next(Pattern pattern) {
    Matcher match = pattern.matcher(expression).region(pos.get(), expression.length());
    return match.lookingAt() ? parseToken(match.group().length()) : null;
  }

  @Override
  protected @Nullable Object parseLiteral() {
    int place = pos.get();
    if (infix || PREFIX.matcher(expression).region(place, expression.length()).lookingAt()) {
      return null;
    }
    String word = next(NUMBER);
    if (word != null) {
      return new Term(Term.Kind.NUMBER, word, place, List.of());
    }
    word = next(TEXT);
    if (word != null) {
      return new Term(Term.Kind.TEXT, word.substring(1, word.length() - 1), place, List.of());
    }
    word = next(NAME);
    return word == null ? null : new Term(Term.Kind.NAME, word.replace("`", ""), place, List.of());
  }

  @Override
  protected @Nullable String parseStatementSeparator() {
    return null;
  }

  @Override
  protected @Nullable Group parseGroupTerminator() {
    return infix ? super.parseGroupTerminator() : null;
  }

  @Override
  protected @Nullable Operator parseOperator() {
    int place = pos.get();
    String found = next(infix ? INFIX : PREFIX);
    if (found == null) {
      if (stack.stream().filter(Group.class::isInstance).count() > DEEPEST) {
        throw new Mistake(place, "Brackets may be nested " + DEEPEST + " deep at most");
      }
      return super.parseOperator();
    }
    if (++operators > MOST_OPERATORS) {
      throw new Mistake(place, "There may be " + MOST_OPERATORS + " operators at most");
    }
    String lower = found.toLowerCase(Locale.ROOT);
    String word = SYNONYMS.getOrDefault(lower, lower);
    if (infix) {
      return new Symbol(word, 2, precedence(word), place);
    }
    // A sign must not end the operator before it, as in 10^-3.
    double least = stack.peek() instanceof Symbol before ? before.getPrecedence() : 0;
    return new Symbol(
        word, 1, Math.max(least, precedence(word.equals("not") ? word : "sign")), place);
  }

  private static int precedence(String word) {
    int level = 0;
    while (!List.of(PRECEDENCE.get(level).split(" ")).contains(word)) {
      level++;
    }
    return level;
  }
}

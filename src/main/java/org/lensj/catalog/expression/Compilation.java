package org.lensj.catalog.expression;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.lensj.report.Text;

/** Turns a tree into a formula on the columns of a scope. */
record Compilation(Scope scope) {
  private static final String COMPARISONS = "== != < <= > >=";
  private static final Map<String, Double> CONSTANTS =
      Map.of("pi", Math.PI, "true", 1.0, "false", 0.0);

  Formula of(Term term) {
    return switch (term.kind()) {
      case NUMBER -> constant(number(term.word()));
      case NAME, TEXT -> cell(term);
      case BRACKETS -> of(term.part(0));
      case OPERATOR -> term.is(COMPARISONS) ? comparison(term) : call(term);
      case FUNCTION -> call(term);
    };
  }

  private static Formula constant(double value) {
    return (numbers, texts) -> value;
  }

  private static double number(String word) {
    return word.matches("0[xXbB].*")
        ? (double) Long.parseLong(word.substring(2), word.matches("0[xX].*") ? 16 : 2)
        : Double.parseDouble(word);
  }

  /** Where a number is needed, a quoted word is a column's name too. */
  private Formula cell(Term term) {
    Double known = CONSTANTS.get(term.word().toLowerCase(Locale.ROOT));
    if (known != null && scope.find(term.word()) < 0) {
      return constant(known);
    }
    int slot = scope.number(column(term));
    return (numbers, texts) -> numbers[slot];
  }

  private int column(Term term) {
    int column = scope.find(term.word());
    if (column < 0) {
      throw new Mistake(
          term.place(),
          "There is no column "
              + Text.quoted(term.word())
              + nearest(term.word(), scope.names().stream()));
    }
    return column;
  }

  private Formula call(Term term) {
    List<Term> parts = term.parts();
    if (term.is("&") && parts.get(1).is("~") && isConstant(parts.get(1).part(0))) {
      Formula mask = of(parts.get(1).part(0));
      return joined("&", of(parts.get(0)), (numbers, texts) -> -1 - mask.of(numbers, texts));
    }
    if (term.is("& |") && parts.stream().allMatch(Compilation::isCondition)) {
      return joined(term.word().repeat(2), of(parts.get(0)), of(parts.get(1)));
    }
    DoubleUnaryOperator single = Functions.OF_ONE.get(term.word());
    if (single != null && parts.size() == 1) {
      Formula x = of(parts.get(0));
      return (numbers, texts) -> single.applyAsDouble(x.of(numbers, texts));
    }
    boolean pair = Functions.OF_TWO.containsKey(term.word());
    if (pair && (parts.size() == 2 || parts.size() > 2 && term.word().matches("min|max"))) {
      return parts.stream().map(this::of).reduce((a, b) -> joined(term.word(), a, b)).orElseThrow();
    }
    boolean choice = term.word().matches("if|where");
    if (choice && parts.size() == 3) {
      Formula condition = of(parts.get(0));
      Formula yes = of(parts.get(1));
      Formula no = of(parts.get(2));
      return (numbers, texts) -> (condition.holds(numbers, texts) ? yes : no).of(numbers, texts);
    }
    throw new Mistake(
        term.place(),
        single != null || pair || choice
            ? term.word()
                + " takes "
                + (choice ? "three values" : pair ? "two values" : "one value")
            : "There is no function "
                + Text.quoted(term.word())
                + nearest(
                    term.word(),
                    Stream.of(Functions.OF_ONE, Functions.OF_TWO)
                        .flatMap(functions -> functions.keySet().stream())
                        .filter(name -> name.matches("\\w+"))
                        .sorted()));
  }

  private static boolean isConstant(Term term) {
    return term.all().noneMatch(t -> t.kind() == Term.Kind.NAME || t.kind() == Term.Kind.TEXT);
  }

  private static boolean isCondition(Term term) {
    Term bare = term.bare();
    return bare.is(COMPARISONS + " && || ! ~ not")
        || bare.is("& |") && bare.parts().stream().allMatch(Compilation::isCondition);
  }

  private static Formula joined(String word, Formula a, Formula b) {
    DoubleBinaryOperator operator = Functions.OF_TWO.getOrDefault(word, Functions::and);
    return (numbers, texts) -> operator.applyAsDouble(a.of(numbers, texts), b.of(numbers, texts));
  }

  /** A chain such as 0.3 < z < 1.2 holds if each of its links does. */
  private Formula comparison(Term term) {
    Term left = term.part(0);
    if (!left.is(COMPARISONS)) {
      return link(term, left, term.part(1));
    }
    if (left.part(1).is("& |")) {
      throw new Mistake(left.part(1).place(), "& and | test bits. Join conditions with && and ||");
    }
    return joined("&&", comparison(left), link(term, left.part(1), term.part(1)));
  }

  private Formula link(Term term, Term left, Term right) {
    boolean swapped = right.bare().kind() != Term.Kind.TEXT;
    Term column = (swapped ? right : left).bare();
    Term text = (swapped ? left : right).bare();
    if (!term.is("== !=")
        || text.kind() != Term.Kind.TEXT
        || column.kind() != Term.Kind.NAME && column.kind() != Term.Kind.TEXT
        || swapped && scope.names().contains(text.word())) {
      return joined(term.word(), of(left), of(right));
    }
    int slot = scope.text(column(column));
    String wanted = text.word().strip();
    boolean equal = term.is("==");
    return (numbers, texts) -> texts[slot].equals(wanted) == equal ? 1 : 0;
  }

  static String nearest(String word, Stream<String> names) {
    String lower = word.toLowerCase(Locale.ROOT);
    return names
        .filter(name -> !name.isEmpty())
        .min(Comparator.comparingInt(name -> distance(lower, name.toLowerCase(Locale.ROOT))))
        .map(name -> "; the nearest is " + Text.quoted(name))
        .orElse("; columns with no names are $1, $2 and so on");
  }

  /** Levenshtein's. */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      int diagonal = 0;
      for (int j = 0; j <= b.length(); j++) {
        int above = row[j];
        row[j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1),
                    1 + Math.min(above, row[j - 1]));
        diagonal = above;
      }
    }
    return row[b.length()];
  }
}

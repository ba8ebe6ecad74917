package org.lensj.catalog.expression;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A node of an expression's tree.
 *
 * @param word the number, text, name or symbol
 * @param place where it starts in the expression, from 0
 */
record Term(Kind kind, String word, int place, List<Term> parts) {
  /** What the word is. */
  enum Kind {
    NUMBER,
    TEXT,
    NAME,
    OPERATOR,
    FUNCTION,
    BRACKETS
  }

  Term part(int n) {
    return parts.get(n);
  }

  boolean is(String symbols) {
    return kind == Kind.OPERATOR && List.of(symbols.split(" ")).contains(word);
  }

  /** The term without any brackets around it. */
  Term bare() {
    return kind == Kind.BRACKETS ? part(0).bare() : this;
  }

  Stream<Term> all() {
    return Stream.concat(Stream.of(this), parts.stream().flatMap(Term::all));
  }

  Term renamed(UnaryOperator<String> names, UnaryOperator<String> texts) {
    return new Term(
        kind,
        kind == Kind.NAME ? names.apply(word) : kind == Kind.TEXT ? texts.apply(word) : word,
        place,
        parts.stream().map(part -> part.renamed(names, texts)).toList());
  }
}

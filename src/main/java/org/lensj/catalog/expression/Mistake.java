package org.lensj.catalog.expression;

/** What is wrong at one place of an expression. */
final class Mistake extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  final int place;

  Mistake(int place, String reason) {
    super(reason);
    this.place = place;
  }
}

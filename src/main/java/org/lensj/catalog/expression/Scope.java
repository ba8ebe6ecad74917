package org.lensj.catalog.expression;

import java.util.List;

/** The columns that an expression may name, and where it finds their cells in a row. */
public interface Scope {
  List<String> names();

  /** The column of this name, or −1. */
  int find(String name);

  /** Asks for a column to be read as numbers, and gives its place among them. */
  int number(int column);

  /** The same, as text. */
  int text(int column);
}

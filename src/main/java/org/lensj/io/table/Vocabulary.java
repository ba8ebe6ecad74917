package org.lensj.io.table;

import java.util.List;

/**
 * What the caller expects of a table, by which a header is told from a title and one table from the
 * rest.
 */
public interface Vocabulary {
  /** Whether a word is a usual name for a column. */
  boolean isName(String word);

  boolean isUnit(String word);

  /** Whether these names, in a line that does not fit the rows, leave the usual order standing. */
  boolean allowsUsualOrder(List<String> names);

  /** Whether a table has the columns that are wanted. */
  boolean suits(InputTable table);
}

package org.lensj.io.table;

/**
 * A column of a user's table.
 *
 * @param name empty in a table with no header
 * @param unit as declared, or empty
 * @param ucd its Virtual Observatory content descriptor, or empty
 */
public record Column(String name, String unit, String ucd) {
  /** The unit of a column of h:m:s or d:m:s, where nothing says which. */
  public static final String SEXAGESIMAL = "sexagesimal";

  public static Column named(String name) {
    return new Column(name, "", "");
  }

  public Column withUnit(String other) {
    return new Column(name, other, ucd);
  }
}

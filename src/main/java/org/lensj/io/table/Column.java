package org.lensj.io.table;

/**
 * A column of a user's table.
 *
 * @param name empty in a table with no header
 * @param unit as declared, or empty
 * @param ucd its Virtual Observatory content descriptor, or empty
 * @param system the coordinate system that the file declares for it, such as FK4; or empty
 * @param equinox that system's equinox, such as B1950; or empty
 */
public record Column(String name, String unit, String ucd, String system, String equinox) {
  /** The unit of a column of h:m:s or d:m:s, where nothing says which. */
  public static final String SEXAGESIMAL = "sexagesimal";

  public Column(String name, String unit, String ucd) {
    this(name, unit, ucd, "", "");
  }

  public static Column named(String name) {
    return new Column(name, "", "");
  }

  public Column withName(String other) {
    return new Column(other, unit, ucd, system, equinox);
  }

  public Column withUnit(String other) {
    return new Column(name, other, ucd, system, equinox);
  }

  public Column withFrame(String otherSystem, String otherEquinox) {
    return new Column(name, unit, ucd, otherSystem, otherEquinox);
  }
}

package org.lensj.io.table;

import java.util.Optional;
import org.lensj.sky.Frame;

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

  public boolean hasFrame() {
    return !system.isEmpty() || !equinox.isEmpty();
  }

  /** The declared frame. One that LensJ cannot convert is refused here, by name. */
  public Optional<Frame> frame() {
    return hasFrame() ? Optional.of(Frame.parse(system, equinox)) : Optional.empty();
  }

  /** Whether it has no name, or one that a program made up for it. */
  public boolean isUnnamed() {
    return name.matches("(?i)(col|f)\\d+|");
  }

  /**
   * With the unit that one of its cells spells, if it does. A program may declare degrees for a
   * position that it writes in hours, minutes and seconds.
   */
  public Column spelt(String cell) {
    String spelt = Numerals.unit(cell);
    return spelt.isEmpty() ? this : withUnit(spelt);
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

package org.lensj.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a file says about the frame of its coordinates.
 *
 * @param doubt why that may be wrong, or empty
 */
public record DeclaredFrame(String system, String equinox, String doubt) {
  private static final Pattern SYSTEM =
      Pattern.compile("(?i)\\b(?:eq_)?(ICRS|FK4(?:-NO-E)?|FK5)\\b");
  private static final Pattern NOT_EQUATORIAL =
      Pattern.compile("(?i)^\\W*((?:super)?galactic|ecliptic) (?:longitude|latitude)");
  private static final String YEAR = "([BJ]?[12]\\d{3}(?:\\.\\d+)?)(?![\\d+-])";
  private static final Pattern EQUINOX = Pattern.compile("(?i)\\beq(?:uinox)?[ .=:]*" + YEAR);
  private static final Pattern EPOCH = Pattern.compile("(?i)\\bep(?:och)?[ .=:]*" + YEAR);

  /** Other years could be those of a paper, or part of a name such as MACS J2129. */
  private static final Pattern USUAL_EQUINOX =
      Pattern.compile(
          "(?<![\\w.])([BJ](?:1855|1875|19(?:00|25|50|75)|20(?:00|50))|(?<=\\()[BJ]\\d{4}(?:\\.\\d+)?(?=\\))|(?<=\\()(?:1900|1950|2000)(?=[.)])|(?:1900|1950|2000)(?=\\.0\\b))(?![\\d+-])");

  /** Keywords outside the FITS standard are also used for pixels, cameras and exposures. */
  private static final Pattern OTHER_KEYWORDS_VALUE =
      Pattern.compile("(?i)(eq\\w*[ _]*)?(icrs|fk[45].*|[bj]\\d{4}.*)|(super)?gal\\w*( .*)?|ecl.*");

  private static final Pattern SELF_EXPLAINED =
      Pattern.compile("(?i).*(1900|1950|1975|2000|icrs|fk4|fk5).*");
  private static final Pattern LONGITUDE_OR_LATITUDE =
      Pattern.compile("(?i)(.*[._])?([ge]?(lon|lat)\\w*|l|lii|bii)");

  public DeclaredFrame(String system, String equinox) {
    this(system, equinox, "");
  }

  /** From a header's keywords, given in capitals; one that is absent has an empty value. */
  public static DeclaredFrame inKeywords(UnaryOperator<String> header) {
    String system =
        Stream.concat(
                Stream.of("COORDSYS", "COORD_SYS", "COORD_SYSTEM", "COOSYS", "CSYS", "FRAME")
                    .map(key -> header.apply(key).strip())
                    .map(
                        word ->
                            word.equals("G") ? "galactic" : word.equals("E") ? "ecliptic" : word)
                    .filter(word -> OTHER_KEYWORDS_VALUE.matcher(word).matches()),
                Stream.of("RADESYS", "RADECSYS").map(key -> header.apply(key).strip()))
            .filter(word -> !word.isEmpty())
            .findFirst()
            .orElse("");
    String equinox = year(header.apply("EQUINOX"));
    String epoch = equinox.isEmpty() ? year(header.apply("EPOCH")) : "";
    if (!epoch.matches(YEAR)) {
      return new DeclaredFrame(system, equinox);
    }
    // EPOCH is the old name of EQUINOX, but catalogues now use it for the date of their positions.
    double year = Double.parseDouble(epoch.replaceAll("[BJ]", ""));
    return year < 1984 || year % 25 == 0 || system.equalsIgnoreCase("ICRS")
        ? new DeclaredFrame(system, epoch)
        : new DeclaredFrame(
            system,
            "",
            "EPOCH = %s, which was taken as the date of the observations. If it is the equinox of the coordinates, rename it EQUINOX."
                .formatted(epoch));
  }

  /** From a column's description, such as "Right ascension (B1950)". */
  public static DeclaredFrame inWords(String description) {
    String other = found(NOT_EQUATORIAL, description);
    if (!other.isEmpty()) {
      return new DeclaredFrame(other, "");
    }
    String equinox = found(EQUINOX, description);
    if (equinox.isEmpty()) {
      equinox = found(USUAL_EQUINOX, EPOCH.matcher(description).replaceAll(""));
    }
    if (equinox.isEmpty() && found(EPOCH, description).matches("B?19[05]0(\\.0*)?")) {
      equinox = found(EPOCH, description);
    }
    return new DeclaredFrame(found(SYSTEM, description), equinox);
  }

  private static String found(Pattern pattern, String text) {
    Matcher match = pattern.matcher(text);
    return match.find() ? match.group(1) : "";
  }

  /** Programs write 0 for no equinox, and 1.95E+03 for 1950. */
  private static String year(String value) {
    double number = Numerals.POINT.of(value.strip());
    if (Double.isNaN(number)) {
      String year = found(Pattern.compile("^\\W*" + YEAR), value);
      return year.isEmpty() && !Numerals.isMissing(value) ? value.strip() : year;
    }
    return number <= 0 ? "" : Numerals.text(number);
  }

  public boolean isEmpty() {
    return system.isEmpty() && equinox.isEmpty();
  }

  /** The column in this frame, unless it has one of its own. */
  public Column on(Column column) {
    return column.hasFrame() ? column : column.withFrame(system, equinox);
  }

  /** As a whole table's frame, which yields to a column's own and to a name like RAJ2000. */
  public InputTable on(InputTable table) {
    if (isEmpty() && doubt.isEmpty()) {
      return table;
    }
    List<Column> all = table.columns();
    boolean equatorial = !system.matches("(?i).*(gal|ecl).*");
    boolean both = all.stream().anyMatch(DeclaredFrame::isLongitudeOrLatitude);
    List<Column> columns = new ArrayList<>();
    for (Column column : all) {
      boolean otherKind = both && equatorial == (isLongitudeOrLatitude(column) || isB(column));
      boolean plainAngle = equatorial && column.name().matches("(?i)(.*[._])?(lon|lat)\\w*");
      columns.add(
          SELF_EXPLAINED.matcher(column.name()).matches() || otherKind && !plainAngle
              ? column
              : on(column));
    }
    return new AnnotatedTable(
        table, List.copyOf(columns), doubt.isEmpty() ? "" : table.source() + " has " + doubt);
  }

  private static boolean isLongitudeOrLatitude(Column column) {
    return LONGITUDE_OR_LATITUDE.matcher(column.name()).matches();
  }

  private static boolean isB(Column column) {
    return column.name().matches("(?i)(.*[._])?b");
  }
}

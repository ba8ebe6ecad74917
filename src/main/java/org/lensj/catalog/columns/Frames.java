package org.lensj.catalog.columns;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lensj.io.table.Column;
import org.lensj.report.BadInputException;
import org.lensj.sky.Frame;

/** The frame of a pair of sky coordinates, from what the file declares and what they are called. */
public final class Frames {
  /** A bare year after 2000 is more often the epoch of the observations than an equinox. */
  private static final Pattern EQUINOX =
      Pattern.compile(
          "(?:ra|dec?|decl|alpha|delta|theta|pa)(?:win|peak)?_?"
              + "(?:fk[45]_?)?([bj]_?(?:1[89]|20)\\d\\d|1[89]\\d\\d|2000)(?!\\d)");

  private static final Pattern SYSTEM = Pattern.compile("(?:^|_|ra|dec?)(fk4|icrs)(?:_|$)");
  static final String LONGITUDE = "glon|gal_?l(?:on|ong)?|l_?gal|galactic_l(?:on|ongitude)?|lii";
  static final String LATITUDE = "glat|gal_?(?:b|lat)|b_?gal|galactic_(?:b|lat|latitude)|bii";

  private Frames() {}

  /** ICRS where nothing says otherwise. Refuses a frame that is unknown or contradicted. */
  public static Frame of(Column ra, Column dec, String source) {
    Optional<Frame> first = of(ra, source);
    Optional<Frame> second = of(dec, source);
    if (first.isPresent() && second.isPresent() && !agree(first.get(), second.get())) {
      throw new BadInputException(
          "In %s, %s is %s but %s is %s. Choose a pair with --ra and --dec, or give --frame."
              .formatted(source, ra.name(), first.get(), dec.name(), second.get()));
    }
    return first.or(() -> second).orElse(Frame.ICRS);
  }

  private static Optional<Frame> of(Column column, String source) {
    Optional<Frame> named = named(column);
    if (column.system().isBlank() && column.equinox().isBlank()) {
      return named;
    }
    Frame declared = Frame.parse(column.system(), column.equinox());
    if (named.isPresent() && !agree(named.get(), declared)) {
      throw new BadInputException(
          "%s declares %s as %s, but its name says %s. Settle it with --frame."
              .formatted(source, column.name(), declared, named.get()));
    }
    return Optional.of(declared);
  }

  /** A name does not tell the kinds of FK4 apart, which differ by less than a second of arc. */
  private static boolean agree(Frame a, Frame b) {
    return Math.abs(a.toIcrs(90, 0).x() - b.toIcrs(90, 0).x()) < 1e-3
        && Math.abs(a.toIcrs(0, 0).y() - b.toIcrs(0, 0).y()) < 1e-3;
  }

  /** A longitude is never in hours. */
  public static boolean isGalactic(Column column) {
    return ColumnNames.word(column.name()).matches(LONGITUDE);
  }

  /** The frame that a column's name or its content descriptor implies. */
  public static Optional<Frame> named(Column column) {
    String word = ColumnNames.word(column.name());
    String whole = column.name().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
    String ucd = column.ucd().toLowerCase(Locale.ROOT);
    if (word.matches(LONGITUDE + "|" + LATITUDE + "|l|b") || ucd.startsWith("pos.galactic")) {
      return Optional.of(Frame.GALACTIC);
    }
    if (word.matches("e(cl(iptic)?_?)?(lon|lat)\\w*") || ucd.startsWith("pos.ecliptic")) {
      return Optional.of(Frame.parse("ecliptic", ""));
    }
    if (word.matches("sg(l|b|lon|lat)") || ucd.startsWith("pos.supergalactic")) {
      return Optional.of(Frame.parse("supergalactic", ""));
    }
    Matcher equinox = EQUINOX.matcher(whole);
    if (equinox.find()) {
      return Optional.of(
          Frame.parse(whole.contains("fk5") ? "FK5" : "", equinox.group(1).replace("_", "")));
    }
    Matcher system = SYSTEM.matcher(whole);
    return system.find() ? Optional.of(Frame.parse(system.group(1), "")) : Optional.empty();
  }
}

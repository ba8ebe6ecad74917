package org.lensj.sky;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lensj.report.BadInputException;

/**
 * A system of sky coordinates, and its relation to the ICRS in which LensJ works. Positions are in
 * degrees. Objects are taken to be at rest, and FK4 positions to date from their equinox.
 */
public final class Frame {
  /** The FK5's axes in the ICRS (Mignard and Frœschlé 2000), from milliarcseconds. */
  private static final Rotation J2000_TO_ICRS =
      Rotation.aboutZ(-22.9 / 3.6e6)
          .then(Rotation.aboutY(9.1 / 3.6e6))
          .then(Rotation.aboutX(19.9 / 3.6e6))
          .inverse();

  public static final Frame ICRS = new Frame("ICRS", Rotation.NONE, new double[3]);

  public static final Frame GALACTIC =
      new Frame(
          "Galactic",
          Rotation.toPole(192.85948121, 27.12825118, 122.93191857).inverse().then(J2000_TO_ICRS),
          new double[3]);

  /** FK5 at equinox J2000. */
  public static final Frame J2000 = fk5(2000);

  /** FK4 at equinox B1950. */
  public static final Frame B1950 = fk4(1950, true);

  private static final Pattern EQUINOX = Pattern.compile("([BJ]?) *(\\d{4}(\\.\\d*)?)");

  /** The FITS standard takes an earlier equinox to be FK4's. */
  private static final double FIRST_FK5_YEAR = 1984;

  private final String name;
  private final Rotation toIcrs;
  private final Rotation fromIcrs;

  /** The elliptic part of the aberration, which FK4 leaves in its positions. */
  private final double[] eTerms;

  private Frame(String name, Rotation toIcrs, double[] eTerms) {
    this.name = name;
    this.toIcrs = toIcrs;
    this.fromIcrs = toIcrs.inverse();
    this.eTerms = eTerms;
  }

  /**
   * The frame that a file declares, as FITS, VOTable, IPAC, Astropy or DS9 spell it. Either text
   * may be empty, and then has the FITS standard's default. Any other frame is refused by name.
   *
   * @param system such as ICRS, FK5, eq_FK4, FK4-NO-E, galactic or B1950
   * @param equinox such as 1950, B1950.0 or J2000
   */
  public static Frame parse(String system, String equinox) {
    String word = system.toUpperCase(Locale.ROOT).replaceAll("[\\s_-]|^\\s*EQ(UATORIAL|U)?", "");
    if (word.matches("ICR[SF]\\d?")) {
      return ICRS;
    }
    if (word.matches("GAL(ACTIC(II)?)?")) {
      return GALACTIC;
    }
    if (EQUINOX.matcher(word).matches()) {
      return parse("", equinox.isBlank() ? word : equinox);
    }
    if (!word.matches("|FK5|FK4(NOE(TERMS)?)?")) {
      throw new BadInputException(
          "The coordinates are in the frame '%s', which LensJ cannot convert. It reads ICRS, FK5, FK4 and Galactic; convert them to ICRS."
              .formatted(system.strip()));
    }
    if (equinox.isBlank()) {
      return word.isEmpty() ? ICRS : word.equals("FK5") ? J2000 : fk4(1950, word.equals("FK4"));
    }
    return atEquinox(word, equinox.strip());
  }

  private static Frame atEquinox(String system, String equinox) {
    Matcher parts = EQUINOX.matcher(equinox.toUpperCase(Locale.ROOT));
    double year = parts.matches() ? Double.parseDouble(parts.group(2)) : Double.NaN;
    if (!(year >= 1750 && year <= 2250)) {
      throw new BadInputException(
          "The equinox '%s' is not a year from 1750 to 2250, such as J2000 or B1950. Correct it, or convert the coordinates to ICRS."
              .formatted(equinox));
    }
    String letter = parts.group(1);
    boolean old = letter.isEmpty() ? year < FIRST_FK5_YEAR : letter.equals("B");
    return system.equals("FK5") || system.isEmpty() && !old
        ? fk5(year)
        : fk4(year, !system.contains("NOE"));
  }

  /** The IAU 2006 precession (Capitaine, Wallace and Chapront 2003). */
  private static Frame fk5(double year) {
    double t = (year - 2000) / 100;
    Rotation fromJ2000 =
        precession(
            2.650545 + t * (2306.083227 + t * (0.2988499 + t * 0.01801828)),
            t * (2004.191903 - t * (0.4294934 + t * 0.04182264)),
            -2.650545 + t * (2306.077181 + t * (1.0927348 + t * 0.01826837)));
    return new Frame("FK5 J" + plain(year), fromJ2000.inverse().then(J2000_TO_ICRS), new double[3]);
  }

  /** Newcomb's precession to B1950, then the matrix of Murray (1989), in which FK4 slowly spins. */
  private static Frame fk4(double year, boolean withETerms) {
    double start = (year - 1850) / 1000;
    double t = (1950 - year) / 1000;
    double rate = 23035.545 + start * (139.720 + start * 0.060);
    Rotation toB1950 =
        precession(
            t * (rate + t * (30.240 - 0.27 * start + t * 17.995)),
            t * (20051.12 - start * (85.29 + start * 0.37) - t * (42.65 + 0.37 * start + t * 41.8)),
            t * (rate + t * (109.480 + 0.39 * start + t * 18.325)));
    double spin = (year - 1950) / 100 * 1e-6;
    Rotation toJ2000 =
        new Rotation(
            0.9999256794956877 - 0.0026455262 * spin,
            -0.0111814832204662 - 1.1539918689 * spin,
            -0.0048590038153592 + 2.1111346190 * spin,
            0.0111814832391717 + 1.1540628161 * spin,
            0.9999374848933135 - 0.0129042997 * spin,
            -0.0000271625947142 + 0.0236021478 * spin,
            0.0048590037723143 - 2.1112979048 * spin,
            -0.0000271702937440 - 0.0056024448 * spin,
            0.9999881946023742 + 0.0102587734 * spin);
    return new Frame(
        (withETerms ? "FK4 B" : "FK4-NO-E B") + plain(year),
        toB1950.then(toJ2000).then(J2000_TO_ICRS),
        withETerms ? eTerms((year - 1950) / 100) : new double[3]);
  }

  /** From the three angles in arcseconds. */
  private static Rotation precession(double zeta, double theta, double z) {
    return Rotation.aboutZ(-zeta / 3600)
        .then(Rotation.aboutY(theta / 3600))
        .then(Rotation.aboutZ(-z / 3600));
  }

  /**
   * The constant of aberration times the eccentricity of the Earth's orbit, centuries from 1950.
   */
  private static double[] eTerms(double t) {
    double size = Math.toRadians(20.49552 / 3600) * (0.01673011 - 0.00004193 * t);
    double perigee = Math.toRadians((1015489.951 + t * (6190.67 + 1.65 * t)) / 3600);
    double obliquity = Math.toRadians((84404.836 - 46.8495 * t) / 3600);
    return new double[] {
      size * Math.sin(perigee),
      -size * Math.cos(perigee) * Math.cos(obliquity),
      -size * Math.cos(perigee) * Math.sin(obliquity)
    };
  }

  private static String plain(double year) {
    return BigDecimal.valueOf(year).stripTrailingZeros().toPlainString();
  }

  /** Whether positions are within 0.04″ of the ICRS as they stand: ICRS itself, and FK5 J2000. */
  public boolean agreesWithIcrs() {
    return equals(ICRS) || equals(J2000);
  }

  /** The ICRS RA, from 0 to 360, and Dec of a position in this frame. */
  public Point toIcrs(double longitude, double latitude) {
    return equals(ICRS)
        ? new Point(longitude - 360 * Math.floor(longitude / 360), latitude)
        : Rotation.angles(toIcrs(Rotation.vector(longitude, latitude)));
  }

  /** The reverse of {@link #toIcrs(double, double)}. */
  public Point fromIcrs(double ra, double dec) {
    return Rotation.angles(fromIcrs(Rotation.vector(ra, dec)));
  }

  /**
   * The position angle in the ICRS, in radians from north through east, of this frame's north at a
   * position in this frame. With x to the west and y to the north, a shape e1 + i e2 goes to the
   * ICRS when multiplied by exp(2i · turn).
   */
  public double turn(double longitude, double latitude) {
    double[] at = toIcrs.apply(Rotation.vector(longitude, latitude));
    double[] north = toIcrs.apply(Rotation.vector(longitude, latitude + 90));
    return Math.atan2(at[0] * north[1] - at[1] * north[0], north[2]);
  }

  double[] toIcrs(double[] v) {
    return toIcrs.apply(aberrated(v, -1));
  }

  double[] fromIcrs(double[] v) {
    return aberrated(fromIcrs.apply(v), 1);
  }

  /** The terms are 10⁻⁶, so the first order is enough in both directions. */
  private double[] aberrated(double[] v, int sign) {
    double keep = 1 - sign * Rotation.dot(eTerms, v);
    return new double[] {
      keep * v[0] + sign * eTerms[0], keep * v[1] + sign * eTerms[1], keep * v[2] + sign * eTerms[2]
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frame frame && name.equals(frame.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** Such as "FK4 B1950". */
  @Override
  public String toString() {
    return name;
  }
}

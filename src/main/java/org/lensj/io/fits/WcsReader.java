package org.lensj.io.fits;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lensj.data.Grid;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.sky.Distortion;
import org.lensj.sky.Distortion.Term;
import org.lensj.sky.Frame;
import org.lensj.sky.Matrix2;
import org.lensj.sky.Point;
import org.lensj.sky.Pointing;
import org.lensj.sky.Wcs;
import org.lensj.sky.Zenithal;

/** The world coordinates in a header. A card that would move a pixel is applied or refused. */
final class WcsReader {
  private static final Pattern SCALE = Pattern.compile("CDELT[12]|(CD|PC)0*[12][_0]0*[12]|AMDX1");
  private static final Pattern ELEMENT =
      Pattern.compile("(CD|PC|PV)(?:(\\d\\d?)_(\\d\\d?)|(0\\d\\d)(0\\d\\d))");
  private static final Pattern SIP_TERM = Pattern.compile("([AB])_(\\d\\d?)_(\\d\\d?)");
  private static final Pattern CELESTIAL =
      Pattern.compile("(RA|DEC)(-.*)?|.(LON|LAT).*|..(LN|LT)-.*");
  private static final Map<String, Double> DEGREES =
      Map.of(
          "|deg|degrees?", 1.0,
          "arcmin(ute)?s?", 1 / 60.0,
          "arcsec(ond)?s?", 1 / 3600.0,
          "mas", 1 / 3.6e6,
          "rad(ian)?s?", 180 / Math.PI);
  private static final Map<String, String> UNREAD =
      Map.of(
          "C[PQ]DIS\\d|D2IMDIS\\d|D2IMEXT|AXISCORR", "a distortion in a look-up table or a record",
          "AMD(RE)?[XY]1", "a DSS plate solution",
          "CO[12]_\\d+", "a WCSTools plate fit",
          "QV[12]_\\d+", "a distortion in QV cards");

  /** TPV's terms end with r⁷. */
  private static final int TPV_TERMS = 40;

  private final Cards cards;
  private final Monitor monitor;

  /** CD, PC and PV cards under their modern names, such as PC1_2. */
  private final Map<String, Double> elements = new HashMap<>();

  private WcsReader(Cards cards, Monitor monitor) {
    this.cards = cards;
    this.monitor = monitor;
    for (String key : cards.keys()) {
      Matcher parts = ELEMENT.matcher(key);
      if (parts.matches()) {
        int at = parts.group(2) == null ? 4 : 2;
        String name =
            parts.group(1)
                + Integer.parseInt(parts.group(at))
                + "_"
                + Integer.parseInt(parts.group(at + 1));
        Double before = elements.put(name, cards.number(key, 0));
        if (before != null && Math.abs(before - cards.number(key, 0)) > 1e-6 * Math.abs(before)) {
          throw refusal("gives " + name + " twice, with another value in " + key);
        }
      }
    }
  }

  /** Whether a header has a scale at all. */
  static boolean isPresent(Cards cards) {
    return cards.keys().stream().anyMatch(key -> SCALE.matcher(key).matches());
  }

  static Optional<Wcs> read(Cards cards, Monitor monitor) {
    return isPresent(cards) ? Optional.of(new WcsReader(cards, monitor).wcs()) : Optional.empty();
  }

  /** By RADESYS and EQUINOX, or their older names. */
  static Frame frame(Cards cards) {
    String key = cards.has("EQUINOX") ? "EQUINOX" : "EPOCH";
    String equinox = cards.text(key).strip();
    return Frame.parse(
        cards.text(cards.has("RADESYS") ? "RADESYS" : "RADECSYS"),
        equinox.matches("\\+?[\\d.]+[EeDd].*") ? "" + cards.number(key, 0) : equinox);
  }

  private Wcs wcs() {
    refuseUnread();
    Point reference = new Point(cards.number("CRPIX1", 0) - 1, cards.number("CRPIX2", 0) - 1);
    if (IntStream.rangeClosed(1, 4).noneMatch(n -> CELESTIAL.matcher(type(n)).matches())) {
      if (type(1).matches(".{4}-[A-Z]{3}.*") || type(2).matches(".{4}-[A-Z]{3}.*")) {
        throw refusal("has the axes '" + type(1) + "' and '" + type(2) + "', which are not linear");
      }
      String unit =
          cards.has("LJUNIT") ? CardWriter.restore(cards.text("LJUNIT")) : cards.text("CUNIT1");
      return new Wcs(
          reference,
          sip(false),
          matrix(1, 2, 1, 1),
          new Point(cards.number("CRVAL1", 0), cards.number("CRVAL2", 0)),
          unit.isEmpty() ? "unit" : unit,
          null);
    }
    int lon = type(1).startsWith("DEC") || type(1).startsWith("GLAT") ? 2 : 1;
    int lat = 3 - lon;
    boolean galactic = type(lon).startsWith("GLON") && type(lat).startsWith("GLAT");
    if (!galactic && !(type(lon).matches("RA(-.*)?") && type(lat).startsWith("DEC"))) {
      throw refusal(
          "has the axes '%s' and '%s', and not RA and Dec or Galactic ones"
              .formatted(type(1), type(2)));
    }
    String code = type(lon).replaceFirst("^(RA|GLON)-*", "");
    if (!code.equals(type(lat).replaceFirst("^(DEC|GLAT)-*", ""))) {
      throw refusal("has two projections, '" + type(1) + "' and '" + type(2) + "'");
    }
    Distortion sip = code.equals("TPV") ? Distortion.NONE : sip(code.endsWith("-SIP"));
    return new Wcs(
        reference,
        sip,
        matrix(lon, lat, degrees(lon), degrees(lat)),
        new Point(0, 0),
        Grid.ARCMIN,
        pointing(
            code.replaceFirst("-SIP$", ""),
            lon,
            !sip.equals(Distortion.NONE),
            galactic ? Frame.GALACTIC : frame(cards)));
  }

  private void refuseUnread() {
    for (String key : cards.keys()) {
      UNREAD.forEach(
          (pattern, what) -> {
            if (key.matches(pattern)) {
              throw refusal("has " + what + " (" + key + ")");
            }
          });
    }
    String iraf =
        cards.keys().stream()
            .filter(key -> key.matches("WAT[12]_\\d+"))
            .map(cards::text)
            .collect(Collectors.joining());
    if (iraf.matches(".*(lngcor|latcor).*")) {
      throw refusal("has IRAF's distortion in WAT cards, under '" + type(1) + "'");
    }
    elements.forEach(
        (name, value) -> {
          if (value != 0 && name.matches("(CD|PC)[12]_([3-9]|\\d\\d)")) {
            throw refusal("moves from plane to plane (" + name + ")");
          }
        });
  }

  private String type(int axis) {
    return cards.text("CTYPE" + axis).strip().toUpperCase(Locale.ROOT);
  }

  private double degrees(int axis) {
    String unit = cards.text("CUNIT" + axis).strip();
    return DEGREES.entrySet().stream()
        .filter(entry -> unit.toLowerCase(Locale.ROOT).matches(entry.getKey()))
        .findFirst()
        .orElseThrow(() -> refusal("has CUNIT" + axis + " = '" + unit + "', which is no angle"))
        .getValue();
  }

  /** From pixels to the two given axes. PC comes before CD, and CD before CROTA, as in WCSLIB. */
  private Matrix2 matrix(int first, int second, double firstUnit, double secondUnit) {
    boolean pc = has("PC");
    boolean cd = has("CD");
    double turn = cards.number("CROTA" + second, 0);
    if (!pc && !cd && !cards.has("CROTA" + second) && cards.number("CROTA" + first, 0) != 0) {
      throw refusal("has CROTA%s, but a rotation belongs in CROTA%s".formatted(first, second));
    }
    double sin = Math.sin(Math.toRadians(turn));
    double[] m = new double[4];
    boolean conflict = false;
    for (int k = 0; k < 4; k++) {
      int i = k < 2 ? first : second;
      int j = k % 2 + 1;
      double unit = k < 2 ? firstUnit : secondUnit;
      double given = unit * elements.getOrDefault("CD" + i + "_" + j, 0.0);
      if (pc) {
        m[k] =
            unit
                * cards.number("CDELT" + i, 1)
                * elements.getOrDefault("PC" + i + "_" + j, i == j ? 1.0 : 0.0);
        conflict |= cd && Math.abs(m[k] - given) > 1e-4 * unit * Math.sqrt(Math.abs(cdArea()));
      } else if (cd) {
        m[k] = given;
      } else {
        double rotation = i == j ? Math.cos(Math.toRadians(turn)) : i == first ? -sin : sin;
        m[k] = (j == first ? firstUnit : secondUnit) * cards.number("CDELT" + j, 1) * rotation;
      }
    }
    if (conflict) {
      monitor.warn(
          "The header's PC and CD matrices disagree. PC and CDELT were used, as Astropy does; if CD is the right one, remove the PC cards.");
    }
    Matrix2 matrix = new Matrix2(m[0], m[1], m[2], m[3]);
    if (!(Math.abs(matrix.determinant()) > 0) || Double.isInfinite(matrix.determinant())) {
      throw new BadInputException("The header's pixel size (CDELT, CD or PC) is zero.");
    }
    return matrix;
  }

  private double cdArea() {
    return elements.getOrDefault("CD1_1", 0.0) * elements.getOrDefault("CD2_2", 0.0)
        - elements.getOrDefault("CD1_2", 0.0) * elements.getOrDefault("CD2_1", 0.0);
  }

  private boolean has(String matrix) {
    return elements.keySet().stream().anyMatch(name -> name.matches(matrix + "[12]_[12]"));
  }

  private Pointing pointing(String code, int lon, boolean hasSip, Frame frame) {
    int lat = 3 - lon;
    Point pole =
        new Point(
            degrees(lon) * cards.number("CRVAL" + lon, 0),
            degrees(lat) * cards.number("CRVAL" + lat, 0));
    if (!(Math.abs(pole.y()) <= 90) || !Double.isFinite(pole.x())) {
      throw refusal("has CRVAL" + lon + " and CRVAL" + lat + " off the sky");
    }
    Map<Integer, Double> along = parameters(lon);
    Map<Integer, Double> across = parameters(lat);
    double poleLongitude =
        cards.number("LONPOLE", cards.number("LONGPOLE", pole.y() < 90 ? 180 : 0));
    // TAN itself has no parameters, so these are SCAMP's, from before TPV had its name.
    boolean scamp =
        code.equals("TAN")
            && (across.values().stream().anyMatch(value -> value != 0)
                || along.keySet().stream().anyMatch(m -> m > 4));
    if (scamp || code.equals("TPV")) {
      if (lon == 2) {
        throw refusal("has TPV terms with the latitude first, which programs read in two ways");
      }
      // Beside SIP, they are the same distortion once more.
      Distortion tpv = hasSip ? Distortion.NONE : new Distortion(tpv(lon, false), tpv(lat, true));
      return new Pointing(Zenithal.TAN, tpv, pole, poleLongitude, frame);
    }
    Zenithal projection = projection(code, across, pole.y(), lon);
    if (along.getOrDefault(1, 0.0) != 0
        || along.getOrDefault(2, 90.0) != 90
        || along.keySet().stream().anyMatch(m -> m > 4)) {
      throw refusal(
          "has PV%s cards under '%s' that move its reference point".formatted(lon, type(lon)));
    }
    return new Pointing(
        projection, Distortion.NONE, pole, along.getOrDefault(3, poleLongitude), frame);
  }

  private Zenithal projection(String code, Map<Integer, Double> pv, double latitude, int lon) {
    for (int m = 0; m < 10; m++) {
      if (cards.has("PROJP" + m)) {
        pv.putIfAbsent(m, cards.number("PROJP" + m, 0));
      }
    }
    String known = code.equals("NCP") ? "SIN" : code;
    int last = Map.of("SIN", 2, "AZP", 2, "SZP", 3, "AIR", 1, "ZPN", 99).getOrDefault(known, 0);
    Zenithal projection =
        Zenithal.of(
                known, code.equals("NCP") ? Map.of(2, 1 / Math.tan(Math.toRadians(latitude))) : pv)
            .orElseThrow(() -> refusal("has the projection '" + type(lon) + "'"));
    pv.forEach(
        (m, value) -> {
          if (value != 0 && (m > last || m == 0 && !known.equals("ZPN"))) {
            throw refusal("has PV%s_%s, which %s does not use".formatted(3 - lon, m, code));
          }
        });
    return projection;
  }

  private Map<Integer, Double> parameters(int axis) {
    Map<Integer, Double> found = new HashMap<>();
    elements.forEach(
        (name, value) -> {
          if (name.startsWith("PV" + axis + "_")) {
            found.put(Integer.parseInt(name.substring(4)), value);
          }
        });
    return found;
  }

  /**
   * By degree: x^n, x^(n−1) y and so on, then r^n where n is odd. Latitude has x and y exchanged.
   */
  private List<Term> tpv(int axis, boolean exchanged) {
    Map<Integer, Double> pv = parameters(axis);
    pv.putIfAbsent(1, 1.0);
    pv.forEach(
        (m, value) -> {
          if (m >= TPV_TERMS && value != 0) {
            throw refusal("has PV%s_%s, beyond the last term of TPV".formatted(axis, m));
          }
        });
    List<Term> terms = new ArrayList<>();
    for (int degree = 0; terms.size() < TPV_TERMS; degree++) {
      for (int k = 0; k <= degree; k++) {
        double value = pv.getOrDefault(terms.size(), 0.0);
        terms.add(new Term(value, exchanged ? k : degree - k, exchanged ? degree - k : k, 0));
      }
      if (degree % 2 == 1) {
        terms.add(new Term(pv.getOrDefault(terms.size(), 0.0), 0, 0, degree));
      }
    }
    terms.removeIf(term -> term.coefficient() == 0);
    return terms;
  }

  private Distortion sip(boolean declared) {
    List<Term> first = new ArrayList<>(Distortion.NONE.first());
    List<Term> second = new ArrayList<>(Distortion.NONE.second());
    for (String key : cards.keys()) {
      Matcher parts = SIP_TERM.matcher(key);
      if (parts.matches() && cards.number(key, 0) != 0) {
        int p = Integer.parseInt(parts.group(2));
        int q = Integer.parseInt(parts.group(3));
        String order = parts.group(1) + "_ORDER";
        if (!cards.has(order)) {
          throw refusal("has the SIP term " + key + " and no " + order);
        }
        if (p + q <= cards.number(order, 0)) {
          (key.startsWith("A") ? first : second).add(new Term(cards.number(key, 0), p, q, 0));
        }
      }
    }
    Distortion sip = new Distortion(first, second);
    if (!declared && !sip.equals(Distortion.NONE)) {
      monitor.warn(
          "The header has SIP terms, but CTYPE1 does not end in -SIP. They were applied, as Astropy does; if the image is already drizzled, remove the A_ and B_ cards.");
    }
    return sip;
  }

  private static BadInputException refusal(String fault) {
    return new BadInputException(
        "The image's WCS %s. LensJ reads the projections %s, with SIP or TPV distortion. Reproject the image to TAN (with SWarp or Python's reproject), or remove those cards if they do not hold."
            .formatted(fault, String.join(", ", Zenithal.CODES)));
  }
}

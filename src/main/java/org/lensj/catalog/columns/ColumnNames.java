package org.lensj.catalog.columns;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.io.table.Column;

/** The names and units that catalogues usually give their columns. */
public final class ColumnNames {
  private static final String UNIT_WORDS =
      "deg|degs|degrees?|d|h|hr|hrs|hours?|hourangle|hms|dms|rad|radians?|arcmin|arcsec|pix|pixels?|px|mas|kpc|mpc";
  private static final Pattern BRACKETS =
      Pattern.compile("[(\\[]([^\\d()\\[\\]][^()\\[\\]]*)[)\\]]");
  private static final Pattern SUFFIX = Pattern.compile("_(?:in_)?(" + UNIT_WORDS + ")$");
  private static final Pattern SEPARATORS = Pattern.compile("[^a-z0-9]+");
  private static final Pattern UNIT = Pattern.compile(UNIT_WORDS);
  private static final Pattern BESIDE =
      Pattern.compile(
          "psf|err|sig|std|var|star|cov|unc|bias|rand|flag|resp|intr|lens_|cluster|bcg|cent|pm|(^|_)(e|d|int|[12][pm])(_|$)");
  private static final String FRAME = "_?(win|peak)?_?(j?2000|icrs|fk5|sky|deg|rad)?";
  private static final String EQUINOX = "_?(?:win|peak)?_?(?:[bj]?1[89]\\d\\d|[bj]20\\d\\d|fk4)";
  private static final String SEXAGESIMAL_PART = "(?i)ra_?[hms]|dec?_?[dms]|dec?([-_.]|_?si?gn)";
  private static final String AXIS = "(win)?(_world|_image)?";

  /**
   * For each role its names, from the surest to the least sure. A group is the name's remainder.
   */
  private static final Map<Role, List<Pattern>> PATTERNS =
      Map.of(
          Role.RA,
              patterns(
                  "(?:ra|r_a|right_?ascension|alpha)" + plain(FRAME),
                  "(?:ra|alpha)" + EQUINOX,
                  "(.*_)?ra(_.*)?",
                  "x(?:win)?_world",
                  Frames.LONGITUDE),
          Role.DEC,
              patterns(
                  "(?:dec?|decl|declination|delta)" + plain(FRAME),
                  "(?:dec?|decl|delta)" + EQUINOX,
                  "(.*_)?decl?(_.*)?",
                  "y(?:win)?_world",
                  Frames.LATITUDE),
          Role.X, patterns("x", "x_?(?:pos|c|m)|pos_?x|theta_?x|x_0", "x(?:win)?_image"),
          Role.Y, patterns("y", "y_?(?:pos|c|m)|pos_?y|theta_?y|x_1", "y(?:win)?_image"),
          Role.MAJOR,
              patterns("a|(?:semi_?)?major(?:_?axis)?", "a(?:win)?_world", "a" + plain(AXIS)),
          Role.MINOR,
              patterns("b|(?:semi_?)?minor(?:_?axis)?", "b(?:win)?_world", "b" + plain(AXIS)),
          Role.ANGLE,
              patterns(
                  "theta|angle|phi",
                  "theta(?:win)?_(?:j2000|sky)",
                  "theta(?:win)?_world",
                  "theta(?:win)?_b1950",
                  "pa|pos(?:ition)?_?angle",
                  "theta" + plain(AXIS)),
          Role.WEIGHT,
              patterns(
                  "weights?|w|wt|wht|wgt|ivar",
                  "(?:w|wt|(?:shear|shape|lensing|lensfit)_?weight)(?:_final)?",
                  "(.*_)?weight(_.*)?|w(_.*)",
                  "(?:nh|shear|shape|lens|lensing|recal)weights?(?:_int)?|(?:mcal|metacal|ngmix|shear)_(?:w|wt|wgt)(_.*)?"));

  private static final List<String> STEMS =
      List.of(
          "g",
          "e",
          "eps",
          "epsilon",
          "ell",
          "ellip",
          "ellipticity",
          "gamma",
          "gam",
          "shear",
          "chi");
  private static final Pattern COMPONENT =
      Pattern.compile("(.*_|)(" + String.join("|", STEMS) + ")(_?)([12])(\\D.*|)");
  private static final Pattern VECTOR =
      Pattern.compile("(" + String.join("|", STEMS) + ")(_.*|)_0");

  private ColumnNames() {}

  /** Two columns that hold the components of a shape. A lower rank is a surer guess. */
  record Pair(int first, int second, int rank) {}

  private static List<Pattern> patterns(String... expressions) {
    return Arrays.stream(expressions).map(Pattern::compile).toList();
  }

  private static String plain(String expression) {
    return expression.replace("(", "(?:");
  }

  /** A name in lower case, with no unit and with one underscore between its words. */
  public static String word(String name) {
    return SUFFIX.matcher(snake(BRACKETS.matcher(folded(name)).replaceAll(" "))).replaceFirst("");
  }

  /**
   * Each column's {@link #word}; none for a mask, a piece of a position, or a column of another
   * group.
   */
  public static List<String> words(List<Column> columns) {
    List<String> names = columns.stream().map(Column::name).toList();
    boolean joined = names.containsAll(List.of("RAdeg", "DEdeg"));
    return names.stream()
        .map(name -> isAside(name) || joined && name.matches(SEXAGESIMAL_PART) ? "" : word(name))
        .toList();
  }

  private static boolean isAside(String name) {
    return name.endsWith(".mask")
        || name.matches("\\w+/\\w+") && !isUnit(name.substring(name.indexOf('/') + 1));
  }

  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replace("\u03b3", "gamma")
        .replace("\u03b5", "e")
        .replace("\u03c7", "chi")
        .replace("\u03b1", "alpha")
        .replace("\u03b4", "delta")
        .replace("\u03b8", "theta")
        .replace("\u00b0", "deg");
  }

  private static String snake(String text) {
    return SEPARATORS.matcher(text).replaceAll(" ").strip().replace(' ', '_');
  }

  /** Whether a text is one of the units that positions and angles come in. */
  public static boolean isUnit(String text) {
    return !standard(text).isEmpty();
  }

  /** The unit that a column declares or has in its name, in one spelling; or an empty text. */
  public static String unit(Column column) {
    String name = folded(column.name());
    Matcher brackets = BRACKETS.matcher(name);
    Matcher suffix = SUFFIX.matcher(snake(name));
    String declared = standard(column.unit());
    if (declared.isEmpty()) {
      declared =
          standard(brackets.find() ? brackets.group(1) : suffix.find() ? suffix.group(1) : "");
    }
    if (declared.isEmpty() && name.endsWith("_image")) {
      return Grid.PIXEL;
    }
    return declared.isEmpty() && column.unit().equals(Column.SEXAGESIMAL)
        ? Column.SEXAGESIMAL
        : declared;
  }

  private static String standard(String unit) {
    String word =
        snake(folded(unit))
            .replaceAll("^h+_m+_s+(_s+)?$", "hms")
            .replaceAll("^d+_m+_s+(_s+)?$", "dms");
    if (!UNIT.matcher(word).matches()) {
      return "";
    }
    return switch (word.charAt(0)) {
      case 'd' -> "deg";
      case 'h' -> "hour";
      case 'r' -> "rad";
      case 'p' -> Grid.PIXEL;
      case 'm' -> word.equals("mas") ? word : "Mpc";
      default -> word;
    };
  }

  /** Whether LensJ knows what a column of this name holds. */
  public static boolean isKnown(String name) {
    String word = word(name);
    return COMPONENT.matcher(word).matches()
        || PATTERNS.values().stream()
            .flatMap(List::stream)
            .anyMatch(pattern -> fits(pattern, word));
  }

  /** The columns with the surest name for a role. */
  public static List<Integer> find(Role role, List<Column> columns, List<String> words) {
    for (Pattern pattern : PATTERNS.getOrDefault(role, List.of())) {
      List<Integer> found =
          IntStream.range(0, words.size())
              .filter(c -> fits(pattern, words.get(c)))
              .boxed()
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    List<Integer> described = described("pos\\.eq\\." + role.key(), columns);
    if (!described.isEmpty() || role != Role.RA && role != Role.DEC) {
      return described;
    }
    List<Integer> galactic =
        IntStream.range(0, words.size())
            .filter(c -> words.get(c).matches(role == Role.RA ? "(.*_)?l(on)?" : "(.*_)?(b|lat)"))
            .filter(c -> columns.get(c).system().matches("(?i).*(gal|ecl).*"))
            .boxed()
            .toList();
    return galactic.isEmpty()
        ? described("pos\\.galactic\\." + (role == Role.RA ? "lon" : "lat"), columns)
        : galactic;
  }

  private static List<Integer> described(String ucd, List<Column> columns) {
    return IntStream.range(0, columns.size())
        .filter(c -> columns.get(c).ucd().toLowerCase(Locale.ROOT).matches(ucd + "(;meta\\.main)?"))
        .boxed()
        .toList();
  }

  private static boolean fits(Pattern pattern, String word) {
    Matcher match = pattern.matcher(word);
    return match.matches()
        && IntStream.rangeClosed(1, match.groupCount())
            .mapToObj(match::group)
            .noneMatch(ColumnNames::isBeside);
  }

  /** Whether part of a name marks a column as an error, a PSF's or otherwise not the galaxy's. */
  private static boolean isBeside(@Nullable String part) {
    return part != null && BESIDE.matcher(part).find();
  }

  /** Every pair of shape components, the surest first. */
  static List<Pair> shapes(List<String> words) {
    List<Pair> pairs = new ArrayList<>();
    for (int c = 0; c < words.size(); c++) {
      Matcher part = COMPONENT.matcher(words.get(c));
      Matcher vector = VECTOR.matcher(words.get(c));
      if (part.matches() && part.group(4).equals("1")) {
        String partner = part.group(1) + part.group(2) + part.group(3) + "2" + part.group(5);
        add(pairs, c, words.indexOf(partner), part.group(2), part.group(1) + part.group(5));
      } else if (vector.matches()) {
        add(
            pairs,
            c,
            words.indexOf(vector.group(1) + vector.group(2) + "_1"),
            vector.group(1),
            vector.group(2));
      }
    }
    pairs.sort(Comparator.comparingInt(Pair::rank));
    return pairs;
  }

  private static void add(List<Pair> pairs, int first, int second, String stem, String remainder) {
    // The second element of a vector looks like a first component, but has no partner.
    if (second >= 0 && !isBeside(remainder)) {
      int tier = remainder.isEmpty() ? 0 : remainder.contains("true") ? 2 : 1;
      pairs.add(new Pair(first, second, tier * STEMS.size() + STEMS.indexOf(stem)));
    }
  }
}

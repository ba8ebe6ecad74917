package org.lensj.io.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads numbers and sexagesimal angles as programs, spreadsheets and people write them. */
public enum Numerals {
  /** With a decimal point. */
  POINT('.', ','),
  /** With a decimal comma. */
  COMMA(',', '.');

  private static final double[] POWERS = DoubleStream.iterate(1, p -> 10 * p).limit(23).toArray();
  private static final int DIGITS = 18;
  private static final int LONGEST = 64;
  private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?");
  private static final Pattern FORTRAN =
      Pattern.compile("(?<=[\\d.])[dq](?=[+-]?\\d+$)|(?<=\\.\\d{1,20})(?=[+-]\\d{3}$)");
  private static final Pattern SEXAGESIMAL =
      Pattern.compile(
          "([+-]?) ?(\\d{1,3})(?: ?([:hd\u00b0]) ?| +)(\\d{1,2})(?: ?[:m'\u2032] ?| +)(\\d{1,2}\\.?\\d*) ?(?:s|\"|''|\u2032\u2032)?");
  private static final Pattern MINUTES =
      Pattern.compile("([+-]?) ?(\\d{1,3})([:h\u00b0]) ?(\\d{1,2}\\.?\\d*)[m'\u2032]?()");
  private static final Pattern WITH_UNIT =
      Pattern.compile("(.*[\\d.]) ?(deg|degrees|\u00b0|h|rad|arcmin|arcsec|px)");
  private static final Pattern MISSING =
      Pattern.compile(
          "|[+-]?(nan|inf|infinity|\u221e)|n/?a|null|none|indef|-+|\\.+|\\*+|\\?|#[a-z/0]+[!?]?");
  private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}(_\\d{3})+(\\.\\d*)?");

  private final char mark;
  private final char grouping;

  Numerals(char mark, char grouping) {
    this.mark = mark;
    this.grouping = grouping;
  }

  /** The number in a table's cell of any type, or NaN. */
  public double of(@Nullable Object cell) {
    if (cell instanceof Number number) {
      return number.doubleValue();
    }
    return cell instanceof String text ? parse(text, 0, text.length()) : Double.NaN;
  }

  /** The same, but true and false are 1 and 0. */
  public double value(@Nullable Object cell) {
    if (cell instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    double number = of(cell);
    return Double.isNaN(number) && cell instanceof String text ? truth(text) : number;
  }

  /** 1 and 0 for the usual spellings of true and false, and else NaN. */
  public static double truth(String cell) {
    return switch (cell.strip()) {
      case "True", "true", "TRUE", "T" -> 1;
      case "False", "false", "FALSE", "F" -> 0;
      default -> Double.NaN;
    };
  }

  /** A cell of any type as text, in which a whole number has no decimals. */
  public static String text(@Nullable Object cell) {
    if (cell instanceof Double || cell instanceof Float) {
      double value = ((Number) cell).doubleValue();
      if (Double.isNaN(value)) {
        return "";
      }
      if (value == Math.rint(value) && Math.abs(value) < 0x1p53) {
        return value == 0 && 1 / value < 0 ? "-0" : String.valueOf((long) value);
      }
    }
    return cell == null ? "" : cell.toString().strip();
  }

  /** The number in part of a line, or NaN. An angle is in its first part's unit. */
  public double parse(String line, int from, int to) {
    double value = plain(line, from, to);
    return Double.isNaN(value) && to - from < LONGEST
        ? unusual(tidied(line.substring(from, to)))
        : value;
  }

  /** Whether a cell is one of the usual ways to say that there is no value. */
  public static boolean isMissing(String cell) {
    return MISSING.matcher(tidied(cell)).matches();
  }

  /** The unit that a cell's own spelling gives, or an empty text. */
  public static String unit(String cell) {
    String text = tidied(cell).replace(',', '.');
    Matcher angle = angle(text);
    if (angle != null) {
      String letter = Objects.requireNonNullElse(angle.group(3), ":");
      return letter.equals(":") ? Column.SEXAGESIMAL : letter;
    }
    Matcher suffix = WITH_UNIT.matcher(text);
    return suffix.matches() ? suffix.group(2) : "";
  }

  /** Digits with a sign and a decimal mark, which are nearly all cells, to within one ulp. */
  private double plain(String line, int from, int to) {
    int at = from < to && (line.charAt(from) == '-' || line.charAt(from) == '+') ? from + 1 : from;
    long mantissa = 0;
    int digits = 0;
    int point = -1;
    int significant = 0;
    for (; at < to; at++) {
      char c = line.charAt(at);
      if (c >= '0' && c <= '9') {
        if (significant < DIGITS) {
          mantissa = 10 * mantissa + c - '0';
          significant += mantissa > 0 ? 1 : 0;
          digits++;
        } else if (point < 0) {
          return Double.NaN;
        }
      } else if (c == mark && point < 0) {
        point = digits;
      } else {
        break;
      }
    }
    int power = (at < to ? exponent(line, at, to) : 0) - (point < 0 ? 0 : digits - point);
    if (digits == 0 || Math.abs(power) >= POWERS.length) {
      return Double.NaN;
    }
    double size =
        power < 0 ? (double) mantissa / POWERS[-power] : (double) mantissa * POWERS[power];
    return line.charAt(from) == '-' ? -size : size;
  }

  /** The power of ten in a text such as E-05, or a huge one if the text is anything else. */
  private static int exponent(String line, int from, int to) {
    int none = 1 << 20;
    if (to - from < 2 || to - from > 5 || "eEdD".indexOf(line.charAt(from)) < 0) {
      return none;
    }
    char sign = line.charAt(from + 1);
    int start = sign == '-' || sign == '+' ? from + 2 : from + 1;
    int power = 0;
    for (int at = start; at < to; at++) {
      char c = line.charAt(at);
      if (c < '0' || c > '9') {
        return none;
      }
      power = 10 * power + c - '0';
    }
    return start == to ? none : sign == '-' ? -power : power;
  }

  private static String tidied(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFKC)
        .replace('\u2212', '-')
        .replace('\u2013', '-')
        .strip()
        .toLowerCase(Locale.ROOT);
  }

  private double unusual(String cell) {
    if (cell.length() > 2 && cell.startsWith("(") && cell.endsWith(")")) {
      return -unusual(cell.substring(1, cell.length() - 1));
    }
    if (cell.length() > 1 && cell.endsWith("-")) {
      return -unusual(cell.substring(0, cell.length() - 1));
    }
    String text = cell.replace(mark, '.');
    Matcher angle = angle(text);
    if (angle != null) {
      double minutes = Double.parseDouble(angle.group(4));
      double seconds = angle.group(5).isEmpty() ? 0 : Double.parseDouble(angle.group(5));
      double size = Double.parseDouble(angle.group(2)) + minutes / 60 + seconds / 3600;
      return minutes > 60 || seconds > 60 ? Double.NaN : angle.group(1).equals("-") ? -size : size;
    }
    String grouped =
        cell.replace(grouping, '_').replace(' ', '_').replace('\'', '_').replace(mark, '.');
    if (GROUPED.matcher(grouped).matches()) {
      return Double.parseDouble(grouped.replace("_", ""));
    }
    Matcher suffix = WITH_UNIT.matcher(text);
    text = FORTRAN.matcher(suffix.matches() ? suffix.group(1) : text).replaceFirst("e");
    return PLAIN.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  private static @Nullable Matcher angle(String text) {
    Matcher full = SEXAGESIMAL.matcher(text);
    if (full.matches()) {
      return full;
    }
    Matcher brief = MINUTES.matcher(text);
    return brief.matches() ? brief : null;
  }
}

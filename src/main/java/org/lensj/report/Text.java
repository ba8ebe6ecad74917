package org.lensj.report;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers and users' text in messages, the same in every locale. */
public final class Text {
  private static final int LONGEST = 40;

  private Text() {}

  /** The text in quotes, cut short if it is long, and with no control characters. */
  public static String quoted(String text) {
    String shown = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }

  /** Three significant digits, with no trailing zeros. */
  public static String number(double value) {
    return number(value, 3);
  }

  /** So many significant digits, with an exponent only when very large or small. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    return size == 0 || size >= 1e-5 && size < 1e7 ? rounded.toPlainString() : rounded.toString();
  }
}

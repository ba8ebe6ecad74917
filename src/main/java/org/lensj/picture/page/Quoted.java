package org.lensj.picture.page;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.lensj.measure.mass.Percentiles;

/** A value with its errors as a paper prints it: to the second digit of the smaller error. */
record Quoted(String value, String above, String below) {
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /** In a unit, such as 10¹⁴. */
  static Quoted of(Percentiles range, double unit) {
    double value = range.median() / unit;
    double above = range.high() / unit - value;
    double below = value - range.low() / unit;
    double least = Math.min(above, below);
    int decimals = 1 - exponent(least > 1e-9 * value ? least : value);
    return new Quoted(fixed(value, decimals), fixed(above, decimals), fixed(below, decimals));
  }

  /** That of the leading digit. */
  static int exponent(double value) {
    return (int) Math.floor(Math.log10(value));
  }

  static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .setScale(Math.max(0, decimals), RoundingMode.HALF_UP)
            .toPlainString()
            .replace('-', '−')
        : "–";
  }

  /** A positive power of ten, such as 10¹⁴. */
  static String power(int exponent) {
    StringBuilder text = new StringBuilder("10");
    String.valueOf(exponent).chars().forEach(digit -> text.append(RAISED.charAt(digit - '0')));
    return text.toString();
  }

  private boolean exact() {
    return (above + below).matches("[0.]*");
  }

  String plain() {
    return exact() ? value : value + " +" + above + " −" + below;
  }

  String html() {
    return exact()
        ? value
        : "%s<span class=\"errors\"><span> +%s</span><span> −%s</span></span>"
            .formatted(value, above, below);
  }
}

package org.lensj.io.fits;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import nom.tam.fits.Header;
import nom.tam.fits.HeaderCard;

/** Fills a header. Any text stays one value, and comes back whole through {@link #restore}. */
record CardWriter(Header header) {
  /** What a FITS string cannot hold, or loses at its end, or what would read as an escape. */
  private static final Pattern UNSAFE = Pattern.compile("[^ -~]|[ &]\\z|\\\\(?=u)");

  private static final Pattern ESCAPE = Pattern.compile("\\\\u([0-9A-F]{4})");
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  /** A number or a logical's letter, as spelt: given a double, the library drops its 17th digit. */
  CardWriter value(String key, Object value, String comment) {
    header.addLine(HeaderCard.create("%-8s= %s / %s".formatted(key, value, comment)));
    return this;
  }

  CardWriter text(String key, String value, String comment) {
    String safe = UNSAFE.matcher(value).replaceAll(found -> escape(found.group()));
    header.addValue(key.replace(' ', '.'), safe, comment);
    return this;
  }

  static String restore(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code -> Matcher.quoteReplacement("" + (char) Integer.parseInt(code.group(1), 16)));
  }

  private static String escape(String text) {
    return text.chars()
        .mapToObj(c -> "\\\\u" + HEX.toHexDigits((char) c))
        .collect(Collectors.joining());
  }
}

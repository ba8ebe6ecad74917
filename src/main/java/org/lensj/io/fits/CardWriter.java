package org.lensj.io.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Builds header cards. Any text stays one value, and comes back whole through {@link #restore}. */
final class CardWriter {
  private static final Pattern ESCAPE = Pattern.compile("\\\\u([0-9A-F]{4})");
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}(\\.\\d{1,20})?(E-?\\d{1,2})?");
  private static final int VALUE_WIDTH = 20;

  private final List<String> lines = new ArrayList<>();

  List<String> lines() {
    return lines;
  }

  /** A number, or the letter of a logical value. */
  CardWriter value(String key, Object value, String comment) {
    String text = value.toString();
    return add(start(key) + " ".repeat(Math.max(0, VALUE_WIDTH - text.length())) + text, comment);
  }

  /** A number where the text is one in FITS's own spelling, and else a string. */
  CardWriter numberOrText(String key, String value) {
    return NUMBER.matcher(value).matches() ? add(start(key) + value, "") : text(key, value, "");
  }

  /** A string, over as many CONTINUE cards as it needs. */
  CardWriter text(String key, String value, String comment) {
    StringBuilder line = new StringBuilder(start(key)).append('\'');
    for (char c : escaped(value).toCharArray()) {
      if (line.length() > Cards.WIDTH - 4) {
        add(line + "&'", "");
        line = new StringBuilder("CONTINUE  '");
      }
      line.append(c == '\'' ? "''" : String.valueOf(c));
    }
    return add(line + " ".repeat(Math.max(0, 19 - line.length())) + "'", comment);
  }

  /** Undoes the escapes of characters that a FITS string cannot hold. */
  static String restore(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private static String escaped(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean lostAtEnd = i == text.length() - 1 && (c == ' ' || c == '&');
      if (c < ' ' || c > '~' || lostAtEnd || text.startsWith("\\u", i)) {
        out.append(String.format(Locale.ROOT, "\\u%04X", (int) c));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  private static String start(String key) {
    return key.length() > 8 ? key + " = " : key + " ".repeat(8 - key.length()) + "= ";
  }

  private CardWriter add(String card, String comment) {
    lines.add(Cards.padded(comment.isEmpty() ? card : card + " / " + comment));
    return this;
  }
}

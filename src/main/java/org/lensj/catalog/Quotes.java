package org.lensj.catalog;

/** Users' text inside a message. */
public final class Quotes {
  private static final int LONGEST = 40;

  private Quotes() {}

  /** The text in quotes, cut short if it is long, and with no control characters. */
  public static String around(String text) {
    String shown = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }
}

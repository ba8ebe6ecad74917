package org.lensj.picture;

/** Text inside HTML and SVG. */
public final class Markup {
  private Markup() {}

  /** The text as an element's content or a quoted attribute, with nothing left that is markup. */
  public static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n\\t]]", "?");
  }
}

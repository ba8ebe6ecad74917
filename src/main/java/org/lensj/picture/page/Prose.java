package org.lensj.picture.page;

import org.lensj.picture.Markup;

/** Messages, which are written for a terminal, as HTML. */
final class Prose {
  private Prose() {}

  /** Text that may hold users' names, so that no letter may change. Options stay on one line. */
  static String verbatim(String text) {
    return Markup.escaped(text).replaceAll("(?<![\\w-])--[a-z][a-z0-9]*", "<code>$0</code>");
  }

  /** LensJ's own words, with its symbols and powers of ten set properly. */
  static String typeset(String text) {
    return verbatim(text)
        .replace("+-", "±")
        .replace("chi^2", "χ<sup>2</sup>")
        .replaceAll("\\bMsun\\b", MassSummary.SUN)
        .replaceAll("(?<=\\d) sigma\\b", "σ")
        .replaceAll("(?<= )-(?=\\d)", "−")
        .replaceAll("\\b([Mc])(200|500)\\b", "<i>$1</i><sub>$2</sub>")
        .replaceAll("(?<![\\d.])1E\\+(\\d+)", "10<sup>$1</sup>")
        .replaceAll("(?<=\\d)E\\+(\\d+)", "&nbsp;×&nbsp;10<sup>$1</sup>");
  }
}

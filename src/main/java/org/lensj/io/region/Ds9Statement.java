package org.lensj.io.region;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One statement of a region file, such as {@code -circle(150,30,20") # text={star}}.
 *
 * @param word a shape, a coordinate system or "global", in lower case
 * @param excluded whether it has a minus sign
 */
record Ds9Statement(
    int line, boolean excluded, String word, List<String> values, String properties) {
  private static final String QUOTED = "\\{[^}]*}|\"[^\"]*\"|'[^']*'";

  /** In the properties, a semicolon in a text ends nothing. Before them, quotes are units. */
  private static final Pattern STATEMENT =
      Pattern.compile(
          "\\s*([-+!]?)\\s*(global|\\w*)((?<!global)[^#;]*+)?#?((?:=\\s*(?:"
              + QUOTED
              + ")|[^;])*+);?",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern PROPERTY = Pattern.compile("(\\w+)\\s*=\\s*(" + QUOTED + "|\\S*)");

  static List<Ds9Statement> parse(String text) {
    List<Ds9Statement> statements = new ArrayList<>();
    int number = 0;
    for (String line : text.replace("\uFEFF", "").lines().toList()) {
      number++;
      Matcher parts = STATEMENT.matcher(line);
      while (!line.strip().startsWith("#") && parts.find()) {
        String values = parts.group(3) == null ? "" : parts.group(3);
        // Two bars join the members of a composite.
        String bare = values.replace("||", " ").replaceAll("[(),\\s]+", " ").strip();
        if (!parts.group(2).isEmpty() || !bare.isEmpty()) {
          statements.add(
              new Ds9Statement(
                  number,
                  parts.group(1).matches("[-!]"),
                  parts.group(2).toLowerCase(Locale.ROOT),
                  bare.isEmpty() ? List.of() : List.of(bare.split(" ")),
                  parts.group(4)));
        }
      }
    }
    return statements;
  }

  /** A property's value, without its braces or quotes. */
  Optional<String> property(String name) {
    return PROPERTY
        .matcher(properties)
        .results()
        .filter(found -> found.group(1).equalsIgnoreCase(name))
        .map(found -> found.group(2))
        .map(value -> value.matches(QUOTED) ? value.substring(1, value.length() - 1) : value)
        .findFirst();
  }
}

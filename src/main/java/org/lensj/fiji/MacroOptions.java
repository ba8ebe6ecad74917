package org.lensj.fiji;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.lensj.report.UsageException;
import org.lensj.task.Option;

/**
 * A macro's options, read strictly. ImageJ's own reading finds "e1=" inside "col_e1=", and passes
 * over what it does not know.
 */
final class MacroOptions {
  private final String text;
  private int at;

  private MacroOptions(String text) {
    this.text = text;
  }

  /** Reads {@code key=value}, {@code key=[a value]}, {@code key='a value'} and a bare switch. */
  static Map<String, String> parse(String text, List<Option<?>> options) {
    MacroOptions reader = new MacroOptions(text);
    Map<String, String> values = new LinkedHashMap<>();
    while (reader.skipSpaces()) {
      String key = reader.until("=").toLowerCase(Locale.ROOT);
      boolean bare = !reader.take('=');
      if (bare
          && options.stream().anyMatch(o -> o.key().equals(key) && o.kind() != Option.Kind.FLAG)) {
        throw new UsageException(
            "--" + key + " needs a value, as in " + key + "=VALUE with no spaces.");
      }
      if (values.put(key, bare ? "true" : reader.value(key)) != null) {
        throw new UsageException("--" + key + " is given twice.");
      }
    }
    return values;
  }

  /** The text that {@link #parse} reads back as these values, whatever they hold. */
  static String format(Map<String, String> values) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + quoted(entry.getValue()))
        .collect(Collectors.joining(" "));
  }

  private static String quoted(String value) {
    if (value.chars().noneMatch(c -> Character.isWhitespace(c) || c == '[' || c == '\'')) {
      return value;
    }
    String bracketed = "[" + value + "]";
    return closingBracket(bracketed, 0) == value.length() + 1
        ? bracketed
        : "'" + value.replace("'", "''") + "'";
  }

  private String value(String key) {
    int start = at;
    if (take('[')) {
      int end = closingBracket(text, start);
      if (end < 0) {
        throw new UsageException("--" + key + " has a [ with no ] to close it.");
      }
      at = end + 1;
      return text.substring(start + 1, end);
    }
    if (!take('\'')) {
      return until("");
    }
    StringBuilder value = new StringBuilder();
    // A doubled quote stands for itself.
    while (!take('\'') || at < text.length() && text.charAt(at) == '\'') {
      if (at == text.length()) {
        throw new UsageException("--" + key + " has a quote with none to close it.");
      }
      value.append(text.charAt(at++));
    }
    return value.toString();
  }

  private static int closingBracket(String text, int opening) {
    int depth = 0;
    for (int k = opening; k < text.length(); k++) {
      depth += text.charAt(k) == '[' ? 1 : text.charAt(k) == ']' ? -1 : 0;
      if (depth == 0) {
        return k;
      }
    }
    return -1;
  }

  /** The text up to a space, the end, or one of these characters. */
  private String until(String stops) {
    int start = at;
    while (at < text.length()
        && !Character.isWhitespace(text.charAt(at))
        && stops.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return text.substring(start, at);
  }

  private boolean take(char expected) {
    boolean found = at < text.length() && text.charAt(at) == expected;
    at += found ? 1 : 0;
    return found;
  }

  /** Returns whether any text is left. */
  private boolean skipSpaces() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length();
  }
}

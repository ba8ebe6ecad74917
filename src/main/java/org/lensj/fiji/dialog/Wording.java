package org.lensj.fiji.dialog;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lensj.task.Option;

/** Messages name options as flags. In ImageJ they are macro keys, or the labels of a dialog. */
public final class Wording {
  private static final Pattern FLAG =
      Pattern.compile("(?<![^\\s(])--([a-z][a-z0-9]*)\\b( [\\w.]*\\w)?(?=( --|[,.]|$)?)");
  private static final int LINE = 80;

  private Wording() {}

  /** "--flip g1" becomes "flip=g1", and "--smooth" becomes "'smooth'". */
  public static String forMacro(String message, List<Option<?>> options) {
    return reworded(
        message,
        options,
        option -> "'" + option.key() + "'",
        (option, value) -> option.key() + "=" + value);
  }

  public static String forDialog(String message, List<Option<?>> options) {
    Function<Option<?>, String> label =
        option -> "'" + option.label().replaceFirst(" \\(.*", "") + "'";
    return reworded(
        message, options, label, (option, value) -> label.apply(option) + " = " + value);
  }

  private static String reworded(
      String message,
      List<Option<?>> options,
      Function<Option<?>, String> alone,
      BiFunction<Option<?>, String, String> withValue) {
    return FLAG.matcher(message)
        .replaceAll(
            flag -> {
              String next = Objects.requireNonNullElse(flag.group(2), "");
              return Matcher.quoteReplacement(
                  options.stream()
                      .filter(option -> option.key().equals(flag.group(1)))
                      .findFirst()
                      .map(
                          option ->
                              isValue(option, next.strip(), flag.group(3) != null)
                                  ? withValue.apply(option, next.strip())
                                  : alone.apply(option) + next)
                      .orElse("'" + flag.group(1) + "'" + next));
            });
  }

  /** Whether the word after a flag is its value, and not the rest of the sentence. */
  private static boolean isValue(Option<?> option, String word, boolean endsPhrase) {
    return option.choices().contains(word)
        || word.matches("\\d.*")
        || option.kind() == Option.Kind.COLUMN && endsPhrase && !word.matches("|and|or");
  }

  /** Broken into lines, since ImageJ's message boxes and Log do not wrap. */
  public static String wrapped(String message) {
    return message.replaceAll("(.{1," + LINE + "}|\\S+)(?: +|$)", "$1\n").strip();
  }

  /** A page for ImageJ's HTML window. */
  public static String page(String body) {
    return "<html><body style='width:520px; font-family:sans-serif; font-size:10px'>"
        + body
        + "</body></html>";
  }

  /** Text that stays text inside HTML. */
  public static String html(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}

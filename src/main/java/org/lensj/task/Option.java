package org.lensj.task;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lensj.report.Text;
import org.lensj.report.UsageException;
import org.lensj.sky.Point;

/**
 * The one declaration of an option. Its flag is {@code --key}, and its macro key is {@code key}.
 *
 * @param key one lower-case word
 * @param label for the dialog, with the unit
 * @param help a sentence or two, for the tooltip, the help and the reference
 * @param placeholder stands for the value in the help, as in {@code --smooth SIGMA}
 * @param defaultText what an omitted option means; if null, it is absent or chosen from the data
 * @param choices the values of a {@link Kind#CHOICE}
 * @param parser throws a {@link UsageException} that says what the value must be
 * @param applies whether it has a meaning beside the other values; a dialog greys it out if not
 */
public record Option<T>(
    String key,
    String label,
    String help,
    Kind kind,
    String placeholder,
    @Nullable String defaultText,
    List<String> choices,
    Function<String, T> parser,
    Predicate<Arguments> applies) {
  /** An option that always applies. */
  public Option(
      String key,
      String label,
      String help,
      Kind kind,
      String placeholder,
      @Nullable String defaultText,
      List<String> choices,
      Function<String, T> parser) {
    this(key, label, help, kind, placeholder, defaultText, choices, parser, arguments -> true);
  }

  /** Decides the dialog's widget. A COLUMN is a catalogue column's name or number. */
  public enum Kind {
    NUMBER,
    INTEGER,
    FLAG,
    CHOICE,
    TEXT,
    COLUMN,
    POSITION,
    INPUT_FILE,
    OUTPUT_FILE
  }

  /** Any finite number. */
  public static Option<Double> number(String key, String label, String help) {
    return plain(key, label, help, Kind.NUMBER, "NUMBER", Values::number);
  }

  /** A number from min to max. */
  public static Option<Double> number(
      String key, String label, String help, double min, double max) {
    return number(key, label, help)
        .requiring(
            v -> v >= min && v <= max,
            max == Double.POSITIVE_INFINITY
                ? "at least " + Text.number(min)
                : "from " + Text.number(min) + " to " + Text.number(max));
  }

  /** A number above zero. */
  public static Option<Double> positive(String key, String label, String help) {
    return number(key, label, help).requiring(v -> v > 0, "above 0");
  }

  /** A whole number from min to max. */
  public static Option<Integer> integer(String key, String label, String help, int min, int max) {
    return plain(key, label, help, Kind.INTEGER, "N", text -> Values.integer(text, min, max));
  }

  /** A switch that is off unless given. */
  public static Option<Boolean> flag(String key, String label, String help) {
    return plain(key, label, help, Kind.FLAG, "", Values::flag).orElse("false");
  }

  /** One of an enum's constants, spelt in lower case. */
  public static <E extends Enum<E>> Option<E> choice(
      String key, String label, String help, E fallback) {
    List<E> all = List.of(fallback.getDeclaringClass().getEnumConstants());
    Function<E, String> word = value -> value.name().toLowerCase(Locale.ROOT);
    return choice(key, label, help, all, word).orElse(word.apply(fallback));
  }

  /** One of some values, each known by a word. */
  public static <V> Option<V> choice(
      String key, String label, String help, List<V> values, Function<V, String> word) {
    List<String> words = values.stream().map(word).toList();
    return new Option<>(
        key,
        label,
        help,
        Kind.CHOICE,
        String.join("|", words),
        null,
        words,
        text -> values.get(Values.choice(text, words)));
  }

  public static Option<String> text(String key, String label, String help) {
    return plain(key, label, help, Kind.TEXT, "TEXT", text -> text);
  }

  public static Option<String> column(String key, String label, String help) {
    return plain(key, label, help, Kind.COLUMN, "COLUMN", text -> text);
  }

  /** Two numbers with a comma between them. */
  public static Option<Point> position(String key, String label, String help) {
    return plain(key, label, help, Kind.POSITION, "RA,DEC", Values::position);
  }

  public static Option<Path> inputFile(String key, String label, String help) {
    return plain(key, label, help, Kind.INPUT_FILE, "FILE", Values::path);
  }

  public static Option<Path> outputFile(String key, String label, String help) {
    return plain(key, label, help, Kind.OUTPUT_FILE, "FILE", Values::path);
  }

  private static <V> Option<V> plain(
      String key,
      String label,
      String help,
      Kind kind,
      String placeholder,
      Function<String, V> parser) {
    return new Option<>(key, label, help, kind, placeholder, null, List.of(), parser);
  }

  /** The option with a default, written as a user would. */
  public Option<T> orElse(String text) {
    return new Option<>(key, label, help, kind, placeholder, text, choices, parser, applies);
  }

  /** The option with another placeholder in the help. */
  public Option<T> shownAs(String word) {
    return new Option<>(key, label, help, kind, word, defaultText, choices, parser, applies);
  }

  /** The option with a further condition, worded to follow "must be". */
  public Option<T> requiring(Predicate<T> condition, String wording) {
    return new Option<>(
        key,
        label,
        help,
        kind,
        placeholder,
        defaultText,
        choices,
        text -> {
          T value = parser.apply(text);
          if (!condition.test(value)) {
            throw new UsageException(wording);
          }
          return value;
        },
        applies);
  }

  /** The option, for use only when the other values meet a condition. */
  public Option<T> onlyWhen(Predicate<Arguments> condition) {
    return new Option<>(
        key, label, help, kind, placeholder, defaultText, choices, parser, condition);
  }

  public String helpWithDefault() {
    return defaultText == null || kind == Kind.FLAG
        ? help
        : help + " Default: " + defaultText + ".";
  }

  /** The value of a user's text, or an error that names the option. */
  public T parse(String text) {
    try {
      return parser.apply(text);
    } catch (UsageException e) {
      throw new UsageException("--" + key + " must be " + e.getMessage() + ", not '" + text + "'.");
    }
  }
}

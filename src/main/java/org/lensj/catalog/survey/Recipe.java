package org.lensj.catalog.survey;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.lensj.catalog.columns.Cells;
import org.lensj.catalog.columns.Role;
import org.lensj.catalog.expression.Expression;
import org.lensj.io.FileKind;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;
import org.lensj.report.UsageException;

/**
 * How to read one survey's catalogue, as lines of "key = value". docs/surveys.md has the format.
 *
 * @param name the value of --survey that asks for it
 */
public record Recipe(String name, List<Line> lines) {
  private static final int LARGEST_FILE = 1 << 16;
  private static final List<String> KEYS =
      Stream.concat(
              Arrays.stream(Role.values())
                  .filter(role -> role != Role.ZS)
                  .flatMap(role -> Stream.of(role.key(), "without " + role.key())),
              Stream.of(
                  "title",
                  "source",
                  "recognise",
                  "where",
                  "raunit",
                  "shape",
                  "flip",
                  "turn",
                  "unsheared",
                  "step",
                  "warning",
                  "unless",
                  "sign",
                  "without selection"))
          .toList();

  /**
   * One line.
   *
   * @param optional whether it is passed over in a file that lacks its columns
   * @param origin the file and the line's number
   */
  record Line(String key, boolean optional, String value, String origin) {
    Expression expression() {
      return Expression.parse(origin, value);
    }

    <E extends Enum<E>> E choice(E[] values) {
      return Arrays.stream(values)
          .filter(v -> v.name().equalsIgnoreCase(value))
          .findFirst()
          .orElseThrow(() -> wrong("one of " + Arrays.toString(values).toLowerCase(Locale.ROOT)));
    }

    double number() {
      if (!value.matches("[-+]?(\\d{1,9}\\.?\\d*|\\.\\d+)")) {
        throw wrong("a number");
      }
      return Double.parseDouble(value);
    }

    BadInputException wrong(String wanted) {
      return new BadInputException(
          origin + ": " + key + " must be " + wanted + ", not " + Text.quoted(value) + ".");
    }
  }

  /** Read when they are first needed. */
  private static final class BuiltIn {
    static final List<Recipe> ALL =
        names().stream().map(name -> parse(name, resource(name + ".recipe"))).toList();
  }

  /** The surveys that LensJ knows, in the order in which they are tried. */
  public static List<String> names() {
    return resource("surveys.txt").lines().map(String::strip).toList();
  }

  /** The first recipe that recognises these columns. */
  static Optional<Recipe> recognising(Cells cells) {
    return BuiltIn.ALL.stream()
        .filter(
            recipe ->
                recipe.all("recognise").stream()
                    .anyMatch(
                        line ->
                            Arrays.stream(line.value().split(" +"))
                                .allMatch(column -> cells.find(column) >= 0)))
        .findFirst();
  }

  /** A survey's by its name, or else the one in a file. */
  static Recipe named(String text) {
    String name = text.strip().toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    return BuiltIn.ALL.stream()
        .filter(recipe -> recipe.name.replace("-", "").equals(name))
        .findFirst()
        .orElseGet(() -> read(text));
  }

  private static Recipe read(String text) {
    Path file;
    try {
      file = Path.of(text);
    } catch (InvalidPathException e) {
      throw unknown(text);
    }
    if (!Files.isRegularFile(file)) {
      throw unknown(text);
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST_FILE + 1);
      if (bytes.length > LARGEST_FILE) {
        throw new BadInputException(
            file + " is larger than 64 kB, so it is no recipe for --survey.");
      }
      return parse(text, new String(bytes, StandardCharsets.UTF_8).replace("\ufeff", ""));
    } catch (IOException e) {
      throw FileKind.unreadable(file, e);
    }
  }

  private static UsageException unknown(String text) {
    return new UsageException(
        "--survey must be auto, none, a recipe's file or one of %s, not '%s'."
            .formatted(String.join(", ", names()), text));
  }

  private static String resource(String file) {
    try (InputStream in = Recipe.class.getResourceAsStream(file)) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Recipe parse(String name, String text) {
    List<Line> lines = new ArrayList<>();
    int number = 0;
    for (String line : text.lines().map(String::strip).toList()) {
      String origin = name + ", line " + ++number;
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      int equals = line.indexOf('=');
      if (equals < 0 || equals == line.length() - 1) {
        throw new BadInputException(origin + " is not of the form key = value, as a recipe's are.");
      }
      String marked = line.substring(0, equals).strip().toLowerCase(Locale.ROOT);
      String key = marked.replace("?", "").replace("recognize", "recognise");
      if (!KEYS.contains(key)) {
        throw new BadInputException(
            origin
                + ": a recipe has no key "
                + Text.quoted(key)
                + Expression.nearest(key, KEYS.stream())
                + ".");
      }
      lines.add(new Line(key, marked.endsWith("?"), line.substring(equals + 1).strip(), origin));
    }
    return new Recipe(name, List.copyOf(lines));
  }

  List<Line> all(String key) {
    return lines.stream().filter(line -> line.key().equals(key)).toList();
  }

  Optional<Line> first(String key) {
    return all(key).stream().findFirst();
  }

  String title() {
    return first("title").map(Line::value).orElse(name);
  }
}

package org.lensj.io.fits;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import nom.tam.fits.HeaderCard;
import org.lensj.report.BadInputException;

/**
 * The cards of a FITS header. Each is parsed only when asked for, so a faulty one that we do not
 * need does no harm.
 */
public final class Cards {
  private static final String CARD = "%-80.80s";

  private final Map<String, String> images = new LinkedHashMap<>();
  private final Map<String, String> values = new ConcurrentHashMap<>();
  private final List<String> lines;

  /** Lines that are no cards are skipped, and the first card of a keyword counts. */
  Cards(List<String> lines) {
    this.lines = lines;
    for (int n = 0; n < lines.size(); n++) {
      String line = lines.get(n);
      int equals = line.indexOf('=');
      if (equals == 8 || equals > 8 && line.startsWith("HIERARCH ")) {
        StringBuilder image = new StringBuilder(CARD.formatted(line));
        while (n + 1 < lines.size() && lines.get(n + 1).startsWith("CONTINUE")) {
          image.append(CARD.formatted(lines.get(++n)));
        }
        images.putIfAbsent(
            line.substring(0, equals).strip().toUpperCase(Locale.ROOT), image.toString());
      }
    }
  }

  /** These cards, and those of another header whose keywords they lack. */
  Cards inheriting(Cards other) {
    return new Cards(Stream.concat(lines.stream(), other.lines.stream()).toList());
  }

  /** The COMMENT cards, without their keyword. */
  public List<String> comments() {
    return lines.stream()
        .filter(line -> line.startsWith("COMMENT "))
        .map(line -> line.substring(8).stripTrailing())
        .toList();
  }

  Set<String> keys() {
    return images.keySet();
  }

  public boolean has(String key) {
    return images.containsKey(key);
  }

  /** The value as written, or an empty text. */
  public String text(String key) {
    String image = images.get(key);
    return image == null ? "" : values.computeIfAbsent(key, unparsed -> value(key, image));
  }

  private static String value(String key, String image) {
    try {
      return Objects.requireNonNullElse(HeaderCard.create(image).getValue(), "").stripTrailing();
    } catch (IllegalArgumentException | IllegalStateException e) {
      throw new BadInputException("The header card " + key + " is damaged.", e);
    }
  }

  public double number(String key, double fallback) {
    String text = text(key);
    if (text.isEmpty()) {
      return fallback;
    }
    try {
      return Double.parseDouble(text.toUpperCase(Locale.ROOT).replace('D', 'E'));
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "The header card " + key + " must hold a number, not '" + text + "'.", e);
    }
  }
}

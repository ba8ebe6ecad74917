package org.lensj.task;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.lensj.report.UsageException;
import org.lensj.sky.Point;

/** Reads option values strictly. Each error's message is worded to follow "must be". */
final class Values {
  private Values() {}

  static double number(String text) {
    double value = numberOrNaN(text);
    if (!Double.isFinite(value)) {
      throw new UsageException("a number");
    }
    return value;
  }

  static int integer(String text, int min, int max) {
    double value = numberOrNaN(text);
    if (value != Math.rint(value) || value < min || value > max) {
      throw new UsageException("a whole number from " + min + " to " + max);
    }
    return (int) value;
  }

  static boolean flag(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "1" -> true;
      case "false", "no", "0" -> false;
      default -> throw new UsageException("true or false");
    };
  }

  static int choice(String text, List<String> words) {
    int index = words.indexOf(text.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new UsageException("one of " + String.join(", ", words));
    }
    return index;
  }

  static Point position(String text) {
    double[] parts = Arrays.stream(text.split(",", -1)).mapToDouble(Values::numberOrNaN).toArray();
    if (parts.length != 2 || !Double.isFinite(parts[0] + parts[1])) {
      throw new UsageException("two numbers with a comma between them");
    }
    return new Point(parts[0], parts[1]);
  }

  static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      String encoding = System.getProperty("sun.jnu.encoding", "");
      throw new UsageException(
          text.chars().allMatch(c -> c < 128)
              ? "a file name"
              : "a name that Java can spell in this locale's encoding, "
                  + encoding
                  + " (set LC_ALL=C.UTF-8)");
    }
  }

  /** BigDecimal, because Double also takes "1d", "0x1p3" and "Infinity". */
  private static double numberOrNaN(String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}

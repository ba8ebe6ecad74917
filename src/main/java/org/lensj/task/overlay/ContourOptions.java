package org.lensj.task.overlay;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import org.lensj.report.UsageException;
import org.lensj.task.Option;

/** The options for a map's contours, in a figure or on an image in ImageJ. */
public final class ContourOptions {
  /** What the contours are of. */
  public enum Quantity {
    KAPPA,
    SNR,
    SIGMA
  }

  /** The colours that stand out on a map or a sky image. */
  public enum Ink {
    CYAN(Color.CYAN),
    WHITE(Color.WHITE),
    GREEN(Color.GREEN),
    YELLOW(Color.YELLOW),
    MAGENTA(Color.MAGENTA),
    RED(Color.RED),
    BLACK(Color.BLACK);

    private final int rgb;

    Ink(Color colour) {
      rgb = colour.getRGB();
    }

    public Color colour() {
      return new Color(rgb);
    }
  }

  private static final int MOST_LEVELS = 50;

  public static final Option<Quantity> PLANE =
      Option.choice(
          "plane",
          "Contours of",
          "kappa is the map's first plane, snr its signal-to-noise ratio, and sigma its surface density.",
          Quantity.KAPPA);
  public static final Option<List<Double>> LEVELS =
      new Option<>(
          "levels",
          "Levels",
          "The values to draw, with commas between them. Default: about five steps up to kappa's peak, or S/N of 3, 5, 7 and so on.",
          Option.Kind.TEXT,
          "LIST",
          null,
          List.of(),
          ContourOptions::numbers);
  public static final Option<Ink> COLOUR =
      Option.choice("color", "Colour", "The colour of the lines.", Ink.CYAN);
  public static final Option<Double> WIDTH =
      Option.number(
              "width",
              "Line width (screen pixels)",
              "The width of the lines, at any zoom.",
              0.5,
              20)
          .orElse("1.5");

  private ContourOptions() {}

  private static List<Double> numbers(String text) {
    String[] words = text.strip().split("\\s*,\\s*|\\s+", -1);
    try {
      if (words.length <= MOST_LEVELS) {
        return Arrays.stream(words).map(Option.number("levels", "", "").parser()).toList();
      }
    } catch (UsageException e) {
      throw new UsageException("numbers with commas between them");
    }
    throw new UsageException("at most " + MOST_LEVELS + " numbers");
  }
}

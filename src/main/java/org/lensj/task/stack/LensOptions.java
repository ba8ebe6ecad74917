package org.lensj.task.stack;

import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lensj.report.BadInputException;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;

/** The options that name a list of lenses, and say how to read it. */
public final class LensOptions {
  public static final Option<Path> LENSES =
      Option.inputFile(
          "lenses",
          "List of lenses",
          "A table of any format with the columns ra and dec, and optionally name, z, weight and angle.");
  public static final Option<Path> RANDOMS =
      Option.inputFile(
          "randoms",
          "List of random points",
          "A table like that of the lenses. Its signal is subtracted, and the boost factor is given.");

  private static final String CHOICE = "\\s*(name|z|weight|angle)\\s*=[^,]+";

  static final Option<String> COLUMNS =
      Option.text(
              "lenscolumns",
              "Columns of the list",
              "Names the list's columns where the usual names do not find them, as in z=Z_SPEC,weight=none.")
          .requiring(
              Pattern.compile("(?i)" + CHOICE + "(," + CHOICE + ")*").asMatchPredicate(),
              "name=, z=, weight= or angle= and a column, with commas between them")
          .shownAs("ROLE=COLUMN");
  static final Option<String> PART =
      Option.text(
              "part",
              "Part of the list (K/N)",
              "Takes only the Kth of N equal runs of the list's rows, from 1/N to N/N, for a job array.")
          .requiring(
              text ->
                  text.matches("\\s*\\d{1,9}/\\d{1,9}\\s*")
                      && term(text, 0) >= 1
                      && term(text, 0) <= term(text, 1),
              "K/N, with K from 1 to N")
          .shownAs("K/N");

  private LensOptions() {}

  /** Whether the call has such a table, in a file or in memory. */
  static boolean has(Option<Path> list, Arguments arguments, Host host) {
    return arguments.changed(list) || host.table(list).isPresent();
  }

  /** The rows that --part leaves of so many. */
  static IntStream part(int rows, Arguments arguments) {
    String text = arguments.find(PART).orElse("1/1");
    long part = term(text, 0);
    long parts = term(text, 1);
    if (parts > rows) {
      throw new BadInputException(
          "--part cuts a list of %s rows into %s parts. Ask for fewer.".formatted(rows, parts));
    }
    return IntStream.range((int) ((part - 1) * rows / parts), (int) (part * rows / parts));
  }

  private static long term(String fraction, int which) {
    return Long.parseLong(fraction.strip().split("/", -1)[which]);
  }
}

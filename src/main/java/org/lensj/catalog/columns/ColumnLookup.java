package org.lensj.catalog.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lensj.catalog.expression.Expression;
import org.lensj.io.table.InputTable;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;

/** Finds what the value of an option such as {@code --g1} means: a column, or an expression. */
public final class ColumnLookup {
  private static final int LISTED = 80;

  private static final int COMPARED = 2000;

  /** Two columns of positions are one if they differ by less than this: 1" in degrees. */
  private static final double SAME = 1 / 3600.0;

  private final InputTable table;
  private final String source;
  private final Cells cells;
  private final List<String> names;

  public ColumnLookup(InputTable table) {
    this.table = table;
    source = table.source();
    cells = new Cells(table);
    names = cells.names();
  }

  /** The column that a text names or numbers, or nothing if it is an expression. */
  public Optional<Integer> column(Role role, String text) {
    String wanted = text.strip();
    boolean numbered = wanted.matches("\\d{1,9}") && !role.isCalibration();
    if (numbered && cells.find("$" + wanted) >= 0) {
      return Optional.of(cells.find("$" + wanted));
    }
    List<Predicate<String>> tests =
        new ArrayList<>(List.of(wanted::equals, wanted::equalsIgnoreCase));
    String word = ColumnNames.word(wanted);
    if (!word.isEmpty() && !isArithmetic(role, wanted)) {
      tests.add(name -> word.equals(ColumnNames.word(name)));
    }
    for (Predicate<String> test : tests) {
      int[] found = IntStream.range(0, names.size()).filter(c -> test.test(names.get(c))).toArray();
      if (found.length > 1) {
        throw new BadInputException(
            "--%s %s fits %s columns of %s. Give the exact name or the number. %s"
                .formatted(role.key(), wanted, found.length, source, listing()));
      }
      if (found.length == 1) {
        return Optional.of(found[0]);
      }
    }
    if (numbered) {
      throw new BadInputException(
          source + " has no column '" + wanted + "' for --" + role.key() + ". " + listing());
    }
    return Optional.empty();
  }

  /** A name may be spelt loosely, as e-1 for e_1, but never so as to lose a sign or a term. */
  private boolean isArithmetic(Role role, String text) {
    if (text.matches("(?s)-.*|.*([+*/^%<>=&|!~`'\"$]|\\s-|-[\\s(]|-$).*")) {
      return true;
    }
    return text.matches("[\\w.]+(-[\\w.]+)+|\\w+\\([\\w.]+\\)") && cells.allow(parse(role, text));
  }

  /** The expression, if the table has its columns. */
  Expression expression(Role role, String text) {
    Expression expression = parse(role, text);
    if (!text.strip().matches("[\\p{L}_]\\w*")) {
      cells.readBy(expression);
    } else if (!cells.allow(expression)) {
      throw new BadInputException(
          "%s has no column '%s' for --%s%s. %s"
              .formatted(
                  source,
                  text.strip(),
                  role.key(),
                  Expression.nearest(text.strip(), names.stream()),
                  listing()));
    }
    return expression;
  }

  List<Integer> readBy(Expression expression) {
    return cells.readBy(expression);
  }

  private static Expression parse(Role role, String text) {
    return Expression.parse("--" + role.key(), text);
  }

  String listing() {
    if (names.stream().allMatch(String::isEmpty)) {
      return "It has " + names.size() + " columns, numbered from 1, and no header that fits them.";
    }
    return IntStream.range(0, Math.min(names.size(), LISTED))
        .mapToObj(c -> (c + 1) + " " + Text.quoted(names.get(c)))
        .collect(
            Collectors.joining(", ", "Its columns are: ", names.size() > LISTED ? ", ..." : "."));
  }

  /** The value as it would be typed in a shell. */
  public static String quotedIfNeeded(String text) {
    String quote = text.matches("(?s).*[\"$`].*") ? "'" : "\"";
    return text.matches("[\\p{L}\\p{N}_.\\[\\]-]+") ? text : quote + text + quote;
  }

  boolean holdTheSame(List<Integer> rivals) {
    List<double[]> rows =
        FirstRows.of(table, COMPARED, rivals.stream().mapToInt(Integer::intValue).toArray());
    List<double[]> filled = rows.stream().filter(row -> Double.isFinite(row[0])).toList();
    return !filled.isEmpty()
        && filled.stream()
            .allMatch(row -> Arrays.stream(row).allMatch(v -> Math.abs(v - row[0]) < SAME));
  }
}

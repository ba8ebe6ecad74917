package org.lensj.catalog.survey;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lensj.catalog.columns.Cells;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.ColumnLookup;
import org.lensj.catalog.columns.ColumnNames;
import org.lensj.catalog.columns.FirstRows;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.catalog.columns.Role;
import org.lensj.io.table.InputTable;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/** Warns of columns that go unused though their names and values are those of a correction. */
public final class UnusedColumns {
  private static final int ROWS = 50_000;
  private static final int NAMED = 4;

  /** A flag that is set in a smaller share of the rows cannot move a mass by much. */
  private static final double RARE = 0.002;

  private static final String FLAG =
      "(.*_)?\\w*flags?(_.*|\\d*)|fit_?class|(is_)?(bad|masked)|mask";
  private static final String RESPONSE =
      "(.*_)?(r_?(11|22|1_1|2_2)|resp|response|responsivity|sensitivity)(_.*|[12]*)|(mcal|metacal|shear)_r(_?[12s]|_?g)?";
  private static final String BIAS =
      "m_?[12]?|m_?(bias|corr?|cal|shear)|(.*_)?(bias|shear|calib|cal)_m_?[12]?|mult\\w*_bias";
  private static final String ADDITIVE = "(.*_)?(bias_|add_)?c_?%s(_.*)?";
  private static final String STEP = "(mdet|mcal|meta\\w*|shear)_?step|shear_type";
  private static final String WEIGHT = ".*(weight|wgt|ivar|inv_?var).*|w_.*|.*_w|wt\\d?";

  private final InputTable table;
  private final List<String> words;
  private final Set<Integer> used = new HashSet<>();
  private final List<Integer> candidates;
  private final List<double[]> rows;

  private UnusedColumns(InputTable table, ColumnChoice columns, ReadOptions options) {
    this.table = table;
    words = ColumnNames.words(table.columns());
    Cells cells = new Cells(table);
    columns.roles().forEach(role -> used.addAll(columns.readFor(role)));
    options.cuts().forEach(cut -> used.addAll(cells.readBy(cut)));
    // A survey has dozens of flags and responses, and its recipe has weighed them.
    String wanted =
        options.survey().equals(ReadOptions.NONE)
            ? String.join("|", FLAG, RESPONSE, BIAS, ADDITIVE.formatted("[12]"), WEIGHT)
            : "flags?|m|c[12]" + (columns.has(Role.WEIGHT) ? "" : "|" + WEIGHT);
    IntStream.range(0, words.size()).filter(c -> !words.get(c).matches(wanted)).forEach(used::add);
    candidates = named(wanted);
    int[] read = candidates.stream().mapToInt(Integer::intValue).toArray();
    rows = read.length == 0 ? List.of() : FirstRows.of(table, ROWS, read);
  }

  /** With the options that a {@link Survey} has completed. */
  public static void report(
      InputTable table, ColumnChoice columns, ReadOptions options, Monitor monitor) {
    UnusedColumns unused = new UnusedColumns(table, columns, options);
    List<String> advice = new ArrayList<>();
    boolean calibrated =
        columns.has(Role.G1)
            && columns.word(Role.G1).matches("(.*_)?(cal|calib\\w*|corr\\w*|rinv|final)(_.*)?");
    if (!calibrated) {
      unused.calibration(columns, advice);
    }
    if (!columns.has(Role.WEIGHT) && !options.columns().containsKey(Role.WEIGHT)) {
      unused.weights(advice);
    }
    unused.flags(advice);
    if (options.survey().equals(ReadOptions.NONE)) {
      unused.steps(options, advice);
    }
    advice.forEach(monitor::warn);
  }

  private void calibration(ColumnChoice columns, List<String> advice) {
    List<Integer> response = mostly(RESPONSE, value -> Math.abs(value) < 5 && value != 0);
    if (!response.isEmpty() && !columns.has(Role.RESPONSE)) {
      List<Integer> diagonal = response.stream().limit(2).toList();
      advice.add(
          unused(diagonal, "a shear response")
              + " Unless the shapes are divided by it already, add --response "
              + (diagonal.size() == 1
                  ? typed(name(diagonal.get(0)))
                  : typed("(" + name(diagonal.get(0)) + " + " + name(diagonal.get(1)) + ")/2"))
              + ".");
    }
    List<Integer> bias = mostly(BIAS, value -> Math.abs(value) < 0.6 && value != 0);
    if (!bias.isEmpty() && !columns.has(Role.MBIAS)) {
      advice.add(
          unused(bias.subList(0, 1), "a multiplicative bias")
              + " Unless the shapes are corrected already, add --mbias "
              + typed(name(bias.get(0)))
              + ", which divides them by the mean of 1 + m.");
    }
    List<Integer> additive = new ArrayList<>();
    StringBuilder flags = new StringBuilder();
    for (Role role : List.of(Role.C1, Role.C2)) {
      List<Integer> found =
          mostly(ADDITIVE.formatted(role.key().substring(1)), v -> Math.abs(v) < 0.05 && v != 0);
      if (!found.isEmpty() && !columns.has(role)) {
        additive.add(found.get(0));
        flags.append(" --").append(role.key()).append(' ').append(typed(name(found.get(0))));
      }
    }
    if (!additive.isEmpty()) {
      advice.add(
          unused(additive, "an additive bias")
              + " Unless it is subtracted already, add"
              + flags
              + ".");
    }
  }

  private void steps(ReadOptions options, List<String> advice) {
    Cells cells = new Cells(table);
    IntStream.range(0, words.size())
        .filter(c -> words.get(c).matches(STEP))
        .filter(c -> options.cuts().stream().noneMatch(cut -> cells.readBy(cut).contains(c)))
        .findFirst()
        .ifPresent(
            c ->
                advice.add(
                    unused(List.of(c), "the step of metadetection")
                        + " Unless the shapes are cut and calibrated already, add --survey des-y6"
                        + " with --g1 and --g2, which keeps the unsheared rows and measures the response."));
  }

  private void weights(List<String> advice) {
    List<Integer> found =
        mostly(WEIGHT, value -> value >= 0).stream()
            .filter(c -> share(c, v -> v != rows.get(0)[candidates.indexOf(c)]) > 0)
            .limit(NAMED)
            .toList();
    if (!found.isEmpty()) {
      advice.add(
          unused(found, "a weight")
              + " Add --weight "
              + typed(name(found.get(0)))
              + " to use it, or --weight none for equal weights.");
    }
  }

  private void flags(List<String> advice) {
    // SExtractor's 1 and 2 only say that an object has neighbours, as a cluster's galaxies do.
    boolean sextractor = words.stream().anyMatch(w -> w.matches("\\w+_(image|world|auto)"));
    List<Integer> found = new ArrayList<>();
    List<String> cuts = new ArrayList<>();
    List<String> shares = new ArrayList<>();
    for (int column : mostly(FLAG, value -> value == Math.rint(value))) {
      boolean lenient = sextractor && words.get(column).equals("flags");
      double set = share(column, value -> lenient ? value >= 4 : Math.abs(value) > 0);
      if (set > RARE && share(column, value -> value == 0) > 0 && found.size() < NAMED) {
        found.add(column);
        cuts.add(name(column) + (lenient ? " < 4" : " == 0"));
        shares.add(Text.number(100 * set, 2) + "%");
      }
    }
    if (!found.isEmpty()) {
      advice.add(
          unused(found, "a flag, set in " + String.join(", ", shares) + " of the rows")
              + " If it marks bad rows, add --where "
              + typed(String.join(" && ", cuts))
              + ".");
    }
  }

  private List<Integer> named(String pattern) {
    return IntStream.range(0, words.size())
        .filter(c -> !used.contains(c) && words.get(c).matches(pattern))
        .boxed()
        .toList();
  }

  private List<Integer> mostly(String pattern, DoublePredicate test) {
    return named(pattern).stream().filter(column -> share(column, test) > 0.5).toList();
  }

  private double share(int column, DoublePredicate test) {
    int slot = candidates.indexOf(column);
    return (double) rows.stream().filter(row -> test.test(row[slot])).count() / rows.size();
  }

  private String unused(List<Integer> columns, String kind) {
    return columns.stream().map(this::name).collect(Collectors.joining(", "))
        + (columns.size() == 1 ? " is not used, but looks like " : " are not used, but look like ")
        + kind
        + ".";
  }

  /** As an expression spells it. */
  private String name(int column) {
    String name = table.columns().get(column).name();
    return name.matches("[\\p{L}_][\\w.]*(\\[\\d+\\])?") ? name : "`" + name + "`";
  }

  private static String typed(String text) {
    return ColumnLookup.quotedIfNeeded(text);
  }
}

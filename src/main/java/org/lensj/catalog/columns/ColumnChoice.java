package org.lensj.catalog.columns;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.report.UsageException;

/** Which column plays each role: as the user says, by its name, or by the usual order. */
public final class ColumnChoice {
  private static final List<Role> USUAL_ORDER =
      List.of(Role.RA, Role.DEC, Role.G1, Role.G2, Role.WEIGHT);
  private static final List<Role> AXES = List.of(Role.MAJOR, Role.MINOR, Role.ANGLE);
  private static final int LISTED = 80;

  private final InputTable table;
  private final List<Column> columns;
  private final List<String> words;
  private final Map<Role, Integer> chosen = new EnumMap<>(Role.class);
  private final Set<Role> assumed = new HashSet<>();
  private final Monitor monitor;
  private final ShapeKind shape;

  /** Refuses a table in which a column that is needed is missing, or has rivals. */
  public ColumnChoice(InputTable table, ReadOptions options, Monitor monitor) {
    this.table = table;
    this.monitor = monitor;
    columns = table.columns();
    words = columns.stream().map(column -> ColumnNames.word(column.name())).toList();
    boolean weighted = !ReadOptions.NO_WEIGHT.equalsIgnoreCase(options.columns().get(Role.WEIGHT));
    options
        .columns()
        .forEach(
            (role, text) -> {
              if (weighted || role != Role.WEIGHT) {
                chosen.put(role, lookUp(role, text));
              }
            });
    choosePositions();
    shape = chooseShapes(options.shape());
    boolean usual =
        USUAL_ORDER.subList(2, 4).stream()
            .allMatch(role -> has(role) && index(role) == USUAL_ORDER.indexOf(role));
    if (weighted && (usual || !table.headerless())) {
      guess(Role.WEIGHT);
    }
    if (new HashSet<>(chosen.values()).size() < chosen.size()) {
      throw new BadInputException(
          "One column of " + table.source() + " is used twice: " + this + ".");
    }
  }

  /** The name, or else the number, of each role's column. */
  public Map<String, String> labels() {
    Map<String, String> labels = new LinkedHashMap<>();
    chosen.keySet().forEach(role -> labels.put(role.key(), label(index(role))));
    return labels;
  }

  @Override
  public String toString() {
    return labels().entrySet().stream()
        .map(e -> "--" + e.getKey() + " " + e.getValue())
        .collect(Collectors.joining(" "));
  }

  public ShapeKind shape() {
    return shape;
  }

  public boolean has(Role role) {
    return chosen.containsKey(role);
  }

  /** Whether only its place in the row says what the column is. */
  public boolean isAssumed(Role role) {
    return assumed.contains(role);
  }

  public Column column(Role role) {
    return columns.get(index(role));
  }

  /** The columns to read, in the order of their roles: positions first, then shapes. */
  public int[] indices() {
    return chosen.values().stream().mapToInt(Integer::intValue).toArray();
  }

  /** Where a role's value is in a row of {@link #indices}, or −1. */
  public int slot(Role role) {
    return List.copyOf(chosen.keySet()).indexOf(role);
  }

  private int index(Role role) {
    return Objects.requireNonNull(chosen.get(role));
  }

  private String label(int column) {
    String name = columns.get(column).name();
    return name.isEmpty() ? String.valueOf(column + 1) : name;
  }

  private void choosePositions() {
    boolean sky = has(Role.RA) || has(Role.DEC);
    boolean plane = has(Role.X) || has(Role.Y);
    if (sky && plane) {
      throw new UsageException("Give --ra and --dec, or --x and --y, but not both.");
    }
    if (!sky && !plane && !table.headerless()) {
      plane = !(isNamed(Role.RA) || isNamed(Role.DEC)) && isNamed(Role.X);
    }
    for (Role role : plane ? List.of(Role.X, Role.Y) : List.of(Role.RA, Role.DEC)) {
      require(role, "Name the positions with --ra and --dec, or --x and --y.");
    }
  }

  private ShapeKind chooseShapes(ShapeKind asked) {
    boolean components = has(Role.G1) || has(Role.G2);
    boolean axes = asked == ShapeKind.AXES || AXES.stream().anyMatch(this::has);
    if (axes && (components || asked == ShapeKind.CHI)) {
      throw new UsageException(
          "Shapes come from --g1 and --g2, or with --shape axes from --major, --minor and --angle, but not from both.");
    }
    List<ColumnNames.Pair> pairs = ColumnNames.shapes(words);
    if (axes
        || !components
            && pairs.isEmpty()
            && asked == ShapeKind.EPSILON
            && !table.headerless()
            && AXES.stream().allMatch(this::isNamed)) {
      AXES.forEach(
          role -> require(role, "Name the axes and the angle with --major, --minor and --angle."));
      return ShapeKind.AXES;
    }
    if (asked == ShapeKind.CHI && pairs.stream().anyMatch(pair -> isChi(pair.first()))) {
      pairs.removeIf(pair -> !isChi(pair.first()));
    }
    pairs.removeIf(
        pair ->
            chosen.getOrDefault(Role.G1, pair.first()) != pair.first()
                || chosen.getOrDefault(Role.G2, pair.second()) != pair.second());
    if (!pairs.isEmpty() && !(has(Role.G1) && has(Role.G2))) {
      takePair(pairs);
    }
    List.of(Role.G1, Role.G2).forEach(role -> require(role, "Name the shapes with --g1 and --g2."));
    if (asked == ShapeKind.EPSILON
        && words.get(index(Role.G1)).matches(".*(regauss|distortion).*")) {
      monitor.warn(
          "A column named "
              + label(index(Role.G1))
              + " usually holds chi, about twice the shear. If so, add --shape chi.");
    }
    return isChi(index(Role.G1)) ? ShapeKind.CHI : asked;
  }

  private boolean isChi(int column) {
    return words.get(column).matches("(.*_)?chi(_.*|\\d.*)");
  }

  private void takePair(List<ColumnNames.Pair> pairs) {
    ColumnNames.Pair best = pairs.get(0);
    one(
        Role.G1,
        pairs.stream()
            .filter(pair -> pair.rank() == best.rank())
            .map(ColumnNames.Pair::first)
            .toList());
    chosen.put(Role.G1, best.first());
    chosen.put(Role.G2, best.second());
    List<String> others =
        pairs.stream()
            .filter(pair -> pair.second() != best.second())
            .map(pair -> label(pair.first()) + " and " + label(pair.second()))
            .toList();
    if (!others.isEmpty()) {
      monitor.warn(
          "Took the shapes from "
              + label(best.first())
              + " and "
              + label(best.second())
              + ", but "
              + table.source()
              + " also has "
              + String.join(", ", others)
              + ". Choose with --g1 and --g2.");
    }
  }

  private boolean isNamed(Role role) {
    return !ColumnNames.find(role, columns, words).isEmpty();
  }

  private void require(Role role, String advice) {
    guess(role);
    if (!has(role)) {
      throw new BadInputException(
          table.source()
              + " has no column that LensJ knows as "
              + role.key()
              + ". "
              + advice
              + " "
              + listing());
    }
  }

  private void guess(Role role) {
    if (has(role)) {
      return;
    }
    if (table.headerless()) {
      int place =
          switch (role) {
            case RA, X -> 0;
            case DEC, Y -> 1;
            case G1, MAJOR -> 2;
            case G2, MINOR -> 3;
            default -> 4;
          };
      if (place < columns.size() && !chosen.containsValue(place)) {
        chosen.put(role, place);
        assumed.add(role);
      }
      return;
    }
    List<Integer> found =
        ColumnNames.find(role, columns, words).stream()
            .filter(c -> !chosen.containsValue(c))
            .toList();
    if (!found.isEmpty()) {
      chosen.put(role, one(role, found));
    }
  }

  /** The first of some columns that are surely the same thing, or an error. */
  private int one(Role role, List<Integer> found) {
    if (found.size() > 1) {
      List<String> names = found.stream().map(this::label).toList();
      String rivals =
          table.source()
              + " has several columns that could be "
              + role.key()
              + ": "
              + String.join(", ", names)
              + ". ";
      boolean position =
          role.compareTo(Role.Y) <= 0 && found.stream().map(words::get).distinct().count() == 1;
      boolean caseOnly = names.stream().allMatch(names.get(0)::equalsIgnoreCase);
      if (new HashSet<>(names).size() < names.size() || !position && !caseOnly) {
        throw new BadInputException(
            rivals + "Choose one with --" + role.key() + ", by name or number.");
      }
      monitor.info(rivals + "Took the first; choose another with --" + role.key() + ".");
    }
    return found.get(0);
  }

  private int lookUp(Role role, String text) {
    String wanted = text.strip();
    if (wanted.matches("\\d{1,9}")
        && Integer.parseInt(wanted) >= 1
        && Integer.parseInt(wanted) <= columns.size()) {
      return Integer.parseInt(wanted) - 1;
    }
    String word = ColumnNames.word(wanted);
    List<Predicate<String>> tests =
        List.of(
            wanted::equals,
            wanted::equalsIgnoreCase,
            name -> !word.isEmpty() && word.equals(ColumnNames.word(name)));
    for (Predicate<String> test : tests) {
      int[] found =
          IntStream.range(0, columns.size())
              .filter(c -> test.test(columns.get(c).name()))
              .toArray();
      if (found.length > 1) {
        throw new BadInputException(
            "--"
                + role.key()
                + " "
                + wanted
                + " fits "
                + found.length
                + " columns of "
                + table.source()
                + ". Give the exact name or the number. "
                + listing());
      }
      if (found.length == 1) {
        return found[0];
      }
    }
    throw new BadInputException(
        table.source() + " has no column '" + wanted + "' for --" + role.key() + ". " + listing());
  }

  private String listing() {
    if (columns.stream().allMatch(column -> column.name().isEmpty())) {
      return "It has "
          + columns.size()
          + " columns, numbered from 1, and no header that fits them.";
    }
    return IntStream.range(0, Math.min(columns.size(), LISTED))
        .mapToObj(c -> (c + 1) + " " + Text.quoted(columns.get(c).name()))
        .collect(
            Collectors.joining(", ", "Its columns are: ", columns.size() > LISTED ? ", ..." : "."));
  }
}

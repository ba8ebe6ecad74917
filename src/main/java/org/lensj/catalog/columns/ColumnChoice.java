package org.lensj.catalog.columns;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.lensj.catalog.expression.Expression;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.UsageException;
import org.lensj.sky.Frame;

/** Which column plays each role: as the user says, by its name, or by the usual order. */
public final class ColumnChoice {
  private static final List<Role> USUAL_ORDER =
      List.of(Role.RA, Role.DEC, Role.G1, Role.G2, Role.WEIGHT);
  private static final List<Role> AXES = List.of(Role.MAJOR, Role.MINOR, Role.ANGLE);

  private final InputTable table;
  private final ColumnLookup lookup;
  private final List<Column> columns;

  /** The columns' names as words, and then one for each expression. */
  private final List<String> words;

  private final List<Expression> expressions = new ArrayList<>();
  private final Map<Role, Integer> chosen = new EnumMap<>(Role.class);
  private final Set<Role> assumed = new HashSet<>();
  private final Monitor monitor;
  private final ShapeKind shape;

  /** Refuses a table in which a column that is needed is missing, or has rivals. */
  public ColumnChoice(InputTable table, ReadOptions options, Monitor monitor) {
    this.table = table;
    this.monitor = monitor;
    columns = table.columns();
    lookup = new ColumnLookup(table);
    words = new ArrayList<>(ColumnNames.words(columns));
    boolean weighted = !ReadOptions.NO_WEIGHT.equalsIgnoreCase(options.columns().get(Role.WEIGHT));
    for (Role role : Role.values()) {
      String text = options.columns().get(role);
      if (text != null && (weighted || role != Role.WEIGHT)) {
        chosen.put(role, lookup.column(role, text).orElseGet(() -> computed(role, text)));
      }
    }
    choosePositions();
    shape = chooseShapes(options.shape());
    boolean usual =
        USUAL_ORDER.subList(2, 4).stream()
            .allMatch(role -> has(role) && index(role) == USUAL_ORDER.indexOf(role));
    if (weighted && (usual || !table.headerless())) {
      guess(Role.WEIGHT);
    }
    List<Integer> used =
        chosen.keySet().stream().filter(role -> !role.isCalibration()).map(this::index).toList();
    if (new HashSet<>(used).size() < used.size()) {
      throw new BadInputException(
          "One column of " + table.source() + " is used twice: " + this + ".");
    }
  }

  private int computed(Role role, String text) {
    expressions.add(lookup.expression(role, text));
    // A change of sign leaves a chi a chi, and a position angle a position angle.
    words.add(text.matches("\\s*-\\s*\\w+\\s*") ? ColumnNames.word(text) : "");
    return words.size() - 1;
  }

  /** The name, the expression, or else the number, of each role's column. */
  public Map<String, String> labels() {
    Map<String, String> labels = new LinkedHashMap<>();
    chosen.keySet().forEach(role -> labels.put(role.key(), label(index(role))));
    return labels;
  }

  @Override
  public String toString() {
    return labels().entrySet().stream()
        .map(e -> "--" + e.getKey() + " " + ColumnLookup.quotedIfNeeded(e.getValue()))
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

  /** The role's column, which for an expression has no name and no unit. */
  public Column column(Role role) {
    return isComputed(role) ? Column.named("") : columns.get(index(role));
  }

  /** Its name as {@link ColumnNames#word} spells it. */
  public String word(Role role) {
    return words.get(index(role));
  }

  public boolean isComputed(Role role) {
    return index(role) >= columns.size();
  }

  /** What gives the role's value, even if that is just a column. */
  public Expression expression(Role role) {
    if (isComputed(role)) {
      return expressions.get(index(role) - columns.size());
    }
    return Expression.parse("--" + role.key(), "$" + (index(role) + 1));
  }

  /** The columns that the role's value is made from. */
  public List<Integer> readFor(Role role) {
    return lookup.readBy(expression(role));
  }

  /** The roles in the order of a row's values: positions first, then shapes. */
  public List<Role> roles() {
    return List.copyOf(chosen.keySet());
  }

  /** The frame that the file gives the sky positions. */
  public Frame frame() {
    return Frames.of(origin(Role.RA), origin(Role.DEC), table.source());
  }

  private Column origin(Role role) {
    return readFor(role).stream().findFirst().map(columns::get).orElse(Column.named(""));
  }

  /** How the image on which the angle was measured lies on the sky, if the table tells. */
  public Optional<AxisColumns.Orientation> imageOrientation() {
    return isComputed(Role.RA) || isComputed(Role.DEC)
        ? Optional.empty()
        : AxisColumns.orientation(
            table, words.subList(0, columns.size()), index(Role.RA), index(Role.DEC));
  }

  /** Where a role's value is in a row of {@link #roles}, or −1. */
  public int slot(Role role) {
    return roles().indexOf(role);
  }

  private int index(Role role) {
    return Objects.requireNonNull(chosen.get(role));
  }

  private String label(int column) {
    if (column >= columns.size()) {
      return expressions.get(column - columns.size()).toString().strip();
    }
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
      boolean galactic =
          named(Role.RA, words).stream().allMatch(c -> words.get(c).matches(Frames.LONGITUDE));
      plane = isNamed(Role.X) && (isNamed(Role.RA) ? galactic : !isNamed(Role.DEC));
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
    List<ColumnNames.Pair> pairs = ColumnNames.shapes(words.subList(0, columns.size()));
    if (axes
        || !components
            && pairs.isEmpty()
            && asked == ShapeKind.EPSILON
            && !table.headerless()
            && isNamed(Role.MINOR)
            && isNamed(Role.ANGLE)
            && (isNamed(Role.MAJOR) || isSkycat())) {
      chooseAxes();
      return ShapeKind.AXES;
    }
    if (asked == ShapeKind.CHI && pairs.stream().anyMatch(pair -> isChi(pair.first()))) {
      pairs.removeIf(pair -> !isChi(pair.first()));
    }
    pairs.removeIf(pair -> !allows(Role.G1, pair.first()) || !allows(Role.G2, pair.second()));
    if (!pairs.isEmpty() && !(has(Role.G1) && has(Role.G2))) {
      takePair(pairs);
    }
    List.of(Role.G1, Role.G2).forEach(role -> require(role, "Name the shapes with --g1 and --g2."));
    if (asked == ShapeKind.EPSILON
        && !has(Role.RESPONSE)
        && words.get(index(Role.G1)).matches(".*(regauss|distortion).*[12]|distortion.*")) {
      monitor.warn(
          "A column named "
              + label(index(Role.G1))
              + " usually holds chi, about twice the shear. If so, add --shape chi.");
    }
    return isChi(index(Role.G1)) ? ShapeKind.CHI : asked;
  }

  private boolean allows(Role role, int column) {
    return !has(role) || readFor(role).contains(column);
  }

  /** Whether the table has second moments, from which chi is the usual thing to make. */
  public boolean hasMoments() {
    return words.containsAll(List.of("xx", "yy", "xy"));
  }

  private boolean isSkycat() {
    return String.join(" ", words).startsWith("id ra dec mag");
  }

  /** The angle comes from the frame of the positions, and the axes from that of the angle. */
  private void chooseAxes() {
    if (!has(Role.MAJOR) && !isNamed(Role.MAJOR) && isSkycat()) {
      throw new BadInputException(
          table.source()
              + " has no major axis. In its SKYCAT format, SExtractor renames the fourth column 'mag',"
              + " whatever it holds. If that is the major axis, add --major mag.");
    }
    boolean given = has(Role.ANGLE);
    prefer(Role.ANGLE, has(Role.RA) ? AxisColumns.WORLD : AxisColumns.IMAGE);
    String advice = "Name the axes and the angle with --major, --minor and --angle.";
    require(Role.ANGLE, advice);
    if (has(Role.X)
        && !family(Role.X).equals(AxisColumns.WORLD)
        && family(Role.ANGLE).equals(AxisColumns.WORLD)) {
      String mixed =
          "The angle %s is measured on the sky, but the positions %s and %s are not."
              .formatted(label(index(Role.ANGLE)), label(index(Role.X)), label(index(Role.Y)));
      if (!given) {
        throw new BadInputException(
            mixed + " Add THETA_IMAGE or sky positions to the catalogue, or insist with --angle.");
      }
      monitor.warn(mixed + " The image was taken to have north up and east left.");
    }
    String family =
        family(has(Role.MAJOR) ? Role.MAJOR : has(Role.MINOR) ? Role.MINOR : Role.ANGLE);
    prefer(Role.MAJOR, family);
    require(Role.MAJOR, advice);
    prefer(Role.MINOR, family(Role.MAJOR).isEmpty() ? family : family(Role.MAJOR));
    require(Role.MINOR, advice);
    if (!family(Role.MAJOR).isEmpty()
        && !family(Role.MINOR).isEmpty()
        && !family(Role.MAJOR).equals(family(Role.MINOR))) {
      throw new BadInputException(
          "One axis is in pixels and the other on the sky: " + this + ". " + advice);
    }
  }

  private String family(Role role) {
    return AxisColumns.family(word(role));
  }

  private void prefer(Role role, String family) {
    List<Integer> found = named(role, AxisColumns.within(family, words));
    if (!has(role) && !table.headerless() && !family.isEmpty() && !found.isEmpty()) {
      chosen.put(role, one(role, found));
    }
  }

  private List<Integer> named(Role role, List<String> candidates) {
    return ColumnNames.find(role, columns, candidates.subList(0, columns.size()));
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
    chosen.putIfAbsent(Role.G1, best.first());
    chosen.putIfAbsent(Role.G2, best.second());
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
    return !named(role, words).isEmpty();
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
              + lookup.listing());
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
        named(role, words).stream().filter(c -> !chosen.containsValue(c)).toList();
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
      if (role.compareTo(Role.Y) <= 0 && !position && lookup.holdTheSame(found)) {
        monitor.info(rivals + "They hold the same positions, so the first was taken.");
        return found.get(0);
      }
      if (new HashSet<>(names).size() < names.size() || !position && !caseOnly) {
        throw new BadInputException(
            rivals + "Choose one with --" + role.key() + ", by name or number.");
      }
      monitor.info(rivals + "Took the first; choose another with --" + role.key() + ".");
    }
    return found.get(0);
  }
}

package org.lensj.catalog.survey;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.columns.Cells;
import org.lensj.catalog.columns.ColumnLookup;
import org.lensj.catalog.columns.ColumnNames;
import org.lensj.catalog.columns.RaUnit;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.catalog.columns.Role;
import org.lensj.catalog.columns.ShapeKind;
import org.lensj.catalog.expression.Expression;
import org.lensj.data.Flip;
import org.lensj.io.table.InputTable;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;

/**
 * A recipe laid under the user's options. Its calibration and its sign belong to its own shape
 * columns, so shapes that the user has made are never corrected twice.
 */
public final class Survey {
  private static final List<Role> AXES = List.of(Role.MAJOR, Role.MINOR, Role.ANGLE);

  private final InputTable table;
  private final ReadOptions given;
  private final Cells cells;
  private final Recipe recipe;
  private final Map<Role, String> columns = new EnumMap<>(Role.class);
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final boolean ownShapes;
  private final boolean ownResponse;
  private final ReadOptions options;

  public Survey(InputTable table, ReadOptions given) {
    this.table = table;
    this.given = given;
    cells = new Cells(table);
    Recipe none = new Recipe(ReadOptions.NONE, List.of());
    recipe =
        isAsked(ReadOptions.NONE)
            ? none
            : isAsked(ReadOptions.AUTO)
                ? Recipe.recognising(cells).orElse(none)
                : Recipe.named(given.survey());
    columns.putAll(given.columns());
    if (!columns.containsKey(Role.X) && !columns.containsKey(Role.Y)) {
      take(Role.RA, Role.DEC);
    }
    if (!columns.containsKey(Role.RA) && !columns.containsKey(Role.DEC)) {
      take(Role.X, Role.Y);
    }
    take(Role.WEIGHT);
    ownShapes = isKnown() && takeShapes();
    ownResponse = ownShapes && !columns.containsKey(Role.RESPONSE);
    if (ownResponse) {
      take(Role.RESPONSE, Role.MBIAS);
    } else if (ownShapes && !columns.containsKey(Role.MBIAS)) {
      warnOfUnusedBias();
    }
    if (ownShapes) {
      take(Role.C1, Role.C2);
    }
    options = merged();
  }

  private void warnOfUnusedBias() {
    recipe.all(Role.MBIAS.key()).stream()
        .filter(line -> cells.allow(line.expression()))
        .findFirst()
        .ifPresent(
            line ->
                warnings.add(
                    "Your --response took the place of the survey's multiplicative bias too. Unless it includes that, add --mbias "
                        + ColumnLookup.quotedIfNeeded(line.value())
                        + "."));
  }

  private boolean isAsked(String word) {
    return given.survey().strip().equalsIgnoreCase(word);
  }

  public boolean isKnown() {
    return !recipe.lines().isEmpty();
  }

  /** As --survey spells it. */
  public String name() {
    return recipe.name();
  }

  /** The user's options, with the recipe's where the user gave none. */
  public ReadOptions options() {
    return options;
  }

  /** How the response is to be measured from sheared columns or rows, if the recipe says so. */
  public Optional<Shearing> shearing() {
    return recipe
        .first("unsheared")
        .filter(line -> ownResponse)
        // Where the response is the columns', the steps give only what selection adds to it.
        .filter(line -> columns.containsKey(Role.RESPONSE) || recipe.all("response").isEmpty())
        .map(line -> new Shearing(List.of(line.value().split("\\s+")), step()));
  }

  private double step() {
    Optional<Recipe.Line> line = recipe.first("step");
    double step = line.map(Recipe.Line::number).orElse(0.01);
    if (!(step > 0)) {
      throw line.orElseThrow().wrong("above 0");
    }
    return step;
  }

  /** Says which survey it is, before anything else is said about the file. */
  public void introduce(Monitor monitor) {
    if (isKnown()) {
      monitor.info(
          (isAsked(ReadOptions.AUTO)
                      ? "Recognised the columns of %s (--survey %s; --survey none reads the file as it is)."
                      : "Using the recipe for %s.")
                  .formatted(recipe.title(), recipe.name())
              + recipe.first("source").map(line -> " It follows " + line.value() + ".").orElse(""));
      notes.forEach(monitor::info);
    }
  }

  /**
   * Says what the file cannot supply.
   *
   * @param stepped whether its sheared columns or rows gave the response
   */
  public void warn(boolean stepped, Monitor monitor) {
    warnings.forEach(monitor::warn);
    for (Role role : Role.values()) {
      boolean asked = role == Role.RESPONSE || role == Role.MBIAS ? ownResponse : ownShapes;
      if (asked && !columns.containsKey(role) && !(stepped && role == Role.RESPONSE)) {
        say("without " + role.key(), monitor);
      }
    }
    if (ownResponse && !stepped && columns.containsKey(Role.RESPONSE)) {
      say("without selection", monitor);
    }
    if (ownShapes && given.flip() == null) {
      say("sign", monitor);
    }
    Flip usual = flip();
    if (usual != null && given.flip() != null && given.flip() != usual) {
      monitor.warn(
          "%s usually needs --flip %s, but the --flip %s that was given takes its place."
              .formatted(recipe.title(), usual.word(), given.flip().word()));
    }
    for (Recipe.Line line : recipe.all("unless")) {
      String[] parts = line.value().split(":\\s*", 2);
      if (Stream.of(parts[0].split(" +")).allMatch(column -> cells.find(column) < 0)) {
        monitor.warn(recipe.title() + ": " + parts[parts.length - 1]);
      }
    }
    say("warning", monitor);
  }

  private void say(String key, Monitor monitor) {
    recipe.all(key).forEach(line -> monitor.warn(recipe.title() + ": " + line.value()));
  }

  private void take(Role... roles) {
    for (Role role : roles) {
      if (!columns.containsKey(role)) {
        offered(role).ifPresent(text -> columns.put(role, text));
      }
    }
  }

  /** The first of the recipe's lines for a role that the file has the columns for. */
  private Optional<String> offered(Role role) {
    List<Recipe.Line> lines = recipe.all(role.key());
    for (Recipe.Line line : lines) {
      int column = cells.find(line.value());
      if (column >= 0) {
        return Optional.of(cells.names().get(column));
      }
      if (line.value().matches("\\d+") || cells.allow(line.expression())) {
        return Optional.of(line.value());
      }
    }
    lines.stream().filter(line -> !line.optional()).findFirst().ifPresent(this::require);
    return Optional.empty();
  }

  private Expression require(Recipe.Line line) {
    Expression expression = line.expression();
    try {
      cells.readBy(expression);
      return expression;
    } catch (BadInputException e) {
      throw new BadInputException(table.source() + " does not fit the recipe " + e.getMessage(), e);
    }
  }

  /** Whether the shapes in use are the recipe's own. */
  private boolean takeShapes() {
    if (recipe.all(Role.G1.key()).isEmpty()) {
      AXES.forEach(this::take);
      return true;
    }
    boolean named = columns.containsKey(Role.G1) || columns.containsKey(Role.G2);
    if (given.shape() == ShapeKind.AXES || AXES.stream().anyMatch(columns::containsKey)) {
      return leave("the axes", false);
    }
    Optional<String> plain = named || !isAsked(ReadOptions.AUTO) ? Optional.empty() : plainShear();
    if (plain.isPresent()) {
      warnings.add(
          "The column %s is not part of %s, and was taken as shear that you have calibrated. For the survey's own shapes and calibration, add --survey %s."
              .formatted(plain.get(), recipe.title(), recipe.name()));
      columns.put(Role.G1, plain.get());
      return false;
    }
    List<Role> foreign =
        Stream.of(Role.G1, Role.G2)
            .filter(role -> columns.containsKey(role) && !isOffered(role))
            .toList();
    if (foreign.isEmpty()) {
      take(Role.G1, Role.G2);
      return true;
    }
    ColumnLookup lookup = new ColumnLookup(table);
    boolean computed =
        foreign.stream().anyMatch(r -> lookup.column(r, columns.getOrDefault(r, "")).isEmpty());
    if (computed) {
      take(Role.G1, Role.G2);
    }
    return leave("your --g1 and --g2", computed && !columns.containsKey(Role.RESPONSE));
  }

  private boolean leave(String shapes, boolean risky) {
    List<String> left = new ArrayList<>();
    if (Stream.of("response", "mbias", "unsheared")
        .anyMatch(key -> recipe.first(key).isPresent())) {
      left.add("calibration");
    }
    if (given.flip() == null) {
      recipe.first(Flip.KEY).ifPresent(line -> left.add("--flip " + line.value()));
    }
    if (!left.isEmpty()) {
      (risky ? warnings : notes)
          .add(
              "The survey's %s belongs to its own columns, and was not applied to %s."
                  .formatted(String.join(" with ", left), shapes));
    }
    return false;
  }

  /** A column that says it is shear, and that LensJ would have read if it knew no surveys. */
  private Optional<String> plainShear() {
    List<String> own = recipe.all(Role.G1.key()).stream().map(Recipe.Line::value).toList();
    return cells.names().stream()
        .filter(name -> ColumnNames.word(name).matches("(g|gamma|shear)_?1"))
        .filter(name -> cells.find(name.replace('1', '2')) >= 0)
        .filter(name -> own.stream().noneMatch(name::equalsIgnoreCase))
        .findFirst();
  }

  private boolean isOffered(Role role) {
    Optional<Integer> column = new ColumnLookup(table).column(role, columns.getOrDefault(role, ""));
    return recipe.all(role.key()).stream()
        .filter(line -> cells.find(line.value()) >= 0)
        .findFirst()
        .map(line -> column.equals(Optional.of(cells.find(line.value()))))
        // With the survey named and its columns renamed, the user is pointing at them.
        .orElse(column.isPresent());
  }

  private ReadOptions merged() {
    List<Expression> cuts = new ArrayList<>();
    for (Recipe.Line line : recipe.all("where")) {
      if (!line.optional() || cells.allow(line.expression())) {
        cuts.add(require(line));
      }
    }
    cuts.addAll(given.cuts());
    return new ReadOptions(
        columns,
        recipe.name(),
        cuts,
        given.around(),
        raUnit(),
        given.frame(),
        shape(),
        given.flip() == null ? flip() : given.flip(),
        given.turn() == null
            ? ofShapes("turn").map(Recipe.Line::number).orElse(null)
            : given.turn(),
        given.pixel(),
        given.size());
  }

  private Optional<Recipe.Line> ofShapes(String key) {
    return recipe.first(key).filter(line -> ownShapes);
  }

  private @Nullable Flip flip() {
    return ofShapes(Flip.KEY).map(line -> line.choice(Flip.values())).orElse(null);
  }

  /** The recipe's unit is that of its own column, unless the file declares another. */
  private RaUnit raUnit() {
    int column = cells.find(columns.getOrDefault(Role.RA, ""));
    boolean own =
        recipe.all(Role.RA.key()).isEmpty()
            || column >= 0
                && ColumnNames.unit(table.columns().get(column)).isEmpty()
                && recipe.all(Role.RA.key()).stream()
                    .anyMatch(l -> cells.find(l.value()) == column);
    return recipe
        .first("raunit")
        .filter(line -> own && given.raUnit() == RaUnit.AUTO)
        .map(line -> line.choice(RaUnit.values()))
        .orElse(given.raUnit());
  }

  /** A recipe's response takes its distortions all the way to shear, so chi is then spent. */
  private ShapeKind shape() {
    ShapeKind own =
        ofShapes("shape").map(line -> line.choice(ShapeKind.values())).orElse(ShapeKind.EPSILON);
    if (own == ShapeKind.CHI && ownResponse) {
      return columns.containsKey(Role.RESPONSE) ? ShapeKind.EPSILON : own;
    }
    return own == ShapeKind.AXES ? own : given.shape();
  }
}

package org.lensj.task.stack;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.ListTable;
import org.lensj.catalog.columns.ColumnNames;
import org.lensj.catalog.columns.Role;
import org.lensj.io.table.Column;
import org.lensj.measure.stacking.LensList;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.input.Inputs;
import org.lensj.task.measure.RedshiftOptions;

/** Every row of a user's list of lenses or random points, and what is wrong with any. */
final class LensRows {
  private static final double HIGHEST_REDSHIFT = 20;
  private static final String OBJECT = "(cluster|lens|object|obj|halo|group|target)";

  /** What a column may hold besides the position, with its usual names, the likeliest first. */
  enum Quantity {
    NAME("name", OBJECT + "_?name", "id", OBJECT + "(_?id)?|mem_match_id"),
    Z(
        "z",
        "redshift|z_?(l|lens|cl|cluster|halo|lambda|best)|" + OBJECT + "_?(z|redshift)",
        "z_?(sp|spec|ph|phot|photo)|(spec|phot|photo)_?z"),
    WEIGHT("weights?|w|wt|w_?(l|lens)"),
    ANGLE("angle", "pa|pos(ition)?_?ang(le)?");

    private final String patterns;

    Quantity(String... names) {
      patterns = String.join(" ", names);
    }

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final ListTable table;
  private final Set<Quantity> wanted;
  private final String chosen;
  private final boolean randoms;
  private final List<String> read = new ArrayList<>();
  private final LensList all;

  /** Reads the positions and the wanted columns; the others may hold anything. */
  LensRows(Option<Path> option, Set<Quantity> wanted, Arguments arguments, Host host) {
    this.wanted = EnumSet.copyOf(wanted);
    randoms = option.equals(LensOptions.RANDOMS);
    chosen = arguments.find(LensOptions.COLUMNS).orElse("");
    table = Inputs.list(option, arguments, host);
    List<Point> places = table.positions();
    int count = places.size();
    if (count == 0) {
      throw new BadInputException(source() + " has no rows.");
    }
    Optional<Double> zl = arguments.find(RedshiftOptions.ZL);
    all =
        new LensList(
            names(count),
            places.stream().mapToDouble(Point::x).toArray(),
            places.stream().mapToDouble(Point::y).toArray(),
            zl.isPresent() ? filled(count, zl.get()) : numbers(Quantity.Z).orElse(null),
            numbers(Quantity.WEIGHT).orElseGet(() -> filled(count, 1)),
            numbers(Quantity.ANGLE).orElseGet(() -> filled(count, 0)));
    host.monitor()
        .info(
            "%s lists %s %s%s."
                .formatted(
                    source(),
                    count,
                    randoms ? "random points" : count == 1 ? "lens" : "lenses",
                    read.isEmpty() ? "" : ", with " + String.join(", ", read)));
    if (mayBeHours()) {
      host.monitor()
          .info(
              "RA in %s has no unit and is never above 24. It was read as degrees: if it is in hours, name its column ra_hours."
                  .formatted(source()));
    }
    if (zl.isPresent() && has(Quantity.Z) && !randoms) {
      host.monitor().warn("--zl takes the place of the redshifts in " + source() + ".");
    }
  }

  /** A list, unlike a field of galaxies, has no shape that would tell. */
  private boolean mayBeHours() {
    List<Column> columns = table.table().columns();
    return Arrays.stream(all.ra()).noneMatch(ra -> ra < 0 || ra > 24)
        && ColumnNames.find(Role.RA, columns, ColumnNames.words(columns)).stream()
            .allMatch(c -> ColumnNames.unit(columns.get(c)).isEmpty());
  }

  String source() {
    return table.table().source();
  }

  /** Every row, whether it is fit to use or not. */
  LensList all() {
    return all;
  }

  boolean has(Quantity quantity) {
    return find(quantity).isPresent();
  }

  /** The lenses' redshifts, or an error that says how to give them. */
  double[] redshifts() {
    double[] redshifts = all.redshift();
    if (redshifts == null) {
      throw new BadInputException(
          table.missing("z").getMessage()
              + " Name another with --lenscolumns z=COLUMN, or give one redshift for all with --zl.");
    }
    return redshifts;
  }

  /** Why a row cannot be used, if it cannot. */
  @Nullable String fault(int row) {
    double[] z = all.redshift();
    if (!Double.isFinite(all.ra()[row]) || !(Math.abs(all.dec()[row]) <= 90)) {
      return "no position on the sky";
    }
    if (z != null && !(z[row] > 0 && z[row] <= HIGHEST_REDSHIFT)) {
      return "no redshift above 0 and up to 20";
    }
    if (!(all.weight()[row] >= 0 && Double.isFinite(all.weight()[row]))) {
      return "a negative or missing weight";
    }
    return Math.abs(all.angle()[row]) <= 360 ? null : "no angle from -360 to 360 degrees";
  }

  /** Those of some rows that are fit to use, with a warning of the others. */
  LensList usable(int[] rows, Monitor monitor) {
    int[] good = Arrays.stream(rows).filter(row -> fault(row) == null).toArray();
    if (good.length < rows.length) {
      int first = Arrays.stream(rows).filter(row -> fault(row) != null).findFirst().orElseThrow();
      String example = "row %s has %s.".formatted(first + 1, fault(first));
      if (good.length == 0) {
        throw new BadInputException("No row of " + source() + " can be used: " + example);
      }
      monitor.warn(
          "Dropped %s of %s rows of %s: %s"
              .formatted(rows.length - good.length, rows.length, source(), example));
    }
    return all.rows(good);
  }

  private static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }

  /** A lens with no name is known by its row. */
  private List<String> names(int count) {
    if (randoms) {
      return Collections.nCopies(count, "random point");
    }
    OptionalInt column = take(Quantity.NAME);
    List<String> cells =
        column.isPresent() ? table.texts(column.getAsInt()) : Collections.nCopies(count, "");
    return IntStream.range(0, count)
        .mapToObj(row -> cells.get(row).isBlank() ? String.valueOf(row + 1) : cells.get(row))
        .toList();
  }

  private Optional<double[]> numbers(Quantity quantity) {
    return take(quantity).stream()
        .mapToObj(
            column -> {
              String unit = table.table().columns().get(column).unit().strip();
              boolean radians = quantity == Quantity.ANGLE && unit.matches("(?i)rad(ians?)?");
              double[] values = table.numbers(column);
              return radians ? Arrays.stream(values).map(Math::toDegrees).toArray() : values;
            })
        .findFirst();
  }

  private OptionalInt take(Quantity quantity) {
    OptionalInt column = wanted.contains(quantity) ? find(quantity) : OptionalInt.empty();
    column.ifPresent(
        c -> {
          String name = table.table().columns().get(c).name();
          read.add(
              quantity.word()
                  + " from "
                  + (name.isEmpty() ? "column " + (c + 1) : Text.quoted(name)));
        });
    return column;
  }

  private OptionalInt find(Quantity quantity) {
    List<Column> columns = table.table().columns();
    for (String choice : chosen.split(",", -1)) {
      String[] sides = choice.split("=", 2);
      if (sides[0].strip().equalsIgnoreCase(quantity.word())) {
        String name = sides[1].strip();
        OptionalInt column =
            IntStream.range(0, columns.size())
                .filter(
                    c -> columns.get(c).name().equalsIgnoreCase(name) || name.equals("" + (c + 1)))
                .findFirst();
        if (column.isPresent() || name.equalsIgnoreCase("none")) {
          return column;
        }
        if (!randoms) {
          throw table.missing(Text.quoted(name));
        }
      }
    }
    if (table.table().headerless()) {
      return quantity == Quantity.Z && columns.size() == 3
          ? OptionalInt.of(2)
          : OptionalInt.empty();
    }
    return table.find(quantity.patterns.split(" ", -1));
  }
}

package org.lensj.catalog;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.cleaning.RowCounts;
import org.lensj.catalog.cleaning.RowSample;
import org.lensj.catalog.cleaning.SkyCoordinates;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.ColumnNames;
import org.lensj.catalog.columns.CutOut;
import org.lensj.catalog.columns.FirstRows;
import org.lensj.catalog.columns.RaUnit;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.catalog.columns.Role;
import org.lensj.catalog.columns.ShapeKind;
import org.lensj.catalog.selection.Circle;
import org.lensj.catalog.selection.CutCounts;
import org.lensj.catalog.selection.Selection;
import org.lensj.catalog.survey.Survey;
import org.lensj.catalog.survey.UnusedColumns;
import org.lensj.data.Flip;
import org.lensj.io.table.InputTable;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.report.UsageException;

/** All that is settled before a table's rows are read: its survey, columns, cuts and cut-out. */
final class Reading {
  /** How many rows decide what must be known at the start of a single pass. */
  private static final int FIRST_ROWS = 1 << 15;

  final InputTable table;
  final ReadOptions options;
  final ColumnChoice columns;
  final Selection selection;

  /** Known by now if the table may be wider than one field. */
  final @Nullable SkyCoordinates sky;

  private final Survey survey;
  private final Monitor monitor;
  private boolean unitIsGuessed;

  /**
   * Says how the table will be read.
   *
   * @param wide whether all of a survey is wanted, and not one field
   */
  Reading(InputTable table, ReadOptions given, boolean wide, Monitor monitor) {
    this.table = table;
    this.monitor = monitor;
    survey = new Survey(table, given);
    options = survey.options();
    survey.introduce(monitor);
    columns = new ColumnChoice(table, options, monitor);
    monitor.info(introduction());
    if (!columns.has(Role.RA) && options.frame() != null) {
      throw new UsageException("--frame applies only with positions on the sky.");
    }
    CutOut around = options.around();
    sky = columns.has(Role.RA) && (wide || around != null) ? coordinates() : null;
    selection =
        new Selection(
            table,
            columns,
            options.cuts(),
            around == null ? null : circle(around),
            survey.shearing().orElse(null));
  }

  private Circle circle(CutOut around) {
    if (sky == null) {
      return Circle.inPlane(around.ra(), around.dec(), around.radius());
    }
    if (Math.abs(around.dec()) > 90) {
      throw new UsageException(
          "--around needs a Dec from -90 to 90, after the RA: " + around + ".");
    }
    return sky.circle(around);
  }

  private SkyCoordinates coordinates() {
    RowSample first = new RowSample(columns.roles().size());
    boolean whole = start(new Selection(table, columns, List.of(), null, null), first);
    unitIsGuessed =
        !whole
            && options.raUnit() == RaUnit.AUTO
            && ColumnNames.unit(columns.column(Role.RA)).isEmpty()
            && !ColumnNames.unit(columns.column(Role.DEC)).equals("rad");
    return SkyCoordinates.ofSurvey(first, whole, columns, options, monitor);
  }

  /** Samples the first rows of a selection, and says whether they were all. */
  static boolean start(Selection rows, RowSample sample) {
    Consumer<double[]> first =
        row -> {
          if (sample.seen() == FIRST_ROWS) {
            throw new FirstRows.Enough();
          }
          sample.accept(row);
        };
    return FirstRows.finishes(() -> rows.inOrder(first, Monitor.SILENT));
  }

  /** Says what the cuts took and what the file lacks, and refuses it if too little is left. */
  void report(CutCounts counts) {
    String hint =
        unitIsGuessed && counts.highestRa() <= 24
            ? " RA has no declared unit and is never above 24, and was read as degrees. If it is not, add --raunit hour or --raunit rad."
            : "";
    if (counts.rows() < RowCounts.MIN_GALAXIES) {
      throw new BadInputException(
          "%s has %s, and a map needs at least %s galaxies."
              .formatted(
                  table.source(),
                  counts.rows() == 1 ? "only one row" : counts.rows() + " rows",
                  RowCounts.MIN_GALAXIES));
    }
    if (counts.isAllOutside()) {
      throw new BadInputException(
          "None of the %s rows of %s lies within --around %s, which is %s.%s"
              .formatted(
                  counts.rows(),
                  table.source(),
                  options.around(),
                  sky == null
                      ? "x, y and a radius"
                      : "RA and Dec in degrees and a radius in arcminutes",
                  hint));
    }
    if (counts.kept() < RowCounts.MIN_GALAXIES) {
      throw new BadInputException(
          "Too little of %s is left, as at least %s galaxies are needed. %s"
              .formatted(table.source(), RowCounts.MIN_GALAXIES, counts.describe()));
    }
    if (!hint.isEmpty()) {
      monitor.warn(hint.strip());
    }
    if (selection.hasCuts()) {
      monitor.info(counts.describe());
    }
    survey.warn(selection.response(counts).exists(), monitor);
    UnusedColumns.report(table, columns, options, monitor);
  }

  private String introduction() {
    String weights = columns.has(Role.WEIGHT) ? "" : ", with equal weights";
    String shapes = columns.shape() == ShapeKind.CHI ? " --shape chi" : "";
    String flip = options.flipOrNone() == Flip.NONE ? "" : " --flip " + options.flipOrNone().word();
    String turn = options.turn() == null ? "" : " --turn " + Text.number(options.turn(), 6);
    boolean assumed = Arrays.stream(Role.values()).anyMatch(columns::isAssumed);
    return (assumed
            ? table.source() + " has no header, so the usual order of columns was assumed: "
            : "Reading " + table.source() + " as ")
        + columns
        + shapes
        + flip
        + turn
        + weights
        + ".";
  }

  /** For the header. */
  Map<String, String> entries(@Nullable SkyCoordinates coordinates) {
    Map<String, String> entries = new LinkedHashMap<>();
    entries.put("input", table.source());
    if (survey.isKnown()) {
      entries.put("survey", survey.name());
    }
    entries.putAll(columns.labels());
    entries.putIfAbsent(Role.WEIGHT.key(), ReadOptions.NO_WEIGHT);
    if (coordinates != null) {
      entries.put("raunit", coordinates.raUnit());
      if (!coordinates.frame().agreesWithIcrs()) {
        entries.put("frame", coordinates.frame().toString());
      }
    }
    entries.put("shape", columns.shape().name().toLowerCase(Locale.ROOT));
    entries.put(Flip.KEY, options.flipOrNone().word());
    if (options.turn() != null) {
      entries.put("turn", Text.number(options.turn(), 9));
    }
    if (options.around() != null) {
      entries.put("around", options.around().toString());
    }
    return entries;
  }
}

package org.lensj.catalog;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.binning.CellSums;
import org.lensj.catalog.binning.GridChoice;
import org.lensj.catalog.binning.ShapeNoise;
import org.lensj.catalog.cleaning.Cleaner;
import org.lensj.catalog.cleaning.Galaxy;
import org.lensj.catalog.cleaning.GalaxyList;
import org.lensj.catalog.cleaning.GalaxyStatistics;
import org.lensj.catalog.cleaning.RowCounts;
import org.lensj.catalog.cleaning.RowSample;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.catalog.columns.Role;
import org.lensj.catalog.columns.ShapeKind;
import org.lensj.data.Flip;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.io.table.InputTable;
import org.lensj.report.BadInputException;
import org.lensj.report.Memory;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * From a user's table to binned shear, saying what was assumed, dropped and chosen. A large table
 * is streamed three times: for a sample, for its extent, and into the cells.
 */
public final class Catalog {
  private static final double BYTES_A_GALAXY = 7 * Double.BYTES;

  private final InputTable table;
  private final ReadOptions options;
  private final Monitor monitor;
  private final ColumnChoice columns;
  private final RowSample rows;
  private final Cleaner cleaner;
  private final GalaxyList sample;
  private final GalaxyStatistics statistics;
  private final RowCounts counts;

  /** Chooses the columns and units, and counts the rows that are fit to use. */
  public Catalog(InputTable table, ReadOptions options, Monitor monitor) {
    this.table = table;
    this.options = options;
    this.monitor = monitor;
    columns = new ColumnChoice(table, options, monitor);
    monitor.info(introduction());
    rows = new RowSample(columns.indices().length);
    table.scan(columns.indices(), cancellable(rows), monitor);
    if (rows.seen() < RowCounts.MIN_GALAXIES) {
      throw new BadInputException(
          table.source()
              + " has "
              + (rows.seen() == 1 ? "only one row" : rows.seen() + " rows")
              + ", and a map needs at least "
              + RowCounts.MIN_GALAXIES
              + " galaxies.");
    }
    cleaner = new Cleaner(rows, columns, options, monitor);
    sample = new GalaxyList(rows.count());
    RowCounts ofSample = new RowCounts();
    rows.forEach(cleaner.into(sample, ofSample));
    statistics = new GalaxyStatistics(rows.seen(), cleaner.positions().roughArea());
    counts = rows.isWhole() ? ofSample : new RowCounts();
    forEach(statistics, counts);
    counts.check(table.source());
    ofSample.check(table.source());
    counts.report(monitor);
    statistics.report(monitor);
  }

  /** The binned shear with its galaxies. */
  public Observation observation() {
    Memory.require(
        BYTES_A_GALAXY * (double) counts.kept(),
        "Holding "
            + counts.kept()
            + " galaxies (lensj bin needs none of that, and its stack gives the same map)");
    return bin(new GalaxyList((int) counts.kept()));
  }

  /** Whether the galaxies are few enough to be held whatever the heap. */
  public boolean isSmall() {
    return rows.isWhole();
  }

  /** The same binned shear alone, in a memory that does not grow with the catalogue. */
  public Observation stack() {
    return bin(null);
  }

  private Observation bin(@Nullable GalaxyList kept) {

    Grid grid =
        new GridChoice(sample, statistics.extent(), cleaner.positions())
            .choose(options, counts.kept());
    double scale = ShapeNoise.weightScale(sample, statistics.extent());
    CellSums cells = new CellSums(grid);
    Consumer<Galaxy> add = g -> cells.add(g.x, g.y, g.e1, g.e2, g.weight);
    forEach(kept == null ? add : add.andThen(kept), new RowCounts());
    double scatter = 1 / Math.sqrt(scale * statistics.meanWeight());
    ShearField field = cells.finish(scale, null, provenance(grid, scatter));
    double area = field.footprintSize() * grid.pixel() * grid.pixel();
    monitor.info(
        "Binned on "
            + grid.nx()
            + " x "
            + grid.ny()
            + " pixels of "
            + Text.number(grid.pixel())
            + " "
            + grid.unit()
            + (options.pixel() == null && options.size() == null
                ? ", chosen from the galaxy density (change with --pixel or --size)"
                : "")
            + ". The footprint covers "
            + Text.number(area)
            + " square "
            + grid.unit()
            + " with "
            + Text.number((double) counts.kept() / area)
            + " galaxies in each, and the shape scatter is "
            + Text.number(scatter)
            + " a component.");
    return new Observation(
        field, kept == null ? null : kept.toGalaxies(scale, columns.has(Role.ZS)));
  }

  private void forEach(Consumer<Galaxy> galaxies, RowCounts counts) {
    if (rows.isWhole()) {
      sample.forEach(galaxies);
    } else {
      table.scan(columns.indices(), cancellable(cleaner.into(galaxies, counts)), Monitor.SILENT);
    }
  }

  private Consumer<double[]> cancellable(Consumer<double[]> reader) {
    int[] count = {0};
    return row -> {
      if (++count[0] % RowSample.CAPACITY == 0) {
        monitor.checkCancelled();
      }
      reader.accept(row);
    };
  }

  private String introduction() {
    String weights = columns.has(Role.WEIGHT) ? "" : ", with equal weights";
    String shapes = columns.shape() == ShapeKind.CHI ? " --shape chi" : "";
    String flip = options.flip() == Flip.NONE ? "" : " --flip " + options.flip().word();
    boolean assumed = Arrays.stream(Role.values()).anyMatch(columns::isAssumed);
    return (assumed
            ? table.source() + " has no header, so the usual order of columns was assumed: "
            : "Reading " + table.source() + " as ")
        + columns
        + shapes
        + flip
        + weights
        + ".";
  }

  private Provenance provenance(Grid grid, double scatter) {
    Map<String, String> entries = new LinkedHashMap<>();
    entries.put("input", table.source());
    entries.putAll(columns.labels());
    entries.putIfAbsent(Role.WEIGHT.key(), ReadOptions.NO_WEIGHT);
    if (grid.sky() != null) {
      entries.put("raunit", cleaner.positions().raUnit());
    }
    entries.put("shape", columns.shape().name().toLowerCase(Locale.ROOT));
    entries.put(Flip.KEY, options.flip().word());
    entries.put("pixel", Text.number(grid.pixel(), 9));
    entries.put("size", String.valueOf(Math.max(grid.nx(), grid.ny())));
    entries.putAll(counts.entries());
    entries.putAll(statistics.entries());
    entries.put("scatter", Text.number(scatter, 4));
    return new Provenance(entries);
  }
}

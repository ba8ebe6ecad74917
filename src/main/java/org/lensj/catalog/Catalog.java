package org.lensj.catalog;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lensj.field.Grid;
import org.lensj.field.Provenance;
import org.lensj.field.ShearField;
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

  private final Sheet sheet;
  private final Reading reading;
  private final Monitor monitor;
  private final ColumnChoice columns;
  private final RowSample rows;
  private final Cleaner cleaner;
  private final GalaxyList sample;
  private final Census census;
  private final Tally tally;

  /** Chooses the columns and units, and counts the rows that are fit to use. */
  public Catalog(Sheet sheet, Reading reading, Monitor monitor) {
    this.sheet = sheet;
    this.reading = reading;
    this.monitor = monitor;
    columns = new ColumnChoice(sheet, reading, monitor);
    monitor.info(introduction());
    rows = new RowSample(columns.indices().length);
    sheet.scan(columns.indices(), cancellable(rows), monitor);
    if (rows.seen() < Tally.MIN_GALAXIES) {
      throw new BadInputException(
          sheet.source()
              + " has "
              + (rows.seen() == 1 ? "only one row" : rows.seen() + " rows")
              + ", and a map needs at least "
              + Tally.MIN_GALAXIES
              + " galaxies.");
    }
    cleaner = new Cleaner(rows, columns, reading, monitor);
    sample = new GalaxyList(rows.count());
    Tally ofSample = new Tally();
    rows.forEach(cleaner.into(sample, ofSample));
    census = new Census(rows.seen(), cleaner.positions().roughArea());
    tally = rows.isWhole() ? ofSample : new Tally();
    forEach(census, tally);
    tally.check(sheet.source());
    ofSample.check(sheet.source());
    tally.report(monitor);
    census.report(monitor);
  }

  /** The binned shear with its galaxies. */
  public Observation observation() {
    Memory.require(
        BYTES_A_GALAXY * (double) tally.kept(),
        "Holding "
            + tally.kept()
            + " galaxies (lensj bin needs none of that, and its stack gives the same map)");
    return bin(new GalaxyList((int) tally.kept()));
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
        new GridChoice(sample, census.extent(), cleaner.positions()).choose(reading, tally.kept());
    double scale = Scatter.weightScale(sample, census.extent());
    Cells cells = new Cells(grid);
    Consumer<Galaxy> add = g -> cells.add(g.x, g.y, g.e1, g.e2, g.weight);
    forEach(kept == null ? add : add.andThen(kept), new Tally());
    double scatter = 1 / Math.sqrt(scale * census.meanWeight());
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
            + (reading.pixel() == null && reading.size() == null
                ? ", chosen from the galaxy density (change with --pixel or --size)"
                : "")
            + ". The footprint covers "
            + Text.number(area)
            + " square "
            + grid.unit()
            + " with "
            + Text.number((double) tally.kept() / area)
            + " galaxies in each, and the shape scatter is "
            + Text.number(scatter)
            + " a component.");
    return new Observation(
        field, kept == null ? null : kept.toGalaxies(scale, columns.has(Role.ZS)));
  }

  private void forEach(Consumer<Galaxy> galaxies, Tally counts) {
    if (rows.isWhole()) {
      sample.forEach(galaxies);
    } else {
      sheet.scan(columns.indices(), cancellable(cleaner.into(galaxies, counts)), Monitor.SILENT);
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
    String shapes = columns.shape() == Shape.CHI ? " --shape chi" : "";
    String flip = reading.flip() == Flip.NONE ? "" : " --flip " + reading.flip().word();
    boolean assumed = Arrays.stream(Role.values()).anyMatch(columns::isAssumed);
    return (assumed
            ? sheet.source() + " has no header, so the usual order of columns was assumed: "
            : "Reading " + sheet.source() + " as ")
        + columns
        + shapes
        + flip
        + weights
        + ".";
  }

  private Provenance provenance(Grid grid, double scatter) {
    Map<String, String> entries = new LinkedHashMap<>();
    entries.put("input", sheet.source());
    entries.putAll(columns.labels());
    entries.putIfAbsent(Role.WEIGHT.key(), Reading.NO_WEIGHT);
    if (grid.sky() != null) {
      entries.put("raunit", cleaner.positions().raUnit());
    }
    entries.put("shape", columns.shape().name().toLowerCase(Locale.ROOT));
    entries.put(Flip.KEY, reading.flip().word());
    entries.put("pixel", Text.number(grid.pixel(), 9));
    entries.put("size", String.valueOf(Math.max(grid.nx(), grid.ny())));
    entries.putAll(tally.entries());
    entries.putAll(census.entries());
    entries.put("scatter", Text.number(scatter, 4));
    return new Provenance(entries);
  }
}

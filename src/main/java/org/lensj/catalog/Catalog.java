package org.lensj.catalog;

import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.binning.CellSums;
import org.lensj.catalog.binning.GridChoice;
import org.lensj.catalog.binning.ShapeNoise;
import org.lensj.catalog.cleaning.Calibration;
import org.lensj.catalog.cleaning.Cleaner;
import org.lensj.catalog.cleaning.Galaxy;
import org.lensj.catalog.cleaning.GalaxyList;
import org.lensj.catalog.cleaning.GalaxyStatistics;
import org.lensj.catalog.cleaning.RowCounts;
import org.lensj.catalog.cleaning.RowSample;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.catalog.columns.Role;
import org.lensj.catalog.selection.CutCounts;
import org.lensj.catalog.selection.SelectedRows;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.io.table.InputTable;
import org.lensj.report.Memory;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * From a user's table to binned shear, saying what was assumed, dropped and chosen. A table that is
 * too large to hold is streamed three times: for a sample, for its extent, and into the cells.
 */
public final class Catalog {
  private static final double BYTES_A_GALAXY = 8 * Double.BYTES;

  /** The shares of the heap that the rows of a whole table and those of a cut-out may take. */
  private static final double HELD = 1 / 8.0;

  private static final double HELD_AROUND = 1 / 3.0;

  private final Reading reading;
  private final ReadOptions options;
  private final Monitor monitor;
  private final SelectedRows selected;
  private final RowSample rows;
  private final Cleaner cleaner;
  private final Calibration calibration;
  private final GalaxyList sample;
  private final GalaxyStatistics statistics;
  private final RowCounts counts = new RowCounts();

  /** Chooses the columns and units, counts the rows that are fit to use, and calibrates them. */
  public Catalog(InputTable table, ReadOptions given, Monitor monitor) {
    this.monitor = monitor;
    reading = new Reading(table, given, false, monitor);
    options = reading.options;
    rows = new RowSample(reading.selection.width());
    selected =
        new SelectedRows(
            reading.selection, options.around() == null ? HELD : HELD_AROUND, rows, monitor);
    reading.report(selected.counts());
    CutCounts.StepResponse steps = reading.selection.response(selected.counts());
    cleaner = Cleaner.ofField(rows, reading.columns, options, steps, reading.sky, monitor);
    statistics = new GalaxyStatistics(rows.seen(), cleaner.positions().roughArea());
    calibration = new Calibration(reading.columns, steps);
    selected.forEach(cleaner.into(statistics.andThen(calibration), counts));
    counts.check(table.source());
    counts.report(monitor);
    statistics.report(monitor);
    calibration.report(monitor);
    cleaner.calibrate(calibration);
    sample = new GalaxyList(rows.count());
    RowCounts ofSample = new RowCounts();
    rows.forEach(cleaner.into(sample, ofSample));
    ofSample.check(table.source());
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
    forEach(kept == null ? add : add.andThen(kept));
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
        field, kept == null ? null : kept.toGalaxies(scale, reading.columns.has(Role.ZS)));
  }

  private void forEach(Consumer<Galaxy> galaxies) {
    if (rows.isWhole()) {
      sample.forEach(galaxies);
    } else {
      selected.forEach(cleaner.into(galaxies, new RowCounts()));
    }
  }

  private Provenance provenance(Grid grid, double scatter) {
    Map<String, String> entries = reading.entries(cleaner.positions().coordinates());
    entries.put("pixel", Text.number(grid.pixel(), 9));
    entries.put("size", String.valueOf(Math.max(grid.nx(), grid.ny())));
    if (reading.selection.hasCuts()) {
      entries.putAll(selected.counts().entries());
    }
    entries.putAll(counts.entries());
    entries.putAll(cleaner.entries());
    entries.putAll(calibration.entries());
    entries.putAll(statistics.entries());
    entries.put("scatter", Text.number(scatter, 4));
    return new Provenance(entries);
  }
}

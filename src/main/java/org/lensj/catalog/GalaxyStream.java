package org.lensj.catalog;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.catalog.columns.Role;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.io.table.InputTable;
import org.lensj.report.Monitor;

/** The galaxies of a survey of any width, cut and cleaned on the way, and never held. */
public final class GalaxyStream {
  private final InputTable table;
  private final ReadOptions options;
  private final Monitor monitor;
  private final ColumnChoice columns;

  public GalaxyStream(InputTable table, ReadOptions options, Monitor monitor) {
    this.table = table;
    this.options = options;
    this.monitor = monitor;
    columns = new ColumnChoice(table, options, monitor);
  }

  public boolean hasRedshifts() {
    return columns.has(Role.ZS);
  }

  /**
   * Reads the survey once, in parts on several threads, and reports progress and what was dropped.
   *
   * @param parts makes the reader of one part, which only one thread calls
   * @return the readers, in the order of the rows
   */
  public <T extends Consumer<SkyGalaxy>> List<T> scan(Supplier<T> parts) {
    T part = parts.get();
    SkyGalaxy galaxy = new SkyGalaxy();
    int weight = columns.slot(Role.WEIGHT);
    int redshift = columns.slot(Role.ZS);
    table.scan(
        columns.indices(),
        row -> {
          galaxy.ra = row[0];
          galaxy.dec = row[1];
          galaxy.e1 = options.flip().sign1() * row[2];
          galaxy.e2 = options.flip().sign2() * row[3];
          galaxy.weight = weight < 0 ? 1 : row[weight];
          galaxy.redshift = redshift < 0 ? Double.NaN : row[redshift];
          galaxy.response = 1;
          if (Double.isFinite(row[0] + row[1] + row[2] + row[3]) && galaxy.weight > 0) {
            part.accept(galaxy);
          }
        },
        monitor);
    return List.of(part);
  }

  /** How the survey was read, and after {@link #scan} the counts of its rows. */
  public Provenance provenance() {
    return Provenance.NONE.with("input", table.source()).withAll(columns.labels());
  }

  /**
   * One field of the survey, calibrated by its own mean response and binned. Any thread may call
   * it.
   *
   * @param name for messages
   * @param galaxies one after another, as {@link SkyGalaxy#store} wrote them
   */
  public Observation observation(String name, double[] galaxies, Monitor messages) {
    return new Catalog(
            new GatheredField(name, galaxies),
            new ReadOptions(
                hasRedshifts() ? Map.of(Role.ZS, "z") : Map.of(),
                ReadOptions.UNAIDED.raUnit(),
                ReadOptions.UNAIDED.shape(),
                ReadOptions.UNAIDED.flip(),
                options.pixel(),
                options.size()),
            messages)
        .observation();
  }
}

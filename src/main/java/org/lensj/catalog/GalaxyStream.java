package org.lensj.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lensj.catalog.cleaning.Calibration;
import org.lensj.catalog.cleaning.Cleaner;
import org.lensj.catalog.cleaning.Galaxy;
import org.lensj.catalog.cleaning.RowCounts;
import org.lensj.catalog.cleaning.RowSample;
import org.lensj.catalog.cleaning.SkyCoordinates;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.catalog.columns.Role;
import org.lensj.catalog.selection.CutCounts;
import org.lensj.catalog.selection.QuietMonitor;
import org.lensj.catalog.selection.Selection;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.io.table.InputTable;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;

/** The galaxies of a survey of any width, cut and cleaned on the way, and never held. */
public final class GalaxyStream {
  private final Reading reading;
  private final Monitor monitor;
  private final CutCounts.StepResponse steps;
  private final Cleaner cleaner;
  private Provenance provenance;
  private boolean reported;

  /** Looks at the first rows. A survey with sheared steps is read once here, for its response. */
  public GalaxyStream(InputTable table, ReadOptions options, Monitor monitor) {
    this.monitor = monitor;
    reading = new Reading(table, options, true, monitor);
    SkyCoordinates sky = reading.sky;
    if (sky == null) {
      throw new BadInputException(
          table.source()
              + " has x and y, but this needs RA and Dec. Name them with --ra and --dec.");
    }
    Selection selection = reading.selection;
    RowSample first = new RowSample(selection.width());
    Reading.start(selection, first);
    boolean few = first.seen() < RowCounts.MIN_GALAXIES;
    if (few) {
      reading.report(selection.inParts(part -> row -> {}, monitor));
    }
    steps =
        selection.hasSteps()
            ? selection.response(selection.inParts(part -> row -> {}, new QuietMonitor(monitor)))
            : CutCounts.StepResponse.NONE;
    cleaner = Cleaner.ofSurvey(first, reading.columns, reading.options, steps, sky, monitor);
    provenance = new Provenance(reading.entries(sky));
  }

  public boolean hasRedshifts() {
    return reading.columns.has(Role.ZS);
  }

  /**
   * Reads the survey once, in parts on several threads, and reports progress and what was dropped.
   *
   * @param parts makes the reader of one part, which only one thread calls
   * @return the readers, in the order of the rows
   */
  public <T extends Consumer<SkyGalaxy>> List<T> scan(Supplier<T> parts) {
    List<T> readers = new ArrayList<>();
    List<Part> made = new ArrayList<>();
    CutCounts cuts =
        reading.selection.inParts(
            number -> {
              readers.add(parts.get());
              Part part = new Part(readers.get(number));
              made.add(part);
              return cleaner.into(part, part.counts);
            },
            reported ? new QuietMonitor(monitor) : monitor);
    if (!reported) {
      reported = true;
      report(cuts, made);
    }
    return readers;
  }

  private void report(CutCounts cuts, List<Part> parts) {
    RowCounts counts = new RowCounts();
    Calibration means = new Calibration(reading.columns, steps);
    for (Part part : parts) {
      counts.add(part.counts);
      means.add(part.means);
    }
    reading.report(cuts);
    counts.check(reading.table.source());
    counts.report(monitor);
    means.report(monitor);
    provenance =
        provenance
            .withAll(reading.selection.hasCuts() ? cuts.entries() : Map.of())
            .withAll(counts.entries())
            .withAll(cleaner.entries())
            .withAll(means.entries());
  }

  private final class Part implements Consumer<Galaxy> {
    private final RowCounts counts = new RowCounts();
    private final Calibration means = new Calibration(reading.columns, steps);
    private final SkyGalaxy galaxy = new SkyGalaxy();
    private final boolean redshifts = hasRedshifts();
    private final Consumer<SkyGalaxy> reader;

    Part(Consumer<SkyGalaxy> reader) {
      this.reader = reader;
    }

    @Override
    public void accept(Galaxy clean) {
      means.accept(clean);
      galaxy.ra = clean.x >= 0 && clean.x < 360 ? clean.x : (clean.x + 720) % 360;
      galaxy.dec = clean.y;
      galaxy.e1 = clean.e1;
      galaxy.e2 = clean.e2;
      galaxy.weight = clean.weight;
      galaxy.redshift = redshifts ? clean.redshift : Double.NaN;
      galaxy.response = clean.response * (1 + clean.bias);
      reader.accept(galaxy);
    }
  }

  /** How the survey was read, and after {@link #scan} the counts of its rows. */
  public Provenance provenance() {
    return provenance;
  }

  /**
   * One field of the survey, calibrated by its own mean response and binned. Any thread may call
   * it.
   *
   * @param name for messages
   * @param galaxies one after another, as {@link SkyGalaxy#store} wrote them
   */
  public Observation observation(String name, double[] galaxies, Monitor messages) {
    Map<Role, String> roles =
        hasRedshifts()
            ? Map.of(Role.RESPONSE, "response", Role.ZS, "z")
            : Map.of(Role.RESPONSE, "response");
    ReadOptions options = ReadOptions.plain(roles, reading.options.pixel(), reading.options.size());
    return new Catalog(new GatheredField(name, galaxies), options, messages).observation();
  }
}

package org.lensj.task.stack;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.lensj.catalog.GalaxyStream;
import org.lensj.cosmos.Background;
import org.lensj.data.Observation;
import org.lensj.measure.Samples;
import org.lensj.measure.stacking.ClusterFields;
import org.lensj.measure.stacking.LensList;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.sky.Point;

/** One cluster of a list while it is weighed. Its warnings become its note. */
final class ListedCluster implements Monitor {
  private static final int FEWEST_GALAXIES = 50;

  /**
   * A cluster is off the footprint if that covers less of the inner third of its field's radius.
   */
  private static final double LEAST_COVER = 0.25;

  private static final double FULL_COVER = 0.7;

  private final LensList lenses;
  private final int row;
  private final List<String> columns;
  private final Monitor run;
  private final List<String> notes = new CopyOnWriteArrayList<>();
  private List<List<Object>> rows = List.of();

  ListedCluster(LensList lenses, int row, List<String> columns, Monitor run) {
    this.lenses = lenses;
    this.row = row;
    this.columns = columns;
    this.run = run;
  }

  @Override
  public void warn(String message) {
    notes.add(message);
  }

  @Override
  public boolean cancelled() {
    return run.cancelled();
  }

  void noteNeighbours(int count) {
    if (count > 0) {
      warn("Other listed clusters within half the field's radius: " + count + ".");
    }
  }

  List<List<Object>> rows() {
    return rows;
  }

  /**
   * Makes the rows, and says whether they hold masses. The radius is the field's, in arcminutes.
   */
  boolean weigh(
      GalaxyStream survey,
      ClusterFields fields,
      int field,
      double radius,
      Background background,
      ManyClusters.Scales scales) {
    try {
      if (fields.count(field) < FEWEST_GALAXIES) {
        throw new BadInputException(
            "Off the footprint: %s galaxies lie within %s arcmin."
                .formatted(fields.count(field), Text.number(radius)));
      }
      Observation data = survey.observation("The field", fields.field(field), this);
      Point centre = data.grid().locate(new Point(lenses.ra()[row], lenses.dec()[row]));
      Samples samples = Samples.of(data);
      if (samples.coveredShare(centre, radius / 3) < LEAST_COVER) {
        throw new BadInputException(
            "Off the footprint: galaxies lie only in the field's outskirts.");
      }
      double cover = samples.coveredShare(centre, radius);
      if (cover < FULL_COVER) {
        warn("The survey covers " + Math.round(100 * cover) + "% of the field.");
      }
      double zl = Objects.requireNonNull(lenses.redshift())[row];
      rows = scales.rows(data, zl, background, centre, this).stream().map(this::cells).toList();
      if (rows.isEmpty()) {
        throw new BadInputException("No halo was found.");
      }
      return true;
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      failed(e instanceof BadInputException ? "" + e.getMessage() : "The fit failed: " + e);
      return false;
    }
  }

  /** One row, of halo 0 at the listed place, with the reason. */
  List<List<Object>> failed(String reason) {
    notes.clear();
    notes.add(reason);
    rows =
        List.of(cells(Map.of(columns.get(0), 0, "ra", lenses.ra()[row], "dec", lenses.dec()[row])));
    return rows;
  }

  /** The note has no commas or quotes, so that simple tools can still split the line. */
  private List<Object> cells(Map<String, Object> halo) {
    List<Object> cells = new ArrayList<>();
    columns
        .subList(0, columns.size() - 2)
        .forEach(c -> cells.add(halo.getOrDefault(c, Double.NaN)));
    cells.add(lenses.names().get(row));
    cells.add(
        String.join(" ", notes)
            .replaceAll("[,;](?=\\s)", "")
            .replaceAll("[,;\"\\p{Cc}]", " ")
            .replaceFirst("^[\\s=+@#-]+", "")
            .strip());
    return cells;
  }
}

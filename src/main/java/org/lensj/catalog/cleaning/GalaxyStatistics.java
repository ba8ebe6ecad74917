package org.lensj.catalog.cleaning;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.lensj.data.Bounds;
import org.lensj.report.Monitor;

/** The extent of a catalogue's galaxies, their weight, and how many repeat a position. */
public final class GalaxyStatistics implements Consumer<Galaxy> {
  /** Of more galaxies than this, only the positions with some hashes are compared. */
  private static final int COMPARED = 1 << 18;

  /**
   * Galaxies in one square of this many mean spacings are near duplicates, as 0.1% are by chance.
   */
  private static final double NEAR = 0.045;

  private static final String ADVICE =
      " If they are the same galaxies, the errors are too small: remove them.";

  private final HashCounter positions;
  private final HashCounter squares;
  private final double square;
  private final long share;
  private long duplicates;
  private long near;
  private long count;
  private double weight;
  private double squaredWeight;
  private Bounds extent = Bounds.EMPTY;

  public GalaxyStatistics(long rows, double area) {
    share = rows <= COMPARED ? 1 : 2 * Long.highestOneBit(rows / COMPARED);
    positions = new HashCounter((int) (1.2 * (double) rows / (double) share));
    squares = new HashCounter((int) (1.2 * (double) rows / (double) share));
    square = NEAR * Math.sqrt(area / (double) rows);
  }

  @Override
  public void accept(Galaxy galaxy) {
    count++;
    weight += galaxy.weight;
    squaredWeight += galaxy.weight * galaxy.weight;
    extent = extent.including(galaxy.x, galaxy.y);
    long hash = RepeatedValues.hash(RepeatedValues.hash(0, galaxy.x), galaxy.y);
    if ((hash & share - 1) == 0 && positions.add(hash)) {
      duplicates += share;
    }
    long place =
        RepeatedValues.hash(
            RepeatedValues.hash(0, Math.floor(galaxy.x / square)), Math.floor(galaxy.y / square));
    if ((place & share - 1) == 0 && squares.add(place)) {
      near += share;
    }
  }

  public Bounds extent() {
    return extent;
  }

  public Map<String, String> entries() {
    Map<String, String> entries = new LinkedHashMap<>();
    entries.put("duplicates", String.valueOf(duplicates));
    if (hasNearDuplicates()) {
      entries.put("nearduplicates", String.valueOf(near - duplicates));
    }
    return entries;
  }

  private boolean hasNearDuplicates() {
    return near - duplicates > 5 + count / 50;
  }

  public double meanWeight() {
    return weight / (double) count;
  }

  public void report(Monitor monitor) {
    String repeats =
        (share > 1 ? "About " : "")
            + duplicates
            + (duplicates == 1 ? " row is a duplicate" : " rows are duplicates")
            + " of another's position, and kept.";
    if (duplicates > count / 100) {
      monitor.warn(repeats + ADVICE);
    } else if (duplicates > 0) {
      monitor.info(repeats);
    }
    if (hasNearDuplicates()) {
      monitor.warn(
          "At least "
              + (near - duplicates)
              + " rows are near duplicates, far closer to another than chance allows, and kept."
              + ADVICE);
    }
    double effective = weight * weight / squaredWeight;
    if (effective < (double) count / 10) {
      monitor.warn(
          "A few galaxies hold most of the weight: the "
              + count
              + " count as "
              + Math.round(effective)
              + " of equal weight. "
              + Fault.WEIGHT.advice);
    }
  }
}

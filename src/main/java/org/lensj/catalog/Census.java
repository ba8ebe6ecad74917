package org.lensj.catalog;

import java.util.function.Consumer;
import org.lensj.report.Monitor;

/** The extent of a catalogue's galaxies, their weight, and how many repeat a position. */
final class Census implements Consumer<Galaxy> {
  /** Of more galaxies than this, only the positions with some hashes are compared. */
  private static final int COMPARED = 1 << 18;

  private final Repeats positions;
  private final long share;
  private long duplicates;
  private long count;
  private double weight;
  private double squaredWeight;
  private double left = Double.POSITIVE_INFINITY;
  private double bottom = Double.POSITIVE_INFINITY;
  private double right = Double.NEGATIVE_INFINITY;
  private double top = Double.NEGATIVE_INFINITY;

  Census(long rows) {
    share = rows <= COMPARED ? 1 : 2 * Long.highestOneBit(rows / COMPARED);
    positions = new Repeats((int) (1.2 * (double) rows / (double) share));
  }

  @Override
  public void accept(Galaxy galaxy) {
    count++;
    weight += galaxy.weight;
    squaredWeight += galaxy.weight * galaxy.weight;
    left = Math.min(left, galaxy.x);
    right = Math.max(right, galaxy.x);
    bottom = Math.min(bottom, galaxy.y);
    top = Math.max(top, galaxy.y);
    long hash = Piles.hash(Piles.hash(0, galaxy.x), galaxy.y);
    if ((hash & share - 1) == 0 && positions.add(hash)) {
      duplicates += share;
    }
  }

  Box extent() {
    return new Box(left, bottom, right, top);
  }

  long duplicates() {
    return duplicates;
  }

  double meanWeight() {
    return weight / (double) count;
  }

  void report(Monitor monitor) {
    String repeats =
        (share > 1 ? "About " : "")
            + duplicates
            + (duplicates == 1 ? " row is a duplicate" : " rows are duplicates")
            + " of another's position, and kept.";
    if (duplicates > count / 100) {
      monitor.warn(
          repeats + " If they are the same galaxies, the errors are too small: remove them.");
    } else if (duplicates > 0) {
      monitor.info(repeats);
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

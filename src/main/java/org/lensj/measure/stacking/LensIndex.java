package org.lensj.measure.stacking;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.lensj.report.BadInputException;
import org.lensj.report.Memory;
import org.lensj.report.Text;

/**
 * Finds the lenses that reach a place on the sphere. Bands of declination are cut into nearly
 * square cells, and a hash table lists the lenses that touch each, so empty sky takes no memory.
 */
final class LensIndex {
  /** In degrees. The series in {@link #angle} is good to a part in 10⁷ this far. */
  private static final double FURTHEST = 30;

  private static final double SMALLEST_CELL = 0.002;

  /** Beyond so many lenses, larger cells save memory at some cost in time. */
  private static final int MANY = 50_000;

  private final double bandsADegree;
  private final int[] cellsInBand;
  private final int shift;
  private final int[] start;
  private final int[] listed;
  private final double[] directions;
  private final double[] squaredChord;

  /** Takes each lens's reach in radians. */
  LensIndex(LensList lenses, double[] reach) {
    int count = lenses.count();
    directions = lenses.directions();
    squaredChord = Arrays.stream(reach).map(r -> Math.pow(2 * Math.sin(r / 2), 2)).toArray();
    double[] degrees = Arrays.stream(reach).map(Math::toDegrees).toArray();
    for (int l = 0; l < count; l++) {
      if (degrees[l] > FURTHEST) {
        throw new BadInputException(
            "The outer radius is %s degrees round the lens %s, and the limit is %s. Lower it, or leave that lens out."
                .formatted(
                    Text.number(degrees[l]),
                    Text.quoted(lenses.names().get(l)),
                    Text.number(FURTHEST)));
      }
    }
    double typical = Math.sqrt(Arrays.stream(degrees).map(r -> r * r).average().orElse(1));
    int cellsALens = count > MANY ? 10 : 50;
    double side = Math.max(SMALLEST_CELL, count > MANY ? typical : typical / 3);
    Memory.require(12.0 * cellsALens * count, "An index of " + count + " lenses");
    cellsInBand = new int[(int) Math.ceil(180 / side)];
    bandsADegree = cellsInBand.length / 180.0;
    Arrays.setAll(
        cellsInBand,
        b -> (int) Math.ceil(360 / side * Math.sin(Math.toRadians((b + 0.5) / bandsADegree))));
    int bits = 32 - Integer.numberOfLeadingZeros(cellsALens * count + 1024);
    shift = 64 - bits;
    start = new int[(1 << bits) + 1];
    forEachEntry(lenses, degrees, (lens, bucket) -> start[bucket]++);
    Arrays.parallelPrefix(start, Integer::sum);
    int[] entries = new int[start[start.length - 1]];
    forEachEntry(lenses, degrees, (lens, bucket) -> entries[--start[bucket]] = lens);
    listed = entries;
  }

  private interface Entry {
    void take(int lens, int bucket);
  }

  /** Two cells of one lens may share a bucket, which must still list it only once. */
  private void forEachEntry(LensList lenses, double[] reach, Entry entry) {
    int[] last = new int[start.length];
    for (int l = 0; l < reach.length; l++) {
      int lens = l;
      forEachCell(
          lenses.ra()[l],
          lenses.dec()[l],
          reach[l] * (1 + 1e-9),
          bucket -> {
            if (last[bucket] != lens + 1) {
              last[bucket] = lens + 1;
              entry.take(lens, bucket);
            }
          });
    }
  }

  private void forEachCell(double ra, double dec, double reach, IntConsumer buckets) {
    double half =
        Math.abs(dec) + reach >= 90
            ? 180
            : Math.toDegrees(
                Math.asin(Math.sin(Math.toRadians(reach)) / Math.cos(Math.toRadians(dec))));
    for (int band = band(dec - reach); band <= band(dec + reach); band++) {
      long first = column(band, ra - half);
      long last = Math.min(column(band, ra + half), first + cellsInBand[band] - 1);
      for (long column = first; column <= last; column++) {
        buckets.accept(bucket(band, column));
      }
    }
  }

  private int band(double dec) {
    return Math.max(0, Math.min((int) ((dec + 90) * bandsADegree), cellsInBand.length - 1));
  }

  private long column(int band, double ra) {
    return (long) Math.floor(ra * (1 / 360.0) * cellsInBand[band]);
  }

  private int bucket(int band, long column) {
    int cells = cellsInBand[band];
    long wrapped = column >= 0 && column < cells ? column : Math.floorMod(column, cells);
    return (int) ((((long) band << 20) + wrapped) * 0x9E3779B97F4A7C15L >>> shift);
  }

  /** The angle in radians under a chord, 2 asin(c/2), by its series. */
  static double angle(double squaredChord) {
    double c = squaredChord;
    return Math.sqrt(c * (1 + c * (1 / 12.0 + c * (1 / 90.0 + c * (1 / 560.0 + c / 3150)))));
  }

  /** The lenses near one source after another, for one thread. */
  final class Search {
    /** The source's unit vector. */
    double x;

    double y;
    double z;

    /** The lens that {@link #next} found, and the square of the chord to it. */
    int lens;

    double chordSquared;

    private double sinRa;
    private double cosRa;
    private double cosDec;
    private int at;
    private int end;

    /** Starts on a source, and says whether any lens may reach it. */
    boolean from(double ra, double dec) {
      int band = band(dec);
      int bucket = bucket(band, column(band, ra));
      at = start[bucket];
      end = start[bucket + 1];
      if (at == end) {
        return false;
      }
      sinRa = Math.sin(Math.toRadians(ra));
      cosRa = Math.cos(Math.toRadians(ra));
      cosDec = Math.cos(Math.toRadians(dec));
      x = cosDec * cosRa;
      y = cosDec * sinRa;
      z = Math.sin(Math.toRadians(dec));
      return true;
    }

    /** Moves to the next lens that reaches the source, if there is one. */
    boolean next() {
      while (at < end) {
        int l = listed[at++];
        double dx = directions[3 * l] - x;
        double dy = directions[3 * l + 1] - y;
        double dz = directions[3 * l + 2] - z;
        double squared = dx * dx + dy * dy + dz * dz;
        if (squared <= squaredChord[l]) {
          lens = l;
          chordSquared = squared;
          return true;
        }
      }
      return false;
    }

    /** The part of the lens's vector along the source's own west. */
    double west() {
      return directions[3 * lens] * sinRa - directions[3 * lens + 1] * cosRa;
    }

    /** The same along its north. */
    double north() {
      return directions[3 * lens + 2] * cosDec
          - z * (directions[3 * lens] * cosRa + directions[3 * lens + 1] * sinRa);
    }
  }
}

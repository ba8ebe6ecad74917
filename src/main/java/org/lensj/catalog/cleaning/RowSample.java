package org.lensj.catalog.cleaning;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * All the rows of a small table, or an even share of a large one's. Every decision about a
 * catalogue is made on this sample, so that the table itself need never be held in memory.
 */
public final class RowSample implements Consumer<double[]> {
  public static final int CAPACITY = 1 << 17;

  private final int width;
  private double[] values;
  private long[] tickets = new long[1024];
  private int count;
  private long seen;
  private long mask;

  public RowSample(int width) {
    this.width = width;
    values = new double[tickets.length * width];
  }

  @Override
  public void accept(double[] row) {
    long ticket = RepeatedValues.mix(++seen);
    if (count == CAPACITY) {
      halve();
    } else if (count == tickets.length) {
      tickets = Arrays.copyOf(tickets, 2 * count);
      values = Arrays.copyOf(values, 2 * count * width);
    }
    if ((ticket & mask) == 0) {
      System.arraycopy(row, 0, values, count * width, width);
      tickets[count++] = ticket;
    }
  }

  private void halve() {
    mask = 2 * mask + 1;
    int kept = 0;
    for (int r = 0; r < count; r++) {
      if ((tickets[r] & mask) == 0) {
        System.arraycopy(values, r * width, values, kept * width, width);
        tickets[kept++] = tickets[r];
      }
    }
    count = kept;
  }

  /** The number of rows in the table. */
  public long seen() {
    return seen;
  }

  public boolean isWhole() {
    return count == seen;
  }

  public int count() {
    return count;
  }

  public void forEach(Consumer<double[]> rows) {
    double[] row = new double[width];
    for (int r = 0; r < count; r++) {
      System.arraycopy(values, r * width, row, 0, width);
      rows.accept(row);
    }
  }

  /** A number from each of at most so many rows, spread evenly, in order and without NaN. */
  double[] sorted(ToDoubleFunction<double[]> value, int atMost) {
    double[] row = new double[width];
    double[] found = new double[Math.min(count, atMost)];
    int n = 0;
    for (int k = 0; k < found.length; k++) {
      System.arraycopy(values, (int) ((long) k * count / found.length) * width, row, 0, width);
      found[n] = value.applyAsDouble(row);
      n += Double.isFinite(found[n]) ? 1 : 0;
    }
    found = Arrays.copyOf(found, n);
    Arrays.sort(found);
    return found;
  }

  /** The same from enough rows for a median or a quantile. */
  double[] sorted(ToDoubleFunction<double[]> value) {
    return sorted(value, 4096);
  }

  /** The value below which this share of some sorted values lies, or NaN if there are none. */
  static double quantile(double[] sorted, double share) {
    return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(share * (sorted.length - 1))];
  }
}

package org.lensj.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lensj.numerics.Parallel;
import org.lensj.report.Monitor;

/** One pass over a table on every core, with progress. */
public final class TableScan {
  /** The name of the stage whose progress is reported. */
  public static final String STAGE = "Reading";

  /** How many rows pass between two reports of progress. */
  public static final int STRIDE = 1 << 16;

  private final Monitor monitor;
  private final double[] shares;
  private final double[] done;
  private final AtomicBoolean failed = new AtomicBoolean();

  /** Every part of a table may have the same thing to say. */
  private final Set<String> said = ConcurrentHashMap.newKeySet();

  private double progress;

  private TableScan(List<InputTable> parts, Monitor monitor) {
    this.monitor = monitor;
    boolean counted = parts.stream().allMatch(part -> part.rowCount().isPresent());
    double[] sizes =
        parts.stream()
            .mapToDouble(part -> counted ? 1 + (double) part.rowCount().getAsLong() : 1)
            .toArray();
    double total = Arrays.stream(sizes).sum();
    shares = Arrays.stream(sizes).map(size -> size / total).toArray();
    done = new double[sizes.length];
  }

  /**
   * Gives each of the table's parts to a receiver of its own, which one thread calls.
   *
   * @param receivers makes the receiver of the part with that number
   * @return the receivers in the order of the rows, so that merging them is repeatable
   */
  public static <R extends Rows> List<R> inParts(
      InputTable table, int[] numbers, int[] texts, IntFunction<R> receivers, Monitor monitor) {
    List<InputTable> parts = table.parts();
    List<R> made = IntStream.range(0, parts.size()).mapToObj(receivers).toList();
    TableScan scan = new TableScan(parts, monitor);
    Parallel.forEach(parts.size(), p -> scan.read(p, parts.get(p), numbers, texts, made.get(p)));
    return made;
  }

  /** The same pass on the caller's thread, for a table whose own scan is that of its parts. */
  public static void inOrder(
      List<InputTable> parts, int[] numbers, int[] texts, Rows rows, Monitor monitor) {
    TableScan scan = new TableScan(parts, monitor);
    for (int p = 0; p < parts.size(); p++) {
      scan.read(p, parts.get(p), numbers, texts, rows);
    }
  }

  /** Tells how far a reader has come, and stops it if the user has. */
  public static void report(Monitor monitor, double fraction) {
    monitor.checkCancelled();
    monitor.progress(STAGE, Math.min(1, fraction));
  }

  /** Ends the progress of a reader, if it had enough rows to report any. */
  public static void finish(Monitor monitor, long rows) {
    if (rows >= STRIDE) {
      monitor.progress(STAGE, 1);
    }
  }

  private void read(int number, InputTable part, int[] numbers, int[] texts, Rows rows) {
    Monitor own = monitorOf(number);
    try {
      own.checkCancelled();
      part.scan(numbers, texts, rows, own);
      // A small table is read in a moment, and needs no bar.
      if (done.length > 1 || done[0] > 0) {
        advance(number, 1);
      }
    } catch (RuntimeException e) {
      // Parts that stop for another's fault must not hide it.
      if (!failed.getAndSet(true) || !(e instanceof CancellationException)) {
        throw e;
      }
    }
  }

  private synchronized void advance(int part, double fraction) {
    progress += shares[part] * (fraction - done[part]);
    done[part] = fraction;
    monitor.progress(STAGE, progress > 1 - 1e-9 ? 1 : progress);
  }

  private Monitor monitorOf(int part) {
    return new Monitor() {
      @Override
      public void info(String message) {
        if (said.add(message)) {
          monitor.info(message);
        }
      }

      @Override
      public void warn(String message) {
        if (said.add(message)) {
          monitor.warn(message);
        }
      }

      @Override
      public void progress(String stage, double fraction) {
        advance(part, fraction);
      }

      @Override
      public boolean cancelled() {
        return failed.get() || monitor.cancelled();
      }
    };
  }
}

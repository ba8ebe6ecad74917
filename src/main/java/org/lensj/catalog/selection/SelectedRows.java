package org.lensj.catalog.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.lensj.catalog.columns.FirstRows;
import org.lensj.report.Monitor;

/**
 * The selected rows, for several passes: held if they fit a share of the heap, or else read again.
 */
public final class SelectedRows {
  private static final int BLOCK_ROWS = 1024;

  private final Selection selection;
  private final Monitor monitor;
  private final List<Store> held = new ArrayList<>();
  private final AtomicLong room;
  private final CutCounts counts;

  /**
   * Makes the first pass.
   *
   * @param share of the heap that the rows may take
   * @param first is given each row, in order
   */
  public SelectedRows(
      Selection selection, double share, Consumer<double[]> first, Monitor monitor) {
    this.selection = selection;
    this.monitor = monitor;
    room = new AtomicLong((long) (share * (double) Runtime.getRuntime().maxMemory()));
    List<CutCounts> finished = new ArrayList<>();
    if (FirstRows.finishes(() -> finished.add(selection.inParts(part -> store(), monitor)))) {
      counts = finished.get(0);
      forEach(first);
    } else {
      held.clear();
      counts = selection.inOrder(first, monitor);
    }
  }

  private Store store() {
    held.add(new Store());
    return held.get(held.size() - 1);
  }

  public CutCounts counts() {
    return counts;
  }

  public void forEach(Consumer<double[]> rows) {
    if (held.isEmpty()) {
      selection.inOrder(rows, new QuietMonitor(monitor));
    }
    held.forEach(store -> store.forEach(rows));
  }

  private final class Store implements Consumer<double[]> {
    private final List<double[]> blocks = new ArrayList<>();
    private double[] last = new double[0];
    private int filled;

    @Override
    public void accept(double[] row) {
      if (filled == last.length) {
        if (room.addAndGet((long) -Double.BYTES * BLOCK_ROWS * row.length) < 0) {
          throw new FirstRows.Enough();
        }
        last = new double[BLOCK_ROWS * row.length];
        blocks.add(last);
        filled = 0;
      }
      System.arraycopy(row, 0, last, filled, row.length);
      filled += row.length;
    }

    void forEach(Consumer<double[]> rows) {
      double[] row = new double[selection.width()];
      for (int b = 0; b < blocks.size(); b++) {
        monitor.checkCancelled();
        double[] block = blocks.get(b);
        for (int at = 0; at < (b == blocks.size() - 1 ? filled : block.length); at += row.length) {
          System.arraycopy(block, at, row, 0, row.length);
          rows.accept(row);
        }
      }
    }
  }
}

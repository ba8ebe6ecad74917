package org.lensj.catalog.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.lensj.io.table.InputTable;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;

/** A look at the start of a table, for what must be decided before it is read. */
public final class FirstRows {
  private FirstRows() {}

  /** Thrown by a reader of rows that has seen all that it wants. */
  public static final class Enough extends CancellationException {
    private static final long serialVersionUID = 1;
  }

  /** Runs a scan, and says whether it came to the table's end. */
  public static boolean finishes(Runnable scan) {
    try {
      scan.run();
      return true;
    } catch (Enough e) {
      return false;
    }
  }

  /** The numbers in some columns of at most so many rows. Damage is for the real pass to report. */
  public static List<double[]> of(InputTable table, int count, int... columns) {
    List<double[]> rows = new ArrayList<>();
    try {
      table.scan(
          columns,
          row -> {
            if (rows.size() == count) {
              throw new Enough();
            }
            rows.add(row.clone());
          },
          Monitor.SILENT);
      return rows;
    } catch (Enough | BadInputException e) {
      return rows;
    }
  }
}

package org.lensj.catalog.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lensj.catalog.expression.Expression;

/** What one pass did with the rows, before any was cleaned. */
public final class CutCounts {
  /** The cut-out's own galaxies give the response if they measure it this well. */
  private static final double PRECISE = 0.01;

  private final List<Expression> cuts;
  final long[] taken;
  final StepSums inside = new StepSums();
  final StepSums everywhere = new StepSums();
  long rows;
  long outside;
  double highestRa;

  CutCounts(List<Expression> cuts) {
    this.cuts = cuts;
    taken = new long[cuts.size()];
  }

  /**
   * The response that the sheared steps gave.
   *
   * @param value NaN if the file has none of them
   * @param wholeFile whether it is that of the rows outside the cut-out too
   */
  public record StepResponse(double value, double error, boolean wholeFile) {
    public static final StepResponse NONE = new StepResponse(Double.NaN, 0, false);

    public boolean exists() {
      return !Double.isNaN(value);
    }
  }

  void add(CutCounts other) {
    rows += other.rows;
    outside += other.outside;
    highestRa = Math.max(highestRa, other.highestRa);
    Arrays.setAll(taken, k -> taken[k] + other.taken[k]);
    inside.add(other.inside);
    everywhere.add(other.everywhere);
  }

  StepResponse response(double step) {
    StepSums.Measured own = inside.response(step);
    StepSums.Measured all = everywhere.response(step);
    boolean wholeFile = !(own.error() < PRECISE) && all.error() < own.error();
    StepSums.Measured best = wholeFile ? all : own;
    return new StepResponse(best.value(), best.error(), wholeFile);
  }

  public long rows() {
    return rows;
  }

  public long kept() {
    return rows - outside - Arrays.stream(taken).sum();
  }

  public boolean isAllOutside() {
    return rows > 0 && outside == rows;
  }

  /** As it is written in the table. */
  public double highestRa() {
    return highestRa;
  }

  /** A sentence on what each cut took, in the order in which they were made. */
  public String describe() {
    List<String> reasons = new ArrayList<>();
    if (outside > 0) {
      reasons.add(outside + " lie outside --around");
    }
    IntStream.range(0, cuts.size()).forEach(k -> reasons.add(taken[k] + " fail " + cuts.get(k)));
    return "The cuts leave %s of %s rows%s%s."
        .formatted(kept(), rows, reasons.isEmpty() ? "" : ": ", String.join("; ", reasons));
  }

  public Map<String, String> entries() {
    Map<String, String> entries = new LinkedHashMap<>();
    entries.put("filerows", String.valueOf(rows));
    if (outside > 0) {
      entries.put("droparound", String.valueOf(outside));
    }
    for (int k = 0; k < cuts.size(); k++) {
      entries.put("cut" + (k + 1), cuts.get(k).toString());
      entries.put("dropcut" + (k + 1), String.valueOf(taken[k]));
    }
    return entries;
  }
}

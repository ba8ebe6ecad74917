package org.lensj.catalog.cleaning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;

/** How many rows were kept, and how many went for each fault. */
public final class RowCounts {
  public static final int MIN_GALAXIES = 10;

  private final Map<Fault, Long> dropped = new EnumMap<>(Fault.class);
  private long rows;

  /** Counts a row, which was kept if it has no fault. */
  void count(@Nullable Fault fault) {
    rows++;
    if (fault != null) {
      dropped.merge(fault, 1L, Long::sum);
    }
  }

  public void add(RowCounts other) {
    rows += other.rows;
    other.dropped.forEach((fault, count) -> dropped.merge(fault, count, Long::sum));
  }

  public long kept() {
    return rows - dropped.values().stream().mapToLong(Long::longValue).sum();
  }

  private long of(Fault fault) {
    return dropped.getOrDefault(fault, 0L);
  }

  /**
   * Refuses a catalogue with too few galaxies, or with so many impossible rows that it is misread.
   */
  public void check(String source) {
    Fault worst =
        Arrays.stream(Fault.values()).max(Comparator.comparingLong(this::of)).orElseThrow();
    if (kept() < MIN_GALAXIES) {
      throw new BadInputException(
          source
              + " has only "
              + kept()
              + (kept() == 1 ? " usable row" : " usable rows")
              + ", and a map needs at least "
              + MIN_GALAXIES
              + "."
              + (of(worst) > 0 ? " Dropped " + reasons() + ". " + worst.advice : ""));
    }
    for (Fault fault : List.of(Fault.POSITION, Fault.SHAPE)) {
      if (of(fault) > kept() / 2) {
        throw new BadInputException(
            source
                + " has "
                + Math.round(100.0 * (double) of(fault) / (double) rows)
                + "% of its rows "
                + fault.wording
                + ". "
                + fault.advice);
      }
    }
  }

  public void report(Monitor monitor) {
    if (kept() == rows) {
      monitor.info("Kept all " + rows + " rows.");
    } else if (kept() < rows / 2 || of(Fault.STRAY) > 0) {
      String advice = of(Fault.STRAY) > kept() / 100 ? " " + Fault.STRAY.advice : "";
      monitor.warn("Kept " + kept() + " of " + rows + " rows. Dropped " + reasons() + "." + advice);
    } else {
      monitor.info("Kept " + kept() + " of " + rows + " rows. Dropped " + reasons() + ".");
    }
  }

  public Map<String, String> entries() {
    Map<String, String> entries = new LinkedHashMap<>();
    entries.put("nrows", String.valueOf(rows));
    entries.put("dropped", String.valueOf(rows - kept()));
    Arrays.stream(Fault.values())
        .filter(fault -> of(fault) > 0)
        .forEach(fault -> entries.put(fault.key, String.valueOf(of(fault))));
    return entries;
  }

  private String reasons() {
    return Arrays.stream(Fault.values())
        .filter(fault -> of(fault) > 0)
        .map(fault -> of(fault) + " " + fault.wording)
        .collect(Collectors.joining("; "));
  }
}

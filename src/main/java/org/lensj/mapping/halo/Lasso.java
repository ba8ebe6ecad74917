package org.lensj.mapping.halo;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.report.Monitor;

/**
 * Minimises ½ xᵀGx − bᵀx over x ≥ 0 for a list of candidate atoms, G being their overlaps and x
 * their amplitudes in units of the noise. Few end above zero, so coordinate descent among those
 * costs far less than gradient steps by FFT.
 */
final class Lasso {
  /** In units of the noise. */
  static final double TOLERANCE = 1e-3;

  /** A solve that ends with a step this large still to make has stopped short. */
  private static final double NOTABLE = 0.1;

  private static final int MOST_PASSES = 20;
  private static final int MOST_SWEEPS = 300;

  private final Overlaps overlaps;
  private final int sizes;
  private final int rows;
  private final double tolerance;
  private final int[] size;
  private final int[] x;
  private final int[] y;
  private final double[] strength;
  private final double[] excess;

  /** The first candidate of each size and row. */
  private final int[] starts;

  /**
   * An atom that may take part.
   *
   * @param strength its x to start from
   * @param excess b − Gx there: its signal less its threshold
   */
  record Candidate(int size, int x, int y, double strength, double excess) {}

  /** The candidates come in order of size, then row. */
  Lasso(List<Candidate> candidates, Overlaps overlaps, int sizes, int rows, double tolerance) {
    this.tolerance = tolerance;
    this.overlaps = overlaps;
    this.sizes = sizes;
    this.rows = rows;
    size = candidates.stream().mapToInt(Candidate::size).toArray();
    x = candidates.stream().mapToInt(Candidate::x).toArray();
    y = candidates.stream().mapToInt(Candidate::y).toArray();
    strength = candidates.stream().mapToDouble(Candidate::strength).toArray();
    excess = candidates.stream().mapToDouble(Candidate::excess).toArray();
    starts = new int[sizes * rows + 1];
    for (int i = 0; i < size.length; i++) {
      starts[size[i] * rows + y[i] + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
  }

  void lowerThreshold(int candidate, double by) {
    excess[candidate] += by;
  }

  /** Each candidate's best x. */
  double[] solve(Monitor monitor) {
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      monitor.checkCancelled();
      boolean grown = admit();
      if (!grown && pass > 0) {
        break;
      }
      balance(monitor);
    }
    if (IntStream.range(0, strength.length)
        .anyMatch(i -> Math.abs(Math.max(excess[i], -strength[i])) > NOTABLE)) {
      monitor.warn(
          "The halo method's choice of haloes did not converge, so their sizes and places may be off. On data with little noise, use --method mp.");
    }
    return strength;
  }

  /**
   * Takes in the atoms that would lower the cost, best first, unless a better one explains them.
   */
  private boolean admit() {
    double[] before = excess.clone();
    List<Integer> wanting =
        IntStream.range(0, excess.length)
            .filter(i -> strength[i] == 0 && excess[i] > 2 * tolerance)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -before[i]))
            .toList();
    for (int i : wanting) {
      if (excess[i] > 0.7 * before[i] && excess[i] > 0.1 * before[wanting.get(0)]) {
        move(i, excess[i]);
      }
    }
    return !wanting.isEmpty();
  }

  /** Solves for the atoms above zero alone, and only then tells the others. */
  private void balance(Monitor monitor) {
    int[] active = IntStream.range(0, strength.length).filter(i -> strength[i] > 0).toArray();
    List<Candidate> few =
        Arrays.stream(active)
            .mapToObj(i -> new Candidate(size[i], x[i], y[i], strength[i], excess[i]))
            .toList();
    Lasso inner = new Lasso(few, overlaps, sizes, rows, tolerance);
    for (int sweep = 0; sweep < MOST_SWEEPS && inner.sweep(); sweep++) {
      monitor.checkCancelled();
    }
    for (int a = 0; a < active.length; a++) {
      double change = inner.strength[a] - strength[active[a]];
      if (change != 0) {
        move(active[a], change);
      }
    }
  }

  private boolean sweep() {
    boolean moved = false;
    for (int i = 0; i < strength.length; i++) {
      double change = Math.max(excess[i], -strength[i]);
      if (Math.abs(change) > tolerance) {
        move(i, change);
        moved = true;
      }
    }
    return moved;
  }

  private void move(int atom, double change) {
    strength[atom] += change;
    int column = x[atom];
    int row = y[atom];
    for (int other = 0; other < sizes; other++) {
      float[][] table = overlaps.table(size[atom], other);
      int width = table[0].length;
      int end = starts[other * rows + Math.min(row + table.length, rows)];
      for (int i = starts[other * rows + Math.max(row - table.length + 1, 0)]; i < end; i++) {
        int dx = Math.abs(x[i] - column);
        if (dx < width) {
          excess[i] -= change * table[Math.abs(y[i] - row)][dx];
        }
      }
    }
  }
}

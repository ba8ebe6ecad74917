package org.lensj.data;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/**
 * A few of a plane's pixels, kept in its header. Programs flip, turn and shift pixels and leave the
 * header as it was; finding these pixels again tells whether its coordinates still hold. Rows count
 * from the bottom.
 */
public record Fingerprint(List<Probe> probes) {
  private static final int PROBES = 36;
  private static final int PROBE_BYTES = 8;
  private static final int CANDIDATES = 4000;

  /** A round lens repeats a value eight times. One that is more common marks no place. */
  private static final int MAX_REPEATS = 8;

  private static final double SAME_PATTERN = 0.9;

  /** A pixel, with its value as a 32-bit file holds it. */
  public record Probe(int column, int row, float value) {}

  /** What became of the pixels. */
  public enum Fate {
    /** They are the right way up, though they may be shifted, cropped or rescaled in value. */
    UPRIGHT,
    /** They were flipped, or turned by right angles. */
    TURNED,
    /** They were filtered, interpolated or cropped beyond recognition, or had no marks. */
    UNKNOWN
  }

  /** Where upright, pixel (i, j) now holds what was saved at (i + left, j + bottom). */
  public record Match(Fate fate, int left, int bottom) {
    private static final Match UNKNOWN = new Match(Fate.UNKNOWN, 0, 0);

    public boolean inPlace() {
      return fate == Fate.UPRIGHT && left == 0 && bottom == 0;
    }
  }

  /** One of the eight symmetries of a square, 0 for none, and then a shift. */
  private record Move(int symmetry, int left, int bottom) {}

  public Fingerprint {
    probes = List.copyOf(probes);
  }

  /** Pixels with data, spread evenly by a sequence that has none of the grid's symmetries. */
  public static Fingerprint of(double[] plane, int nx, int ny) {
    Map<Float, Probe> chosen = new HashMap<>();
    List<Probe> probes = new ArrayList<>();
    for (int k = 0; k < CANDIDATES && probes.size() < PROBES; k++) {
      int column = (int) ((0.31 + k * 0.7548776662466927) % 1 * nx);
      int row = (int) ((0.43 + k * 0.5698402909980532) % 1 * ny);
      Probe probe = new Probe(column, row, (float) plane[row * nx + column]);
      boolean plain = !Float.isFinite(probe.value()) || probe.value() == Math.rint(probe.value());
      if (!plain && chosen.putIfAbsent(probe.value(), probe) == null) {
        probes.add(probe);
      }
    }
    return new Fingerprint(probes);
  }

  /** Reads {@link #text}. */
  public static Optional<Fingerprint> parse(String text) {
    ByteBuffer bytes;
    try {
      bytes = ByteBuffer.wrap(Base64.getUrlDecoder().decode(text));
    } catch (IllegalArgumentException damaged) {
      return Optional.empty();
    }
    List<Probe> probes = new ArrayList<>();
    while (bytes.remaining() >= PROBE_BYTES) {
      probes.add(new Probe(bytes.getChar(), bytes.getChar(), bytes.getFloat()));
    }
    return probes.isEmpty() ? Optional.empty() : Optional.of(new Fingerprint(probes));
  }

  public String text() {
    ByteBuffer bytes = ByteBuffer.allocate(PROBE_BYTES * probes.size());
    probes.forEach(p -> bytes.putChar((char) p.column).putChar((char) p.row).putFloat(p.value));
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.array());
  }

  /** The fingerprint of the part whose lower left pixel is at this column and row. */
  public Fingerprint part(int left, int bottom, int nx, int ny) {
    return new Fingerprint(
        probes.stream()
            .map(p -> new Probe(p.column - left, p.row - bottom, p.value))
            .filter(p -> p.column >= 0 && p.column < nx && p.row >= 0 && p.row < ny)
            .toList());
  }

  /** Looks for the pixels in a plane of any size: by their exact values, or else their pattern. */
  public Match findIn(double[] plane, int nx, int ny) {
    long unmoved =
        probes.stream()
            .filter(p -> p.column < nx && p.row < ny)
            .filter(p -> (float) plane[p.row * nx + p.column] == p.value)
            .count();
    if (2 * unmoved > probes.size()) {
      return new Match(Fate.UPRIGHT, 0, 0);
    }
    return byValues(plane, nx).orElseGet(() -> byPattern(plane, nx, ny));
  }

  /** Each value that is found votes for the moves that would have put it there. */
  private Optional<Match> byValues(double[] plane, int nx) {
    Map<Move, Integer> votes = new HashMap<>();
    for (Probe probe : probes) {
      int[] found =
          IntStream.range(0, plane.length)
              .filter(p -> (float) plane[p] == probe.value)
              .limit(MAX_REPEATS + 1)
              .toArray();
      for (int n = 0; found.length <= MAX_REPEATS && n < 8 * found.length; n++) {
        int[] at = turned(n % 8, probe, 1, 1);
        votes.merge(
            new Move(n % 8, at[0] - found[n / 8] % nx, at[1] - found[n / 8] / nx), 1, Integer::sum);
      }
    }
    int most = votes.values().stream().max(Integer::compare).orElse(0);
    List<Move> best =
        votes.keySet().stream().filter(move -> votes.getOrDefault(move, 0) == most).toList();
    List<Move> upright = best.stream().filter(move -> move.symmetry == 0).toList();
    if (most < 2 || upright.size() > 1) {
      return Optional.empty();
    }
    return Optional.of(
        upright.isEmpty()
            ? new Match(Fate.TURNED, 0, 0)
            : new Match(Fate.UPRIGHT, upright.get(0).left, upright.get(0).bottom));
  }

  /** Values that were rescaled or lightly smoothed still rise and fall together. */
  private Match byPattern(double[] plane, int nx, int ny) {
    double[] likeness =
        IntStream.range(0, 8).mapToDouble(s -> likeness(s, plane, nx, ny)).toArray();
    double turned = IntStream.range(1, 8).mapToDouble(s -> likeness[s]).max().orElse(0);
    if (turned > SAME_PATTERN && 1 - turned < (1 - likeness[0]) / 4) {
      return new Match(Fate.TURNED, 0, 0);
    }
    // A smooth map that has moved by a pixel is still much alike, so only a rescaling is certain.
    return likeness[0] > 1 - 1e-6 ? new Match(Fate.UPRIGHT, 0, 0) : Match.UNKNOWN;
  }

  private double likeness(int symmetry, double[] plane, int nx, int ny) {
    List<double[]> pairs = new ArrayList<>();
    for (Probe probe : probes) {
      int[] at = turned(symmetry, probe, nx, ny);
      if (at[0] >= 0 && at[0] < nx && at[1] >= 0 && at[1] < ny) {
        pairs.add(new double[] {probe.value, plane[at[1] * nx + at[0]]});
      }
    }
    // Masks are NaN or 0.
    pairs.removeIf(pair -> !Double.isFinite(pair[1]) || pair[1] == 0);
    if (pairs.size() < PROBES / 2) {
      return 0;
    }
    double r =
        new PearsonsCorrelation()
            .correlation(
                pairs.stream().mapToDouble(pair -> pair[0]).toArray(),
                pairs.stream().mapToDouble(pair -> pair[1]).toArray());
    return Double.isNaN(r) ? 0 : Math.abs(r);
  }

  /** A probe's column and row after a symmetry that gives a plane of nx × ny. */
  private static int[] turned(int symmetry, Probe probe, int nx, int ny) {
    int i = symmetry < 4 ? probe.column : probe.row;
    int j = symmetry < 4 ? probe.row : probe.column;
    return new int[] {(symmetry & 1) == 0 ? i : nx - 1 - i, (symmetry & 2) == 0 ? j : ny - 1 - j};
  }
}

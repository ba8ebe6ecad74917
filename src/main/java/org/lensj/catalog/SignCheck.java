package org.lensj.catalog;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lensj.cosmos.ShearOperator;
import org.lensj.data.CellNoise;
import org.lensj.data.Flip;
import org.lensj.data.Grid;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.numerics.Fft2;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * Tries the four signs of the shear on a small Kaiser–Squires map. The right one has the highest
 * peaks, and more power than the map with one component flipped. A mask or an edge across a lens
 * can mislead the map, so {@link LensEvidence} must agree before anything is said.
 */
public final class SignCheck {
  private static final int LONGEST_SIDE = 96;
  private static final double GALAXIES_A_CELL = 3;
  private static final double[] SCALES = {1, 2, 4};

  /** A peak that counts, over the noise, and how many times the rival's it must be. */
  private static final double PEAK = 5.2;

  private static final double CONTRAST = 1.4;

  /** A peak that stands out less from its own map may be cosmic variance, so it needs more. */
  private static final double LOW_PEAK = 3.8;

  private static final double HIGH_CONTRAST = 1.65;

  /** A difference in power that counts, in standard deviations. */
  private static final double POWER = 4.5;

  /** A rival whose peak reaches this share of the one in use is worth the fit of a lens. */
  private static final double DOUBT = 0.6;

  /** How many times better a lens must fit to overrule a peak, the power, and no advice at all. */
  private static final double OVERRULES = 1.2;

  private static final double DECIDES = 1.5;
  private static final double ALONE = 2;

  /** A fitted lens that counts by itself, over the noise. */
  private static final double LENS = 8;

  private final Map<Flip, Evidence> evidence = new EnumMap<>(Flip.class);
  private final Evidence turned = new Evidence();
  private double mostFor;
  private double mostAgainst;

  /** One choice's highest peak, over the noise and over the map's rms, and its third moment. */
  private static final class Evidence {
    double peak;
    double prominence;
    double skew;

    void add(double value, double noise, double rms, double weight) {
      peak = Math.max(peak, value / noise);
      prominence = Math.max(prominence, value / rms);
      skew += weight * (value / rms) * (value / rms) * (value / rms);
    }

    boolean isClearlyAbove(double rival) {
      return prominence > LOW_PEAK
          && peak > Math.max(PEAK, (prominence > PEAK ? CONTRAST : HIGH_CONTRAST) * rival);
    }
  }

  private SignCheck() {}

  private Evidence of(Flip flip) {
    return evidence.computeIfAbsent(flip, key -> new Evidence());
  }

  /** Warns, naming the {@code --flip}, if another choice is clearly better than the one in use. */
  public static void run(ShearField field, Monitor monitor) {
    SignCheck check = new SignCheck();
    Supplier<LensEvidence> fitting = check.measure(field);
    Flip best = check.best();
    double highest =
        Arrays.stream(Flip.values()).mapToDouble(flip -> check.of(flip).peak).max().orElseThrow();
    boolean turned = check.turned.peak > PEAK + 1 && check.turned.isClearlyAbove(highest);
    double rival =
        Stream.of(Flip.G1, Flip.G2, Flip.BOTH).mapToDouble(f -> check.of(f).peak).max().orElse(0);
    if (!turned && best == Flip.NONE && rival < Math.max(PEAK, DOUBT * check.of(Flip.NONE).peak)) {
      return;
    }
    LensEvidence lens = fitting.get();
    if (turned && lens.turned() > lens.of(lens.highest())) {
      monitor.warn(
          "The shear looks turned by 45 degrees: its B mode has a peak of "
              + Text.number(check.turned.peak, 2)
              + " sigma, and no E mode does. Are --g1 and --g2 exchanged, or the shapes in a rotated frame?");
      return;
    }
    double own = lens.of(Flip.NONE);
    double top = lens.of(lens.highest());
    // A field of many weak peaks is no one lens, so only a clear fit overrules what its power says.
    boolean byPeak = check.isClearlyHigher(best) && check.mostAgainst < POWER;
    double advised =
        isMixed(best) && !isMixed(lens.highest())
            ? Math.max(lens.of(Flip.G1), lens.of(Flip.G2))
            : lens.of(best);
    boolean overruled =
        byPeak
            ? own >= top || top > OVERRULES * lens.of(best)
            : top > Math.max(LENS, (best == Flip.NONE ? ALONE : DECIDES) * advised);
    best = overruled ? lens.highest() : best;
    if (best != Flip.NONE) {
      Flip wanted = Flip.recorded(field.provenance()).then(best);
      String reason =
          overruled
              ? "a lens stands out at "
                  + Text.number(top, 2)
                  + " sigma, against "
                  + Text.number(own, 2)
              : check.reason(best);
      monitor.warn(
          "The sign of the shear looks wrong. Try --flip "
              + wanted.word()
              + (wanted == Flip.NONE ? " on the original data" : "")
              + ": with it, "
              + reason
              + ". Nothing was changed.");
    }
  }

  private String reason(Flip best) {
    return isClearlyHigher(best)
        ? "the highest peak is "
            + Text.number(of(best).peak / of(Flip.NONE).peak, 2)
            + " times as high"
        : "the E mode gains power by "
            + Text.number(mostAgainst, 2)
            + " sigma, though no peak shows which of the two components to flip";
  }

  private Flip best() {
    Flip single = of(Flip.G1).skew > 0 ? Flip.G1 : Flip.G2;
    Flip highest =
        Arrays.stream(Flip.values())
            .max(Comparator.comparingDouble(flip -> of(flip).peak))
            .orElseThrow();
    if (isClearlyHigher(highest)
        && (isMixed(highest) ? mostAgainst >= mostFor : mostAgainst < POWER)) {
      return highest;
    }
    return mostAgainst > Math.max(POWER, mostFor) ? single : Flip.NONE;
  }

  private static boolean isMixed(Flip flip) {
    return flip.sign1() != flip.sign2();
  }

  private boolean isClearlyHigher(Flip flip) {
    return of(flip).isClearlyAbove(of(Flip.NONE).peak);
  }

  /** Gathers the maps' evidence, and leaves the slower fit until it is needed. */
  private Supplier<LensEvidence> measure(ShearField field) {
    Grid grid = field.grid();
    double galaxies = field.provenance().number(Provenance.GALAXIES);
    double perCell =
        Double.isNaN(galaxies) ? GALAXIES_A_CELL * (double) field.filledCells() : galaxies;
    int block =
        (int)
            Math.max(
                Math.ceil((double) Math.max(grid.nx(), grid.ny()) / LONGEST_SIDE),
                Math.rint(
                    Math.sqrt(GALAXIES_A_CELL * field.footprintSize() / Math.max(1, perCell))));
    int nx = (grid.nx() + block - 1) / block;
    int ny = (grid.ny() + block - 1) / block;
    double[][] shear = whitened(field, block, nx, ny);
    int[] filled = IntStream.range(0, nx * ny).filter(p -> shear[2][p] > 0).toArray();
    Fft2 fft = new Fft2(nx, ny, Fft2.fastSize(nx + 12), Fft2.fastSize(ny + 12));
    double cellNoise = CellNoise.of(field);
    for (double scale : SCALES) {
      double patches = filled.length / (2 * Math.PI * scale * scale);
      if (patches >= 6) {
        // The band is a Gaussian less one 5 times as wide, so it keeps 1 + 1/25 − 4/26 of the
        // power.
        double noise = cellNoise * Math.sqrt(0.886 / (4 * Math.PI * scale * scale)) * fft.area();
        compare(map(fft, shear, scale, 1), map(fft, shear, scale, -1), filled, patches, noise);
      }
    }
    return () -> new LensEvidence(shear, nx, ny, cellNoise);
  }

  /** γ1 and γ2 in blocks of cells, less their mean and over their noise; then the weight. */
  private static double[][] whitened(ShearField field, int block, int nx, int ny) {
    double[][] sums = new double[3][nx * ny];
    int width = field.grid().nx();
    for (int p = 0; p < field.grid().size(); p++) {
      int cell = p / width / block * nx + p % width / block;
      sums[0][cell] += field.weight()[p] * field.g1()[p];
      sums[1][cell] += field.weight()[p] * field.g2()[p];
      sums[2][cell] += field.weight()[p];
    }
    double[] weight = sums[2];
    for (double[] sum : List.of(sums[0], sums[1])) {
      double mean = Arrays.stream(sum).sum() / Arrays.stream(weight).sum();
      Arrays.setAll(
          sum, p -> weight[p] > 0 ? (sum[p] - mean * weight[p]) / Math.sqrt(weight[p]) : 0);
    }
    return sums;
  }

  /**
   * The E and B maps in a band about a scale; the sense −1 is that of the shear with γ2 flipped.
   */
  private static double[][] map(Fft2 fft, double[][] shear, double scale, int sense) {
    double[][] modes = new double[2][shear[0].length];
    double width = -2 * Math.PI * Math.PI * scale * scale;
    fft.filter(
        fft.reader(shear[0], shear[1]),
        (column, values) -> {
          double kx = fft.kx(column);
          for (int j = 0; j < fft.boxY(); j++) {
            double ky = fft.ky(j);
            double k2 = kx * kx + ky * ky;
            double gain = Math.exp(width * k2) - Math.exp(25 * width * k2);
            double cos = gain * ShearOperator.real(kx, ky);
            double sin = sense * gain * ShearOperator.imaginary(kx, ky);
            Vectors.multiplyComplex(values, 2 * j, cos, -sin);
          }
        },
        fft.writer(modes[0], modes[1]),
        fft.newSpectrum());
    return modes;
  }

  private void compare(
      double[][] asIs, double[][] flipped, int[] filled, double patches, double noise) {
    double[] power = new double[2];
    for (int p : filled) {
      power[0] += asIs[0][p] * asIs[0][p];
      power[1] += flipped[0][p] * flipped[0][p];
    }
    double rms = Math.max(robustRms(asIs[0], filled), robustRms(flipped[0], filled));
    if (!(rms > 0)) {
      return;
    }
    double lead = (power[0] - power[1]) / (power[0] + power[1]) * Math.sqrt(2 * patches);
    mostFor = Math.max(mostFor, lead);
    mostAgainst = Math.max(mostAgainst, -lead);
    for (Flip flip : Flip.values()) {
      double[][] modes = flip.sign1() == flip.sign2() ? asIs : flipped;
      Evidence own = of(flip);
      for (int p : filled) {
        own.add(flip.sign1() * modes[0][p], noise, rms, patches);
        turned.add(flip.sign1() * modes[1][p], noise, rms, patches);
      }
    }
  }

  /** From the median, which a cluster does not raise. */
  private static double robustRms(double[] map, int[] filled) {
    double[] sizes = new double[Math.min(filled.length, 2000)];
    Arrays.setAll(sizes, k -> Math.abs(map[filled[k * filled.length / sizes.length]]));
    Arrays.sort(sizes);
    return sizes[sizes.length / 2] / 0.6745;
  }
}

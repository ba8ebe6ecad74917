package org.lensj.mapping.halo;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lensj.cosmos.NfwHalo;
import org.lensj.numerics.Parallel;

/** The haloes that maps are built of: truncated NFW profiles, in a geometric series of sizes. */
final class Atoms {
  /** The least scale radius, in spacings of the data. */
  private static final double SMALLEST = 1.4;

  /**
   * The greatest scale radius, as a share of the footprint's side; the field holds what is wider.
   */
  private static final double LARGEST = 0.25;

  private static final double RATIO = 1.8;
  private static final int MOST_SIZES = 8;

  /** In scale radii. */
  static final double TRUNCATION = 6;

  /** Neighbouring atoms lie about this many to a scale radius, if the pixels are fine enough. */
  private static final double PER_RADIUS = 6;

  private static final NfwHalo UNIT = new NfwHalo(0, 0, 1, 1);

  private static final int RINGS_PER_RADIUS = 64;

  /** The integral of 2xκ out to each ring; beyond the last, nothing is left to add. */
  private static final double[] ENCLOSED = enclosed();

  /** The tangential shear at the outer edge of each ring. */
  private static final double[] TANGENTIAL =
      IntStream.range(0, ENCLOSED.length)
          .mapToDouble(
              ring -> {
                double x = (ring + 1.0) / RINGS_PER_RADIUS;
                return ENCLOSED[ring] / (x * x) - profile(x);
              })
          .toArray();

  private final Hartley box;
  private final double[] radii;
  private final double[][] filters;

  Atoms(SurveyResponse response) {
    box = response.box();
    double largest = LARGEST * Math.sqrt(response.survey().footprintSize());
    double smallest = Math.min(SMALLEST * response.spacing(), largest);
    radii =
        DoubleStream.iterate(smallest, r -> r <= largest, r -> r * RATIO)
            .limit(MOST_SIZES)
            .toArray();
    Hartley whole = box.whole();
    filters = new double[radii.length][];
    Parallel.forEach(radii.length, s -> filters[s] = whole.convolution(image(whole, radii[s])));
  }

  int sizes() {
    return radii.length;
  }

  /** The scale radius, in pixels. */
  double radius(int size) {
    return radii[size];
  }

  /** Pixels between the places that an atom of this size may take. */
  int stride(int size) {
    return (int) Math.max(1, radii[size] / PER_RADIUS);
  }

  double[] filter(int size) {
    return filters[size];
  }

  /** A spectrum's image, convolved with each size of atom. */
  double[][] correlate(double[] spectrum) {
    return box.filtered(spectrum, filters);
  }

  /** The spectrum of atoms with these amplitudes: an image a size, from the smallest up. */
  double[] spectrum(double[][] amplitudes) {
    return box.combined(amplitudes, filters);
  }

  double[] spectrum(List<Atom> atoms) {
    int[] used = atoms.stream().mapToInt(Atom::size).distinct().sorted().toArray();
    double[][] amplitudes = new double[used.length][box.nx() * box.ny()];
    for (Atom atom : atoms) {
      amplitudes[Arrays.binarySearch(used, atom.size())][atom.y() * box.nx() + atom.x()] +=
          atom.amplitude();
    }
    return box.combined(
        amplitudes, Arrays.stream(used).mapToObj(this::filter).toArray(double[][]::new));
  }

  /** κ at x scale radii from an atom of unit amplitude. */
  static double profile(double x) {
    double taper = 1 + x * x / (TRUNCATION * TRUNCATION);
    return UNIT.kappa(x) / (taper * taper);
  }

  /** The tangential shear there. */
  static double tangential(double x) {
    int ring = (int) Math.max(Math.round(x * RINGS_PER_RADIUS) - 1, 0);
    return ring < TANGENTIAL.length ? TANGENTIAL[ring] : ENCLOSED[ENCLOSED.length - 1] / (x * x);
  }

  private static double[] enclosed() {
    double[] sums = new double[(int) (4 * TRUNCATION * RINGS_PER_RADIUS)];
    double sum = 0;
    for (int ring = 0; ring < sums.length; ring++) {
      double x = (ring + 0.5) / RINGS_PER_RADIUS;
      sum += 2 * x * profile(x) / RINGS_PER_RADIUS;
      sums[ring] = sum;
    }
    return sums;
  }

  /** Each pixel is the mean of four points, which gives the cusp a core of half a pixel. */
  private static double[] image(Hartley whole, double radius) {
    int nx = whole.nx();
    int ny = whole.ny();
    double[] image = new double[nx * ny];
    for (int j = 0; j <= ny / 2; j++) {
      for (int i = 0; i <= nx / 2; i++) {
        double mean = 0;
        for (int corner = 0; corner < 4; corner++) {
          double x = i - 0.25 + 0.5 * (corner & 1);
          double y = j - 0.25 + 0.5 * (corner >> 1);
          mean += profile(Math.sqrt(x * x + y * y) / radius) / 4;
        }
        for (int row : new int[] {j, (ny - j) % ny}) {
          image[row * nx + i] = mean;
          image[row * nx + (nx - i) % nx] = mean;
        }
      }
    }
    return image;
  }
}

package org.lensj.catalog.binning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoublePredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.lensj.catalog.cleaning.GalaxyList;
import org.lensj.catalog.cleaning.PositionReader;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.data.Bounds;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Provenance;
import org.lensj.numerics.Fft2;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;

/** Lays a grid over a catalogue: as the user asks, or with about one galaxy a pixel. */
public final class GridChoice {
  private static final int SMALLEST = 32;
  private static final int LARGEST = 512;

  /** The side of the grid on which the footprint's area is first measured. */
  private static final int TRIAL = 96;

  /** Keeps the outermost galaxies inside the grid in spite of rounding. */
  private static final double SLACK = 1 + 1e-6;

  private final GalaxyList sample;
  private final Bounds extent;
  private final double lattice;
  private final PositionReader positions;

  public GridChoice(GalaxyList sample, Bounds extent, PositionReader positions) {
    if (!(Math.min(extent.width(), extent.height()) > 1e-4 * extent.longer())) {
      throw new BadInputException(
          "The galaxies lie on one line or at one point. Check the position columns.");
    }
    this.sample = sample;
    this.positions = positions;
    lattice = positions.sky() == null ? lattice(sample.toGalaxies(1, false), extent) : 0;
    this.extent = extent.grown(lattice / 2);
  }

  public Grid choose(ReadOptions options, long galaxies) {
    Integer size = options.size();
    Double pixel = options.pixel();
    if (size != null) {
      return withLongerSide(size);
    }
    if (pixel != null) {
      double side = extent.longer() / pixel;
      if (side > Grid.MAX_SIDE || side <= Grid.MIN_SIDE - 1) {
        throw new BadInputException(
            "--pixel "
                + Text.number(pixel)
                + " gives "
                + Text.number(Math.ceil(side), 6)
                + " pixels across this field of "
                + Text.number(extent.longer())
                + " "
                + positions.unit()
                + ", outside the limits of "
                + Grid.MIN_SIDE
                + " to "
                + Grid.MAX_SIDE
                + ".");
      }
      return padded(pixel);
    }
    if (lattice > 0 && extent.longer() / lattice < LARGEST + 1) {
      return withLongerSide((int) Math.max(Grid.MIN_SIDE, Math.round(extent.longer() / lattice)));
    }
    double wanted =
        Math.max(
            SMALLEST, Math.min(LARGEST, extent.longer() * Math.sqrt((double) galaxies / area())));
    return IntStream.rangeClosed(SMALLEST, LARGEST)
        .filter(side -> side == Fft2.fastSize(side) && Math.abs(Math.log(side / wanted)) < 0.2)
        .mapToObj(side -> padded(SLACK * extent.longer() / side))
        .min(Comparator.comparingDouble(grid -> cost(grid, wanted)))
        .orElseThrow();
  }

  /** Weighs the empty margin that a fast shorter side adds against a side that is not as wanted. */
  private double cost(Grid grid, double wanted) {
    double margin =
        Math.log(grid.size() * grid.pixel() * grid.pixel() / (extent.width() * extent.height()));
    return 3 * margin + Math.abs(Math.log(Math.max(grid.nx(), grid.ny()) / wanted));
  }

  private double area() {
    Grid trial = withLongerSide(TRIAL);
    CellSums cells = new CellSums(trial);
    sample.forEach(g -> cells.add(g.x, g.y, g.e1, g.e2, g.weight));
    return cells.finish(1, null, Provenance.NONE).footprintSize() * trial.pixel() * trial.pixel();
  }

  private Grid withLongerSide(int side) {
    double pixel = (lattice > 0 ? 1 : SLACK) * extent.longer() / side;
    return grid(
        Math.min(side, cells(extent.width(), pixel)),
        Math.min(side, cells(extent.height(), pixel)),
        pixel);
  }

  private Grid padded(double pixel) {
    IntUnaryOperator side = n -> lattice > 0 ? n : Fft2.fastSize(n);
    return grid(
        side.applyAsInt(cells(extent.width(), pixel)),
        side.applyAsInt(cells(extent.height(), pixel)),
        pixel);
  }

  private int cells(double length, double pixel) {
    return (int) Math.max(Grid.MIN_SIDE, Math.floor((length - lattice / 10) / pixel + 1e-9) + 1);
  }

  private Grid grid(int nx, int ny, double pixel) {
    return extent.grid(nx, ny, pixel, positions.unit(), positions.sky());
  }

  /** The spacing of galaxies that were sampled on a square lattice, as simulated ones are; or 0. */
  private static double lattice(Galaxies galaxies, Bounds extent) {
    double[] x = Arrays.stream(galaxies.x()).distinct().limit(Grid.MAX_SIDE).toArray();
    double step = extent.width() / (x.length - 1);
    boolean filled = (double) x.length * (extent.height() / step + 1) < 16.0 * galaxies.count();
    DoublePredicate whole = offset -> Math.abs(offset / step - Math.rint(offset / step)) < 0.02;
    return filled
            && Arrays.stream(x).map(v -> v - extent.left()).allMatch(whole)
            && Arrays.stream(galaxies.y()).map(v -> v - extent.bottom()).allMatch(whole)
        ? step
        : 0;
  }
}

package org.lensj.cosmos;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.numerics.Seeds;
import org.lensj.report.Memory;
import org.lensj.report.Text;
import org.lensj.sky.Point;

/**
 * A simulated survey, which sees any lens as a catalogue or as a stack.
 *
 * @param grid the field, which the galaxies fill to its edges
 * @param density galaxies per unit area
 * @param shapeNoise the rms of one component of a galaxy's own shape
 * @param reduced whether shapes respond to γ/(1 − κ), not to γ
 */
public record MockSurvey(
    Grid grid, double density, double shapeNoise, List<Hole> holes, boolean reduced) {
  /** Weights must be finite, so data with no noise claim this much. */
  private static final double LEAST_NOISE = 1e-3;

  /** A disc with no galaxies, such as a bright star leaves. */
  public record Hole(double x, double y, double radius) {}

  public MockSurvey {
    holes = List.copyOf(holes);
  }

  /** A survey of plain shear with no holes. */
  public static MockSurvey of(Grid grid, double density, double shapeNoise) {
    return new MockSurvey(grid, density, shapeNoise, List.of(), false);
  }

  /** The same survey with so many holes at random places. */
  public MockSurvey withRandomHoles(int count, double radius, long seed) {
    RandomGenerator random = Seeds.stream(seed, -2);
    List<Hole> drawn =
        Stream.generate(() -> randomPoint(random))
            .limit(count)
            .map(p -> new Hole(p.x(), p.y(), radius))
            .toList();
    return new MockSurvey(grid, density, shapeNoise, drawn, reduced);
  }

  /** The pixels whose centres lie in no hole. */
  public boolean[] footprint() {
    boolean[] footprint = new boolean[grid.size()];
    for (int p = 0; p < footprint.length; p++) {
      footprint[p] = sees(grid.centre(p));
    }
    return footprint;
  }

  /** The true κ at the pixel centres, holes included. */
  public double[] kappa(Lens lens) {
    return IntStream.range(0, grid.size())
        .mapToObj(grid::centre)
        .mapToDouble(p -> lens.at(p.x(), p.y()).kappa())
        .toArray();
  }

  /** Galaxies at random places. A seed fixes their places and own shapes, whatever the lens. */
  public Galaxies galaxies(Lens lens, long seed) {
    return galaxiesBehind(galaxy -> lens, seed);
  }

  /** The same where each galaxy, by its number, has a lens of its own. */
  Galaxies galaxiesBehind(IntFunction<Lens> lens, long seed) {
    double expected = density * grid.size() * grid.pixel() * grid.pixel();
    Memory.require(80 * expected, "A catalogue of " + Text.number(expected) + " galaxies");
    RandomGenerator places = Seeds.stream(seed, 0);
    List<Point> seen =
        Stream.generate(() -> randomPoint(places))
            .limit(Math.round(expected))
            .filter(this::sees)
            .toList();
    double[] x = seen.stream().mapToDouble(Point::x).toArray();
    double[] y = seen.stream().mapToDouble(Point::y).toArray();
    double[] e1 = new double[x.length];
    double[] e2 = new double[x.length];
    RandomGenerator shapes = Seeds.stream(seed, 1);
    for (int g = 0; g < x.length; g++) {
      Complex shape = lensed(ownShape(shapes), signal(lens.apply(g).at(x[g], y[g])));
      e1[g] = shape.getReal();
      e2[g] = shape.getImaginary();
    }
    double[] weight = new double[x.length];
    Arrays.fill(weight, galaxyWeight());
    return new Galaxies(x, y, e1, e2, weight, null);
  }

  /** The shear at the pixel centres, with the Gaussian noise of a pixel's share of galaxies. */
  public ShearField stack(Lens lens, long seed) {
    boolean[] footprint = footprint();
    double galaxies = density * grid.pixel() * grid.pixel();
    double sigma = shapeNoise / Math.sqrt(galaxies);
    double[] g1 = new double[grid.size()];
    double[] g2 = new double[grid.size()];
    double[] weight = new double[grid.size()];
    RandomGenerator random = Seeds.stream(seed, 1);
    for (int p = 0; p < footprint.length; p++) {
      Point centre = grid.centre(p);
      Complex shear = signal(lens.at(centre.x(), centre.y()));
      // The shear is undefined at the very centre of a singular lens.
      footprint[p] &= Double.isFinite(shear.getReal() + shear.getImaginary());
      if (footprint[p]) {
        g1[p] = shear.getReal() + sigma * random.nextGaussian();
        g2[p] = shear.getImaginary() + sigma * random.nextGaussian();
        weight[p] = galaxies * galaxyWeight();
      }
    }
    return new ShearField(grid, g1, g2, weight, footprint, Provenance.NONE);
  }

  private double galaxyWeight() {
    return Math.pow(shapeNoise > 0 ? shapeNoise : LEAST_NOISE, -2);
  }

  private Point randomPoint(RandomGenerator random) {
    return new Point(
        grid.x(random.nextDouble(grid.nx()) - 0.5), grid.y(random.nextDouble(grid.ny()) - 0.5));
  }

  private boolean sees(Point p) {
    for (Hole hole : holes) {
      double dx = p.x() - hole.x();
      double dy = p.y() - hole.y();
      if (dx * dx + dy * dy < hole.radius() * hole.radius()) {
        return false;
      }
    }
    return true;
  }

  /** The mean shape. Inside the critical curve, where |g| > 1, it is 1/conj(g). */
  private Complex signal(Lens.Sample sample) {
    Complex shear = new Complex(sample.g1(), sample.g2());
    if (!reduced) {
      return shear;
    }
    double focus = 1 - sample.kappa();
    return shear.abs() <= Math.abs(focus)
        ? shear.divide(focus)
        : shear.conjugate().reciprocal().multiply(focus);
  }

  private Complex ownShape(RandomGenerator random) {
    while (true) {
      Complex shape =
          new Complex(shapeNoise * random.nextGaussian(), shapeNoise * random.nextGaussian());
      if (shape.abs() < 1) {
        return shape;
      }
    }
  }

  /** (ε + g)/(1 + conj(g)·ε) keeps the shape an ellipse, and its mean is exactly g. */
  private static Complex lensed(Complex own, Complex g) {
    return g.abs() < 1 ? own.add(g).divide(g.conjugate().multiply(own).add(1)) : own.add(g);
  }
}

package org.lensj.measure.aperture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.BesselJ;
import org.lensj.cosmos.LensPlane;
import org.lensj.cosmos.LineOfSight;
import org.lensj.measure.LensedSources;
import org.lensj.measure.Outlines;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/**
 * The rms that structure along the line of sight gives a difference of mean κ between two regions
 * of any shape. By Gauss's theorem ∬ξ d²x d²y = −∮∮Φ dx·dy, where ∇²Φ = ξ, so only the outlines are
 * needed: Φ(r) = ∫C(ℓ)(1 − J₀(ℓr)) dln ℓ/2π.
 */
public final class CosmicNoise {
  /** Multipoles from 1 and radii from the least share one step, so that ℓr has few values. */
  private static final double LOG_STEP = 0.02;

  private static final int MULTIPOLES = 750;
  private static final double LEAST_RADIANS = 1e-7;
  private static final int STEPS_A_RADIUS = 5;
  private static final int RADII = 160;

  /** J₀ is faded out about this argument, before the steps lose track of its waves. */
  private static final double FADE = 40;

  private static final int PIECES = 160;

  private final double radians;
  private final double[] logPotential = new double[RADII];

  /** For the power C(ℓ), and regions whose unit is so many radians. */
  public CosmicNoise(DoubleUnaryOperator power, double radians) {
    this.radians = radians;
    double[] spectrum =
        IntStream.range(0, MULTIPOLES)
            .mapToDouble(k -> power.applyAsDouble(Math.exp(k * LOG_STEP)))
            .toArray();
    double[] kernel = new double[MULTIPOLES + STEPS_A_RADIUS * RADII];
    Arrays.setAll(kernel, k -> oneLessBessel(LEAST_RADIANS * Math.exp(k * LOG_STEP)));
    for (int r = 0; r < RADII; r++) {
      double sum = 0;
      for (int k = 0; k < MULTIPOLES; k++) {
        sum += spectrum[k] * kernel[k + STEPS_A_RADIUS * r];
      }
      logPotential[r] = Math.log(sum * LOG_STEP / (2 * Math.PI * radians * radians));
    }
  }

  /** That of some sources, if their redshifts are known. */
  public static Optional<CosmicNoise> of(LensedSources sources) {
    LineOfSight structure = sources.lineOfSight();
    LensPlane plane = sources.plane();
    return structure == null || plane == null
        ? Optional.empty()
        : Optional.of(new CosmicNoise(structure::power, plane.radians()));
  }

  private static double oneLessBessel(double x) {
    if (x < 0.01) {
      return x * x / 4;
    }
    return x > 2 * FADE ? 1 : 1 - BesselJ.value(0, x) * Math.exp(-Math.pow(x / FADE, 4));
  }

  /** The rms of mean κ inside the inner curve, minus that inside the outer. */
  public double deltaKappa(Aperture aperture) {
    return between(aperture.inner(), aperture.outer());
  }

  /** The rms of mean κ inside the inner curve, minus that between the curves. */
  public double zeta(Aperture aperture) {
    return aperture.nested()
        ? deltaKappa(aperture) / (1 - aperture.inner().area() / aperture.outer().area())
        : between(aperture.inner(), aperture.outer().minus(aperture.inner()));
  }

  /** A short stretch of outline: its middle, and its vector over the region's signed area. */
  private record Stretch(double x, double y, double dx, double dy) {}

  private double between(Region one, Region other) {
    if (!Double.isFinite(logPotential[0])) {
      return 0;
    }
    List<Stretch> all = new ArrayList<>(stretches(one, 1));
    all.addAll(stretches(other, -1));
    double variance = 0;
    for (int i = 0; i < all.size(); i++) {
      Stretch a = all.get(i);
      for (Stretch b : all.subList(0, i)) {
        double squared = (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
        variance -= 2 * (a.dx * b.dx + a.dy * b.dy) * potential(Math.sqrt(squared));
      }
    }
    return Math.sqrt(Math.max(0, variance));
  }

  /** Long sides are cut, and the many short ones of a freehand outline are joined. */
  private static List<Stretch> stretches(Region region, int sign) {
    double step = Outlines.perimeter(region) / PIECES;
    double weight = sign / region.area();
    List<Stretch> stretches = new ArrayList<>();
    for (List<Point> ring : region.rings()) {
      List<Region.Edge> pieces = Outlines.pieces(new Region("", List.of(ring)), step);
      Point start = ring.get(0);
      for (int k = 0; k < pieces.size(); k++) {
        Point end = pieces.get(k).to();
        double dx = end.x() - start.x();
        double dy = end.y() - start.y();
        if (Math.hypot(dx, dy) > step / 2 || k == pieces.size() - 1) {
          stretches.add(
              new Stretch(start.x() + dx / 2, start.y() + dy / 2, weight * dx, weight * dy));
          start = end;
        }
      }
    }
    return stretches;
  }

  private double potential(double distance) {
    if (distance == 0) {
      return 0;
    }
    double at = Math.log(distance * radians / LEAST_RADIANS) / (LOG_STEP * STEPS_A_RADIUS);
    int r = Math.max(0, Math.min((int) at, RADII - 2));
    return Math.exp(logPotential[r] + (at - r) * (logPotential[r + 1] - logPotential[r]));
  }
}

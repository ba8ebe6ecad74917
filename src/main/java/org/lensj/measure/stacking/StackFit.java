package org.lensj.measure.stacking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.jspecify.annotations.Nullable;
import org.lensj.cosmos.Background;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.LensPlane;
import org.lensj.measure.profile.LensModel;
import org.lensj.measure.stacking.PairSums.Cell;
import org.lensj.numerics.Minimum;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * One NFW halo at every lens, fitted to a stacked profile with its covariance. The model is the
 * reduced shear, averaged over the pairs' own radii, lens redshifts and Σcrit.
 */
public final class StackFit {
  /** The step of the scan that finds the right minimum, in the logarithm. */
  private static final double SCAN = 1;

  private static final double DIFFERENCE = 1e-4;

  /** A jackknife's inverse needs so many more patches than rings. */
  private static final int SPARE_PATCHES = 5;

  /** A fitted number, with its error from the curvature of χ². */
  public record Estimated(String name, double value, double error) {}

  /**
   * The best halo.
   *
   * @param redshift the pairs' mean lens redshift, or NaN for a fit in angles
   * @param model its signal in each ring
   */
  public record Solution(
      List<Estimated> values, double chiSquare, int freedom, double redshift, double[] model) {}

  private final List<List<Cell>> slices;
  private final List<LensModel> models;
  private final List<LensModel.Parameter> parameters;
  private final double[] data;
  private final int[] fitted;
  private final RealMatrix whitening;

  private StackFit(
      List<List<Cell>> slices,
      List<LensModel> models,
      double[] data,
      int[] fitted,
      RealMatrix whitening) {
    this.slices = slices;
    this.models = models;
    this.data = data;
    this.fitted = fitted;
    this.whitening = whitening;
    parameters = models.get(0).parameters();
  }

  /**
   * Fits the rings within a radius, and tells the result and each reason to distrust it.
   *
   * @param furthest in Mpc; a fit in angles takes every ring
   * @return nothing, with a warning, if the profile cannot be fitted
   */
  public static Optional<Solution> of(
      PairSums sums,
      StackedProfile profile,
      double furthest,
      @Nullable Double concentration,
      Monitor monitor) {
    StackPlan plan = sums.plan();
    List<List<Cell>> slices = sums.cells();
    List<LensModel> models = slices.stream().map(s -> model(plan, s, concentration)).toList();
    double[] data = profile.column(StackedProfile.Ring::tangential);
    int[] measured =
        IntStream.range(0, data.length)
            .filter(r -> Double.isFinite(data[r]) && profile.rings().get(r).error() > 0)
            .toArray();
    int[] fitted =
        Arrays.stream(measured)
            .filter(r -> !plan.density() || meanRadius(slices, r) <= furthest)
            .toArray();
    if (fitted.length < measured.length) {
      monitor.info(
          "The fit leaves out the %s rings beyond %s Mpc, where neighbouring haloes add to the signal (change with --fitto)."
              .formatted(measured.length - fitted.length, Text.number(furthest)));
    }
    if (fitted.length < models.get(0).parameters().size()) {
      monitor.warn("No halo was fitted: too few rings hold data.");
      return Optional.empty();
    }
    RealMatrix covariance =
        MatrixUtils.createRealMatrix(profile.covariance()).getSubMatrix(fitted, fitted);
    RealMatrix whitening = whitening(covariance, profile.patches());
    if (whitening == null) {
      monitor.warn(
          "No halo was fitted: the covariance of %s rings cannot be inverted with %s patches. Raise --patches, lower --bins, or give --patches 0 for shape noise."
              .formatted(fitted.length, profile.patches()));
      return Optional.empty();
    }
    StackFit fit = new StackFit(slices, models, data, fitted, whitening);
    Solution best = fit.solve(profile.patches(), plan.density());
    fit.report(best, monitor);
    return Optional.of(best);
  }

  /** For ΔΣ, a plane with Σcrit = 1 M☉/pc² and units of 1 Mpc makes κ into Σ. */
  private static LensModel model(StackPlan plan, List<Cell> slice, @Nullable Double concentration) {
    Background background = plan.background();
    double z = meanRedshift(slice);
    LensPlane plane =
        background == null || !plan.density()
            ? null
            : new LensPlane(
                background.cosmology(), z, 1, 1 / background.cosmology().angularDistance(z));
    LogRings rings = plan.rings();
    return LensModel.nfw(plane, concentration, rings.edge(0), rings.edge(rings.count()));
  }

  private static double meanRedshift(List<Cell> cells) {
    return cells.stream().mapToDouble(c -> c.weight() * c.redshift()).sum()
        / cells.stream().mapToDouble(Cell::weight).sum();
  }

  private static double meanRadius(List<List<Cell>> slices, int ring) {
    List<Cell> cells = slices.stream().flatMap(List::stream).filter(c -> c.ring() == ring).toList();
    return cells.stream().mapToDouble(c -> c.weight() * c.radius()).sum()
        / cells.stream().mapToDouble(Cell::weight).sum();
  }

  /**
   * The matrix W for which χ² = |W·residuals|², or null if there is none. An estimated covariance's
   * inverse is too large, by the factor of Hartlap, Simon & Schneider (2007).
   */
  private static @Nullable RealMatrix whitening(RealMatrix covariance, int patches) {
    int rings = covariance.getRowDimension();
    if (patches > 0 && patches < rings + SPARE_PATCHES) {
      return null;
    }
    double hartlap = patches == 0 ? 1 : (patches - rings - 2.0) / (patches - 1);
    double[] scale =
        IntStream.range(0, rings)
            .mapToDouble(r -> 1 / Math.sqrt(covariance.getEntry(r, r)))
            .toArray();
    RealMatrix scaling = MatrixUtils.createRealDiagonalMatrix(scale);
    try {
      RealMatrix lower =
          new CholeskyDecomposition(scaling.multiply(covariance).multiply(scaling), 1e-6, 1e-12)
              .getL();
      return MatrixUtils.inverse(lower).multiply(scaling).scalarMultiply(Math.sqrt(hartlap));
    } catch (NonPositiveDefiniteMatrixException | SingularMatrixException e) {
      return null;
    }
  }

  /** The covariance's noise also scatters the fit: the factor of Percival et al. (2014). */
  private double inflation(int patches) {
    if (patches == 0) {
      return 1;
    }
    double spare = patches - fitted.length;
    double a = 2 / ((spare - 1) * (spare - 4));
    double b = (spare - 2) * a / 2;
    int free = parameters.size();
    return (1 + b * (fitted.length - free)) / (1 + a + b * (free + 1));
  }

  private Solution solve(int patches, boolean physical) {
    double[] logs = new double[parameters.size()];
    double chiSquare = least(logs, logs.length - 1);
    RealMatrix slopes = MatrixUtils.createRealMatrix(fitted.length, logs.length);
    for (int k = 0; k < logs.length; k++) {
      double[] moved = logs.clone();
      moved[k] += DIFFERENCE;
      slopes.setColumnVector(k, residuals(moved).subtract(residuals(logs)).mapDivide(DIFFERENCE));
    }
    var curvature = new LUDecomposition(slopes.transpose().multiply(slopes), 0x1p-1000).getSolver();
    List<Estimated> values = new ArrayList<>();
    for (int k = 0; k < logs.length; k++) {
      double variance =
          curvature.isNonSingular() ? curvature.getInverse().getEntry(k, k) : Double.NaN;
      double value = Math.exp(logs[k]);
      values.add(
          new Estimated(
              parameters.get(k).name(), value, value * Math.sqrt(variance * inflation(patches))));
    }
    double redshift =
        physical ? meanRedshift(slices.stream().flatMap(List::stream).toList()) : Double.NaN;
    return new Solution(values, chiSquare, fitted.length - logs.length, redshift, signal(logs));
  }

  /** Minimises χ² over one parameter and those before it, and leaves their best logarithms. */
  private double least(double[] logs, int last) {
    if (last < 0) {
      RealVector residuals = residuals(logs);
      return residuals.dotProduct(residuals);
    }
    DoubleUnaryOperator chiSquare =
        log -> {
          logs[last] = log;
          return least(logs, last - 1);
        };
    double from = Math.log(parameters.get(last).least());
    double to = Math.log(parameters.get(last).greatest());
    Minimum rough = new Minimum(from, Double.POSITIVE_INFINITY);
    for (double log = from + SCAN / 2; log < to; log += SCAN) {
      double value = chiSquare.applyAsDouble(log);
      rough = value < rough.value() ? new Minimum(log, value) : rough;
    }
    double lower = Math.max(from, rough.point() - SCAN);
    double upper = Math.min(to, rough.point() + SCAN);
    return chiSquare.applyAsDouble(Minimum.of(chiSquare, lower, upper).point());
  }

  private RealVector residuals(double[] logs) {
    double[] model = signal(logs);
    return MatrixUtils.createRealVector(
        whitening.operate(Arrays.stream(fitted).mapToDouble(r -> model[r] - data[r]).toArray()));
  }

  private double[] signal(double[] logs) {
    double[] values = Arrays.stream(logs).map(Math::exp).toArray();
    double[] sum = new double[data.length];
    double[] weight = new double[data.length];
    for (int s = 0; s < slices.size(); s++) {
      Lens halo = models.get(s).lens().apply(values);
      for (Cell cell : slices.get(s)) {
        Lens.Sample sample = halo.at(cell.radius(), 0);
        double k = cell.efficiency();
        double g = -sample.g1() * k / (1 - sample.kappa() * k);
        // Inside the critical curve the mean shape is 1/g.
        sum[cell.ring()] += cell.weight() * (Math.abs(g) > 1 ? 1 / g : g) / k;
        weight[cell.ring()] += cell.weight();
      }
    }
    Arrays.setAll(sum, r -> sum[r] / weight[r]);
    return sum;
  }

  private void report(Solution best, Monitor monitor) {
    String quality =
        "chi2 " + Text.number(best.chiSquare) + " for " + best.freedom + " degrees of freedom";
    List<String> values = new ArrayList<>();
    List<String> loose = new ArrayList<>();
    for (int k = 0; k < parameters.size(); k++) {
      Estimated v = best.values.get(k);
      values.add(v.name + " = " + Text.number(v.value) + " +- " + Text.number(v.error, 2));
      if (!(v.value > v.error)
          || v.value < 1.01 * parameters.get(k).least()
          || v.value > 0.99 * parameters.get(k).greatest()) {
        loose.add(v.name);
      }
    }
    monitor.info("NFW fit: " + String.join(", ", values) + "; " + quality + ".");
    if (!loose.isEmpty()) {
      monitor.warn(
          "The stack does not fix %s, so the fit's errors are only a rough guide.%s"
              .formatted(
                  String.join(" or ", loose),
                  loose.contains("c200") ? " Hold that with --concentration." : ""));
    }
    if (StackedProfile.unlikely(best.chiSquare, best.freedom)) {
      monitor.warn(
          "One NFW halo fits badly (%s). Lenses off their haloes' centres lower the inner rings: raise --from."
              .formatted(quality));
    }
  }
}

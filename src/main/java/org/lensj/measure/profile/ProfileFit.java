package org.lensj.measure.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.LensPlane;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/** The least-squares fit of a lens model to a profile's tangential shear. */
public final class ProfileFit {
  /** A result that taking g for γ shifts by more than this share of itself is warned of. */
  public static final double NOTABLE_SHIFT = 0.05;

  /** The search starts from the best of about this many models, spread between the limits. */
  private static final int STARTS = 441;

  private static final double DIFFERENCE = 1e-6;
  private static final double NEAR_LIMIT = 1e-3;
  private static final double DETECTED = 2.5;

  /**
   * A fitted parameter.
   *
   * @param error from the curvature of χ², with the other parameter free
   * @param atLimit whether the data pushed it to the end of its range
   */
  public record Value(String name, double value, double error, boolean atLimit) {
    /** An Einstein radius as the isothermal sphere's velocity dispersion, σ ∝ √θE. */
    public Value asDispersion(LensPlane plane) {
      double dispersion = plane.dispersion(value);
      return new Value("sigma_v", dispersion, dispersion * error / (2 * value), atLimit);
    }
  }

  /**
   * The best model.
   *
   * @param lens centred on the origin
   * @param focusing as it was fitted
   */
  public record Best(
      List<Value> values, double chiSquare, int freedom, Lens lens, double focusing) {
    /** The mean tangential shape at a radius. */
    public double shear(double radius) {
      return tangential(lens, radius, focusing);
    }

    /** Tells the values, and each reason to distrust them. */
    public void report(Monitor monitor) {
      String quality = "chi2 " + Text.number(chiSquare) + " for " + freedom + " degrees of freedom";
      monitor.info(
          values.stream()
              .map(v -> v.name + " = " + Text.number(v.value) + " +- " + Text.number(v.error, 2))
              .collect(Collectors.joining(", ", "Fit: ", "; " + quality + ".")));
      for (Value v : values) {
        if (v.atLimit) {
          monitor.warn(
              "The fit ran to the limit of " + v.name + ", so its values and errors mean little.");
        } else if (!(v.value > v.error)) {
          monitor.warn(
              "The data do not put " + v.name + " above zero, so its error is only a rough guide.");
        }
      }
      if (RadialProfile.unlikely(chiSquare, freedom)) {
        monitor.warn(
            "The model fits badly (%s). Check --center, raise --from, or try the other model."
                .formatted(quality));
      }
    }
  }

  private final RadialProfile profile;
  private final LensModel model;
  private final double focusing;

  /**
   * A fit to γ/(1 − focusing·κ): focusing is 0 for plain shear, 1 for the reduced shear of one
   * source plane, and a little more for a range of them.
   */
  public ProfileFit(RadialProfile profile, LensModel model, double focusing) {
    this.profile = profile;
    this.model = model;
    this.focusing = focusing;
  }

  public Best solve() {
    int free = model.parameters().size();
    int bins = profile.bins().size();
    if (bins < free) {
      throw new BadInputException(
          "The model has %s parameters, but only %s bin holds data. Widen --from and --to, or raise --bins."
              .formatted(free, bins));
    }
    LeastSquaresOptimizer.Optimum optimum = optimum(bins);
    double[] places = optimum.getPoint().toArray();
    List<Value> values = new ArrayList<>();
    for (int k = 0; k < free; k++) {
      LensModel.Parameter parameter = model.parameters().get(k);
      values.add(
          new Value(
              parameter.name(),
              parameter.at(places[k]),
              parameter.slope(places[k]) * error(optimum, k),
              Math.min(places[k], 1 - places[k]) < NEAR_LIMIT));
    }
    double chiSquare = Arrays.stream(residuals(places)).map(r -> r * r).sum();
    return new Best(values, chiSquare, bins - free, lens(places), focusing);
  }

  /**
   * Each value of a fit to plain shear that this fit to reduced shear would shift notably, as "m200
   * = 1.2E+15, not 7.7E+14". There are none where no lens is seen.
   */
  public List<String> shifts(Best plain) {
    List<Value> reduced;
    try {
      reduced = solve().values();
    } catch (BadInputException e) {
      return List.of();
    }
    List<String> shifts = new ArrayList<>();
    boolean detected = profile.significance() > DETECTED;
    for (int k = 0; detected && k < reduced.size(); k++) {
      Value right = reduced.get(k);
      double wrong = plain.values().get(k).value();
      if (Math.abs(wrong / right.value() - 1) > NOTABLE_SHIFT) {
        shifts.add(
            "%s = %s, not %s"
                .formatted(right.name(), Text.number(right.value()), Text.number(wrong)));
      }
    }
    return shifts;
  }

  private LeastSquaresOptimizer.Optimum optimum(int bins) {
    try {
      return new LevenbergMarquardtOptimizer()
          .optimize(
              new LeastSquaresBuilder()
                  .start(start())
                  .model(this::residuals, this::jacobian)
                  .target(new double[bins])
                  .parameterValidator(ProfileFit::withinLimits)
                  .maxEvaluations(5000)
                  .maxIterations(1000)
                  .build());
    } catch (MathIllegalStateException e) {
      throw new BadInputException(
          "The fit did not converge: the shear does not constrain this model. Check --center, or try --model sis.",
          e);
    }
  }

  private static RealVector withinLimits(RealVector places) {
    return places.map(place -> Math.max(0, Math.min(1, place)));
  }

  private static double error(LeastSquaresOptimizer.Optimum optimum, int parameter) {
    try {
      return optimum.getSigma(0).getEntry(parameter);
    } catch (SingularMatrixException e) {
      return Double.NaN;
    }
  }

  /** χ² has false minima with reduced shear, so the whole range is scanned roughly first. */
  private double[] start() {
    int free = model.parameters().size();
    int side = (int) Math.round(Math.pow(STARTS, 1.0 / free));
    double[] best = new double[free];
    double lowest = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < STARTS; trial++) {
      double[] places = new double[free];
      for (int k = 0, rest = trial; k < free; k++, rest /= side) {
        places[k] = (rest % side + 0.5) / side;
      }
      DoubleUnaryOperator shear = shear(places);
      double chiSquare = 0;
      for (RadialProfile.Bin bin : profile.bins()) {
        chiSquare +=
            Math.pow((shear.applyAsDouble(bin.radius()) - bin.tangential()) / bin.error(), 2);
      }
      if (chiSquare < lowest) {
        lowest = chiSquare;
        best = places;
      }
    }
    return best;
  }

  private double[] residuals(double[] places) {
    DoubleUnaryOperator shear = shear(places);
    return profile.column(bin -> (bin.mean(shear) - bin.tangential()) / bin.error());
  }

  private double[][] jacobian(double[] places) {
    RealMatrix jacobian = MatrixUtils.createRealMatrix(profile.bins().size(), places.length);
    RealVector here = MatrixUtils.createRealVector(residuals(places));
    for (int k = 0; k < places.length; k++) {
      double[] moved = places.clone();
      moved[k] += DIFFERENCE;
      jacobian.setColumnVector(
          k, MatrixUtils.createRealVector(residuals(moved)).subtract(here).mapDivide(DIFFERENCE));
    }
    return jacobian.getData();
  }

  private Lens lens(double[] places) {
    double[] values = new double[places.length];
    Arrays.setAll(values, k -> model.parameters().get(k).at(places[k]));
    return model.lens().apply(values);
  }

  private DoubleUnaryOperator shear(double[] places) {
    Lens lens = lens(places);
    return radius -> tangential(lens, radius, focusing);
  }

  /** The mean tangential shape round a lens at the origin. */
  public static double tangential(Lens lens, double radius, double focusing) {
    Lens.Sample sample = lens.at(radius, 0);
    double g = -sample.g1() / (1 - focusing * sample.kappa());
    // Inside the critical curve the mean shape is 1/g.
    return focusing > 0 && Math.abs(g) > 1 ? 1 / g : g;
  }
}

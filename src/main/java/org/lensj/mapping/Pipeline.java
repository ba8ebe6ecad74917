package org.lensj.mapping;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Observation;
import org.lensj.data.ShearField;
import org.lensj.mapping.model.DenseShear;
import org.lensj.mapping.model.FourierModel;
import org.lensj.mapping.model.GapFilling;
import org.lensj.mapping.model.Smoothing;
import org.lensj.numerics.Vectors;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;

/**
 * An estimator fitted to some data, with all that the methods share: smoothing, the zero point, the
 * footprint and reduced shear. The B mode and the noise draws take the same road as the signal.
 */
public final class Pipeline {
  /**
   * Under reduced shear an error in κ feeds back through 1 − κ; two rounds hold nearly all of that.
   */
  private static final int FEEDBACK_ROUNDS = 2;

  private final Observation data;
  private final MapSettings settings;
  private final Monitor monitor;
  private final Inversion inversion;
  private final Smoothing smoothing;
  private final double[] footprint;

  /** The κ that turns reduced shear into shear; null if the data are shear. */
  private final double @Nullable [] lens;

  private final Estimate estimate;

  /** Makes the map. */
  public Pipeline(Estimator estimator, Observation data, MapSettings settings, Monitor monitor) {
    if (!(data.field().meanWeight() > 0)) {
      throw new BadInputException("The shear field holds no data: every weight is zero.");
    }
    this.data = data;
    this.settings = settings;
    this.monitor = monitor;
    inversion = estimator.prepare(data, settings.smoothing(), monitor);
    smoothing = new Smoothing(data.field(), settings.smoothing());
    footprint = Vectors.indicator(data.field().footprint());
    lens =
        settings.reduced()
            ? ReducedShear.solve(
                asRead(data),
                shear -> finish(inversion.kappa(shear), settings.baseline()),
                settings.baseline(),
                monitor)
            : null;
    Observation shear = toShear(data);
    estimate = finish(inversion.explain(shear));
    if (settings.reduced()) {
      // A method that needs no smoothing has a model, whose shear is free of the noise.
      ReducedShear.checkCritical(
          estimate.kappa(),
          Objects.requireNonNullElse(estimate.model(), shear.field()),
          smoothing,
          monitor);
    }
  }

  public Observation data() {
    return data;
  }

  public MapSettings settings() {
    return settings;
  }

  /** The finished map and its parts, NaN outside the footprint. */
  public Estimate estimate() {
    return estimate;
  }

  /** The map of the data with every shape turned by 45°. */
  public double[] bMode() {
    return map(toShear(data).turned());
  }

  /** The noise of this survey, in the form that the method reads. */
  BlankSkies blankSkies(long seed) {
    return new BlankSkies(data, seed, inversion.sumsGalaxies());
  }

  /**
   * The B mode of what the best-fitting lens leaves, free of the signal that edges and holes leak
   * into it.
   *
   * @param ofNoise gives it for a draw of pure noise
   */
  record Residual(double[] ofData, Function<Observation, double[]> ofNoise) {}

  Residual residualBMode() {
    FourierModel model =
        GapFilling.plateauModel(toShear(data).field(), settings.smoothing(), monitor);
    FourierModel quickModel = model.forNoise(settings.smoothing());
    Inversion quick = inversion.forNoise(settings.smoothing());
    return new Residual(
        residualBMode(data, model, inversion), noise -> residualBMode(noise, quickModel, quick));
  }

  private double[] residualBMode(Observation given, FourierModel model, Inversion method) {
    Observation shear = toShear(given);
    DenseShear fit = model.shear(shear.field());
    return finish(method.kappa(plus(shear, p -> -1, fit.g1(), fit.g2()).turned()), 0);
  }

  /** The method's own formula for the error, which holds only for an unsmoothed map of shear. */
  public Optional<double[]> analyticError() {
    return settings.smoothing() > 0 || settings.reduced()
        ? Optional.empty()
        : inversion.analyticError().map(smoothing::apply);
  }

  /** How many errors {@link #errors} makes of one draw. */
  public int errorsPerDraw() {
    return inversion instanceof PairedInversion && lens == null ? 2 : 1;
  }

  /** Gives the errors in the map that a draw of pure noise causes. */
  public Function<Observation, List<double[]>> errors() {
    Inversion quick = inversion.forNoise(settings.smoothing());
    if (lens == null && quick instanceof PairedInversion paired) {
      return noise -> {
        Modes modes = paired.modes(noise);
        return List.of(finish(modes.e(), 0), finish(modes.b(), 0));
      };
    }
    ShearField model = estimate.model();
    return noise ->
        List.of(model == null ? linearError(quick, noise) : errorAbout(model, quick, noise));
  }

  private double[] linearError(Inversion method, Observation noise) {
    Observation shear = toShear(noise);
    double[] error = finish(method.kappa(shear), 0);
    // δγ = (1 − κ) δg − g δκ.
    for (int round = 0; lens != null && round < FEEDBACK_ROUNDS; round++) {
      double[] before = error;
      error =
          finish(
              method.kappa(plus(shear, p -> -before[p], data.field().g1(), data.field().g2())), 0);
    }
    return error;
  }

  private double[] errorAbout(ShearField model, Inversion method, Observation noise) {
    double[] again = method.kappa(plus(toShear(noise), p -> 1, model.g1(), model.g2()));
    // Seeded by the draw itself, so that it too depends on the user's seed alone.
    inversion
        .unresolved(Arrays.hashCode(noise.field().g1()))
        .ifPresent(missed -> Vectors.add(again, -1, missed));
    return Vectors.add(finish(again, settings.baseline()), -1, estimate.kappa());
  }

  /** The finished map of other shear on the same survey, about a baseline of zero. */
  double[] map(Observation shear) {
    return finish(inversion.kappa(shear), 0);
  }

  private Observation toShear(Observation given) {
    return lens == null ? asRead(given) : ReducedShear.toShear(asRead(given), lens);
  }

  /** Without galaxies that the method never reads, which every change would have to bin again. */
  private Observation asRead(Observation given) {
    return inversion.sumsGalaxies() ? given : Observation.of(given.field());
  }

  private static Observation plus(
      Observation base, IntToDoubleFunction factor, double[] g1, double[] g2) {
    return base.changed(
        (shear, cell, weight) -> {
          shear[0] += factor.applyAsDouble(cell) * g1[cell];
          shear[1] += factor.applyAsDouble(cell) * g2[cell];
        });
  }

  private Estimate finish(Estimate raw) {
    double[] kappa = finish(raw.kappa(), settings.baseline());
    Map<String, double[]> parts = new LinkedHashMap<>();
    double[] rest = kappa.clone();
    raw.parts()
        .forEach(
            (name, part) -> {
              boolean last = parts.size() == raw.parts().size() - 1;
              double[] smoothed = last ? rest : smoothing.apply(part);
              parts.put(name, smoothed);
              if (!last) {
                Vectors.add(rest, -1, smoothed);
              }
            });
    return new Estimate(kappa, parts, raw.tables(), raw.model());
  }

  private double[] finish(double[] raw, double baseline) {
    double[] smoothed = smoothing.apply(raw);
    // A region's mean is taken before smoothing, which would mix in what lies beside it.
    double zero =
        inversion
            .reference()
            .map(weights -> Vectors.weightedMean(raw, weights))
            .orElseGet(() -> Vectors.weightedMean(smoothed, footprint));
    return Vectors.shift(smoothed, baseline - zero);
  }
}

package org.lensj.task.map;

import java.util.List;
import java.util.OptionalDouble;
import org.lensj.data.Grid;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.direct.FourierInverseGradient;
import org.lensj.mapping.direct.KaiserSquires;
import org.lensj.mapping.direct.SeitzSchneider;
import org.lensj.mapping.halo.HaloAndField;
import org.lensj.mapping.inverse.MaximumLikelihood;
import org.lensj.mapping.inverse.MaximumProbability;
import org.lensj.mapping.kernel.FiniteFieldKernel;
import org.lensj.mapping.kernel.GalaxySum;
import org.lensj.mapping.model.FittedPrior;
import org.lensj.mapping.model.ManualPrior;
import org.lensj.mapping.model.PlateauPrior;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Task;

/** Every method that users can choose, each after its own options. */
public final class Methods {
  private enum PriorKind {
    PLATEAU,
    FITTED,
    MANUAL
  }

  private static final Option<PriorKind> PRIOR =
      Option.choice(
          "prior",
          "Prior",
          "plateau barely biases the map; fitted is a Wiener filter, with less noise but lower peaks; manual takes the power, slope and kmax given.",
          PriorKind.PLATEAU);
  private static final Option<Double> POWER =
      Option.number(
              "power",
              "Manual prior: power",
              "The manual prior's power at one cycle across the field, in units of the noise power.",
              1e-6,
              1e9)
          .orElse("50")
          .onlyWhen(Methods::manualPrior);
  private static final Option<Double> SLOPE =
      Option.number(
              "slope",
              "Manual prior: slope",
              "The manual prior's exponent n in P = power * k^n.",
              -8,
              2)
          .orElse("0")
          .onlyWhen(Methods::manualPrior);
  private static final Option<Double> KMAX =
      Option.number(
              "kmax",
              "Manual prior: highest k (cycles)",
              "The manual prior's highest wavenumber, in cycles across the field's longer side. Default: no limit.",
              1,
              Double.POSITIVE_INFINITY)
          .onlyWhen(Methods::manualPrior);

  public static final Method MAXIMUM_PROBABILITY =
      new Method(
          "mp",
          "Maximum probability: fits Fourier modes under the true weights and mask. The best choice for most data.",
          List.of(PRIOR, POWER, SLOPE, KMAX),
          Methods::maximumProbability);

  private static final Option<Double> ALPHA =
      Option.number(
          "alpha",
          "Regularisation (alpha)",
          "How much roughness costs: 0.001 barely smooths, 1 smooths heavily. Default: as much as the smoothing hides, and at least 0.001.",
          1e-6,
          1000);

  public static final Method MAXIMUM_LIKELIHOOD =
      new Method(
          "ml",
          "Maximum likelihood: fits kappa on the grid to the shear's gradients, with a penalty on roughness.",
          List.of(ALPHA),
          (arguments, grid, host) -> new MaximumLikelihood(arguments.find(ALPHA).orElse(null)));

  private static final Option<Double> PADDING =
      Option.number(
              "padding",
              "Padding factor",
              "The transform's side over the field's; 1 is periodic.",
              1,
              8)
          .orElse("2")
          .shownAs("FACTOR");

  public static final Method KAISER_SQUIRES =
      new Method(
          "ks93",
          "Kaiser & Squires 1993: one FFT. Quick and familiar, but biased near edges and holes.",
          List.of(PADDING),
          (arguments, grid, host) -> new KaiserSquires(arguments.get(PADDING)));

  public static final Method KERNEL =
      new Method(
          "kernel",
          "Finite-field kernel: kappa at each point minus its mean over a reference region of your choice.",
          ReferenceOptions.ALL,
          (arguments, grid, host) ->
              new FiniteFieldKernel(ReferenceOptions.reference(arguments, grid, host)));
  public static final Method SEITZ_SCHNEIDER =
      new Method(
          "ss",
          "Seitz-Schneider: the kappa whose gradient best matches that which the shear implies.",
          List.of(),
          (arguments, grid, host) -> new SeitzSchneider());
  public static final Method FOURIER =
      new Method(
          "fourier",
          "Fourier inverse gradient: integrates the gradient of kappa exactly, by FFT.",
          List.of(),
          (arguments, grid, host) -> new FourierInverseGradient());

  private static final Option<Double> THRESHOLD =
      Option.number(
              "threshold",
              "Halo threshold (S/N)",
              "The S/N at which a halo enters the fit. Lower is sharper and noisier.",
              2,
              100)
          .orElse(Double.toString(HaloAndField.DEFAULT.threshold()))
          .shownAs("SNR");

  private static final Option<Double> MIN_SNR =
      Option.positive(
              "minsnr",
              "List haloes above S/N",
              "The S/N at which a halo is listed and shown in HALOES; kappa does not depend on it."
                  + " By default, one that noise reaches in about one field of twenty.")
          .shownAs("SNR");

  public static final Method HALO =
      new Method(
          "halo",
          "Haloes plus a Gaussian field: the sharpest map, with a table of haloes. Not linear.",
          List.of(THRESHOLD, MIN_SNR),
          (arguments, grid, host) ->
              new HaloAndField(
                  arguments.get(THRESHOLD),
                  arguments
                      .find(MIN_SNR)
                      .map(OptionalDouble::of)
                      .orElseGet(OptionalDouble::empty)));

  static final Option<Boolean> UNBINNED =
      Option.flag(
          "unbinned",
          "Sum over galaxies",
          "With ks93 or kernel, sum over the galaxies themselves and not over binned cells.");

  private static final Option<Method> SUM_KERNEL =
      Option.choice(
              "method",
              "Kernel",
              "KS93's kernel, or a finite-field one.",
              List.of(KAISER_SQUIRES, KERNEL),
              Method::key)
          .orElse("kernel");
  private static final Option<GalaxySum.Weighting> WEIGHTING =
      Option.choice(
          "weighting",
          "Weighting",
          "density divides by the local density of galaxies; uniform has a little less noise, but is biased where the depth varies.",
          GalaxySum.Weighting.DENSITY);
  private static final Option<Double> SOFTENING =
      Option.number(
              "softening",
              "Softening",
              "The kernel's core, as a fraction of the distance to the boundary (for ks93, of half the field). Default: about a pixel.",
              1e-4,
              0.5)
          .shownAs("EPSILON");

  /** Those that no binned method has. */
  static final List<Option<?>> SUM_OPTIONS = List.of(WEIGHTING, SOFTENING);

  /** Chosen on the command line by {@code --unbinned}. */
  public static final Method GALAXY_SUM =
      new Method(
          "unbinned",
          "Galaxy sum: applies a kernel to each galaxy of a catalogue, with no binning.",
          Task.join(
              List.of(SUM_KERNEL),
              ReferenceOptions.onlyWhen(arguments -> arguments.get(SUM_KERNEL).equals(KERNEL)),
              SUM_OPTIONS),
          Methods::galaxySum);

  /** The choices of {@code --method}. */
  static final List<Method> BINNED =
      List.of(
          MAXIMUM_PROBABILITY,
          MAXIMUM_LIKELIHOOD,
          KAISER_SQUIRES,
          KERNEL,
          SEITZ_SCHNEIDER,
          FOURIER,
          HALO);

  private Methods() {}

  private static boolean manualPrior(Arguments arguments) {
    return arguments.get(PRIOR) == PriorKind.MANUAL;
  }

  private static Estimator maximumProbability(Arguments arguments, Grid grid, Host host) {
    PriorKind kind = arguments.get(PRIOR);
    arguments.refuseUnless(kind == PriorKind.MANUAL, List.of(POWER, SLOPE, KMAX), "--prior manual");
    return new MaximumProbability(
        switch (kind) {
          case PLATEAU -> new PlateauPrior();
          case FITTED -> new FittedPrior();
          case MANUAL ->
              new ManualPrior(
                  arguments.get(POWER),
                  arguments.get(SLOPE),
                  arguments.find(KMAX).orElse(Double.POSITIVE_INFINITY));
        });
  }

  private static Estimator galaxySum(Arguments arguments, Grid grid, Host host) {
    boolean finiteField = arguments.get(SUM_KERNEL).equals(KERNEL);
    arguments.refuseUnless(finiteField, ReferenceOptions.ALL, "--method kernel");
    return new GalaxySum(
        finiteField ? ReferenceOptions.reference(arguments, grid, host) : null,
        arguments.get(WEIGHTING),
        arguments.find(SOFTENING).orElse(null));
  }
}

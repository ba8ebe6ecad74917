package org.lensj.task.map;

import java.util.List;
import org.lensj.data.Grid;
import org.lensj.mapping.Estimator;
import org.lensj.mapping.kernel.GalaxySum;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Task;

/** The options of a sum over galaxies, with the KS93 kernel or a finite-field one. */
final class GalaxySumMethod implements Method {
  static final Option<Boolean> UNBINNED =
      Option.flag(
          "unbinned",
          "Sum over galaxies",
          "With ks93 or kernel, sum over the galaxies themselves and not over binned cells.");

  private static final Option<Method> KERNEL =
      Option.choice(
              "method",
              "Kernel",
              "KS93's kernel, or a finite-field one.",
              List.of(Methods.KAISER_SQUIRES, Methods.KERNEL),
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
  static final List<Option<?>> OWN_OPTIONS = List.of(WEIGHTING, SOFTENING);

  @Override
  public String key() {
    return "unbinned";
  }

  @Override
  public String summary() {
    return "Galaxy sum: applies a kernel to each galaxy of a catalogue, with no binning.";
  }

  @Override
  public List<Option<?>> options() {
    return Task.join(List.of(KERNEL), Methods.KERNEL.options(), OWN_OPTIONS);
  }

  @Override
  public Estimator estimator(Arguments arguments, Grid grid, Host host) {
    boolean finiteField = arguments.get(KERNEL).equals(Methods.KERNEL);
    arguments.refuseUnless(finiteField, Methods.KERNEL.options(), "--method kernel");
    return new GalaxySum(
        finiteField ? KernelMethod.reference(arguments, grid, host) : null,
        arguments.get(WEIGHTING),
        arguments.find(SOFTENING).orElse(null));
  }
}

package org.lensj.measure.aperture;

import java.util.Optional;
import org.lensj.cosmos.Lens;
import org.lensj.measure.LensedSources;
import org.lensj.measure.Outlines;
import org.lensj.measure.Samples;
import org.lensj.measure.profile.LensModel;
import org.lensj.measure.profile.ProfileFit;
import org.lensj.measure.profile.RadialProfile;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;

/**
 * How far an aperture is too high because shapes measure g = γ/(1 − κ). It is judged on the NFW
 * halo that fits the reduced shear about the aperture's centre, and needs no redshifts.
 */
final class ReducedShearShift {
  /** The shift is about κ at the curves, and under this ζ it cannot reach 5%. */
  private static final double WEAK = 0.04;

  /** Below this S/N the halo would be fitted to noise, and the error dwarfs the shift. */
  private static final double DETECTED = 2.5;

  private static final int BINS = 12;
  private static final int STEPS = 64;

  private ReducedShearShift() {}

  /** The warning, where the shift is over {@link ProfileFit#NOTABLE_SHIFT}. */
  static Optional<Doubt> doubt(WeighedAperture weighed, LensedSources sources) {
    ApertureStatistics mass = weighed.mass();
    if (!(mass.zeta() > WEAK && mass.zeta() > DETECTED * mass.zetaError())) {
      return Optional.empty();
    }
    double shift = of(weighed.aperture(), sources);
    if (!(shift > ProfileFit.NOTABLE_SHIFT)) {
      return Optional.empty();
    }
    String remedy =
        sources.plane() == null
            ? "Add --zl, --zs and --total for a mass that allows for it, or widen the inner curve"
            : "Add --total for a mass that allows for it";
    return Optional.of(
        new Doubt(
            weighed.name(),
            Doubt.Kind.REDUCED_SHEAR,
            "galaxies' shapes measure the reduced shear g, and taking that for gamma makes zeta about %s%% too high here. %s"
                .formatted(Math.round(100 * shift), remedy)));
  }

  /** ∫g dln r over ∫γ dln r between the curves, less 1; NaN if no halo can be fitted. */
  static double of(Aperture aperture, LensedSources sources) {
    Samples samples = sources.samples();
    double inner = Outlines.radius(aperture.inner());
    double outer = inner * aperture.nullScale();
    double to = Math.max(outer, samples.grid().width() / 2);
    Lens halo;
    try {
      RadialProfile profile =
          RadialProfile.measure(samples, aperture.centre(), 0.8 * inner, to, BINS, Monitor.SILENT);
      // A halo far wider than the data is a sheet, which they cannot measure.
      LensModel family = LensModel.nfwInAngles(inner / 30, to / 2);
      halo = new ProfileFit(profile, family, sources.focusing()).solve().lens();
    } catch (BadInputException e) {
      return Double.NaN;
    }
    double shear = 0;
    double reduced = 0;
    for (int k = 0; k < STEPS; k++) {
      double radius = inner * Math.pow(outer / inner, (k + 0.5) / STEPS);
      shear += ProfileFit.tangential(halo, radius, 0);
      reduced += ProfileFit.tangential(halo, radius, sources.focusing());
    }
    return reduced / shear - 1;
  }
}

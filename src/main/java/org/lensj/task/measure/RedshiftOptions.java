package org.lensj.task.measure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lensj.cosmos.Cosmology;
import org.lensj.data.Grid;
import org.lensj.measure.LensedSources;
import org.lensj.measure.LensedSources.Deflector;
import org.lensj.measure.Samples;
import org.lensj.report.BadInputException;
import org.lensj.report.UsageException;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.input.Inputs;

/** The options that give the shear a physical scale. */
public final class RedshiftOptions {
  private static final Map<String, Double> ARCSECONDS =
      Map.of("arcsec", 1.0, Grid.ARCMIN, 60.0, "deg", 3600.0);

  private static final Option<Double> ZL =
      Option.number("zl", "Lens redshift", "With --zs or --sigmacrit, gives solar masses.")
          .requiring(z -> z > 0 && z <= 20, "above 0 and at most 20")
          .shownAs("Z");
  private static final Option<String> ZS =
      Option.text(
              "zs",
              "Source redshift (or its column)",
              "The sources' redshift, or the catalogue's column of them. A number is a redshift:"
                  + " write col6 for the sixth column.")
          .shownAs("Z|COLUMN");
  private static final Option<Double> SIGMA_CRIT =
      Option.positive(
          "sigmacrit",
          "Sigma_crit (Msun/pc^2)",
          "The critical surface density, in place of --zs. It needs --zl, for the distance.");
  private static final Option<Double> H0 =
      Option.number("h0", "H0 (km/s/Mpc)", "The Hubble constant.", 10, 200).orElse("70");
  private static final Option<Double> OMEGA_M =
      Option.number("omegam", "Omega_m", "The matter density of a flat universe.", 0.01, 1)
          .orElse("0.3");
  private static final Option<Double> UNIT =
      Option.positive(
              "unitarcsec",
              "One unit (arcsec)",
              "For masses from data with no sky coordinates: the angle of one unit, or pixel.")
          .shownAs("ARCSEC");

  public static final List<Option<?>> OPTIONS = List.of(ZL, ZS, SIGMA_CRIT, H0, OMEGA_M, UNIT);

  private RedshiftOptions() {}

  /** Reads the call's shear, with whatever redshifts it gives. */
  public static LensedSources read(Arguments arguments, Host host) {
    check(arguments);
    if (!arguments.changed(ZL)) {
      return new LensedSources(Samples.of(Inputs.shear(arguments, host)), null, 1);
    }
    Cosmology cosmology = new Cosmology(arguments.get(H0), arguments.get(OMEGA_M));
    Deflector lens = new Deflector(cosmology, arguments.get(ZL), unit -> angle(unit, arguments));
    Optional<String> column = arguments.find(ZS).filter(text -> redshift(text).isEmpty());
    if (column.isPresent()) {
      String named = column.get().replaceFirst("(?i)^\\s*col(\\d+)\\s*$", "$1");
      Samples all = Samples.of(Inputs.shear(arguments, host, named));
      return LensedSources.ofRedshifts(all, lens, column.get(), host.monitor());
    }
    Optional<String> zs = arguments.find(ZS).map(String::strip);
    double sigmaCrit =
        zs.isEmpty()
            ? arguments.get(SIGMA_CRIT)
            : lens.sigmaCrit(redshift(zs.get()).orElseThrow(), zs.get());
    Samples samples = Samples.of(Inputs.shear(arguments, host));
    return LensedSources.ofSigmaCrit(samples, lens, sigmaCrit, host.monitor());
  }

  private static void check(Arguments arguments) {
    boolean sources = arguments.changed(ZS) || arguments.changed(SIGMA_CRIT);
    if (arguments.changed(ZS) && arguments.changed(SIGMA_CRIT)) {
      throw new UsageException("Give --zs or --sigmacrit, not both.");
    }
    if (sources && !arguments.changed(ZL)) {
      throw new UsageException("A mass needs the distance to the lens. Add its redshift, --zl.");
    }
    if (!sources && arguments.changed(ZL)) {
      throw new UsageException("--zl needs the sources' redshift, --zs, or else --sigmacrit.");
    }
    arguments.refuseUnless(sources, List.of(H0, OMEGA_M, UNIT), "--zl");
  }

  private static Optional<Double> redshift(String text) {
    try {
      return Optional.of(Option.number(ZS.key(), "", "").parse(text));
    } catch (UsageException e) {
      return Optional.empty();
    }
  }

  private static double angle(String unit, Arguments arguments) {
    Double known = ARCSECONDS.get(unit);
    arguments.refuseUnless(known == null, List.of(UNIT), "data whose unit is not an angle");
    if (known == null && !arguments.changed(UNIT)) {
      throw new BadInputException(
          "A mass needs angles, but these data are measured in '%s'. Give the size of that in arcseconds with --unitarcsec."
              .formatted(unit));
    }
    return known == null ? arguments.get(UNIT) : known;
  }
}

package org.lensj.task.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lensj.cosmos.Cosmology;
import org.lensj.cosmos.LensPlane;
import org.lensj.data.Grid;
import org.lensj.measure.Samples;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.report.UsageException;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.input.Inputs;

/**
 * The shear to measure, and its physical scale if the user gave redshifts.
 *
 * @param focusing κ for the typical source, over κ for the common source plane
 */
record Sources(Samples samples, @Nullable LensPlane plane, double focusing) {
  private static final double ARCSECOND = Math.toRadians(1.0 / 3600);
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

  static final List<Option<?>> OPTIONS = List.of(ZL, ZS, SIGMA_CRIT, H0, OMEGA_M, UNIT);

  static Sources read(Arguments arguments, Host host) {
    check(arguments);
    if (!arguments.changed(ZL)) {
      return new Sources(Samples.of(Inputs.shear(arguments, host)), null, 1);
    }
    double zl = arguments.get(ZL);
    Cosmology cosmology = new Cosmology(arguments.get(H0), arguments.get(OMEGA_M));
    Optional<String> column = arguments.find(ZS).filter(text -> redshift(text).isEmpty());
    if (column.isPresent()) {
      return fromColumn(arguments, host, cosmology, column.get());
    }
    double sigmaCrit =
        arguments.find(SIGMA_CRIT).orElseGet(() -> sigmaCrit(cosmology, zl, arguments.get(ZS)));
    Samples samples = Samples.of(Inputs.shear(arguments, host));
    return new Sources(samples, plane(arguments, samples, cosmology, sigmaCrit, host.monitor()), 1);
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

  private static double sigmaCrit(Cosmology cosmology, double zl, String text) {
    double zs = redshift(text).orElseThrow();
    if (zs <= zl) {
      throw new BadInputException(
          "Sources at --zs "
              + text.strip()
              + " are not behind the lens at --zl "
              + Text.number(zl, 6)
              + ", so they are not lensed. --zs must be the greater.");
    }
    return cosmology.sigmaCrit(zl, cosmology.distanceRatio(zl).applyAsDouble(zs));
  }

  /** Every shape is scaled to the source plane whose 1/Σcrit is the weighted mean. */
  private static Sources fromColumn(
      Arguments arguments, Host host, Cosmology cosmology, String column) {
    String named = column.replaceFirst("(?i)^\\s*col(\\d+)\\s*$", "$1");
    Samples all = Samples.of(Inputs.shear(arguments, host, named));
    double[] redshift = all.points().redshift();
    if (redshift == null) {
      throw new BadInputException(
          "--zs '"
              + column
              + "' is no number, and only a catalogue has columns. Name the catalogue, or give one redshift.");
    }
    double zl = arguments.get(ZL);
    double[] ratio = Arrays.stream(redshift).parallel().map(cosmology.distanceRatio(zl)).toArray();
    double[] moments = new double[4];
    int behind = 0;
    for (int g = 0; g < ratio.length; g++) {
      if (ratio[g] > 0) {
        behind++;
        double term = all.points().weight()[g];
        for (int k = 0; k < moments.length; k++, term *= ratio[g]) {
          moments[k] += term;
        }
      }
    }
    if (behind == 0) {
      throw new BadInputException(
          "No redshift in the column '"
              + column
              + "' is above --zl "
              + Text.number(zl, 6)
              + ", so no galaxy is lensed.");
    }
    if (behind < ratio.length) {
      host.monitor()
          .info(
              "Dropped "
                  + (ratio.length - behind)
                  + " of "
                  + ratio.length
                  + " galaxies that lie at or in front of the lens, or have no redshift.");
    }
    double mean = moments[1] / moments[0];
    return new Sources(
        all.rescaled(Arrays.stream(ratio).map(r -> r / mean).toArray()),
        plane(arguments, all, cosmology, cosmology.sigmaCrit(zl, mean), host.monitor()),
        moments[3] / (moments[2] * mean));
  }

  private static LensPlane plane(
      Arguments arguments,
      Samples samples,
      Cosmology cosmology,
      double sigmaCrit,
      Monitor monitor) {
    String unit = samples.grid().unit();
    Double known = ARCSECONDS.get(unit);
    arguments.refuseUnless(known == null, List.of(UNIT), "data whose unit is not an angle");
    if (known == null && !arguments.changed(UNIT)) {
      throw new BadInputException(
          "A mass needs angles, but these data are measured in '"
              + unit
              + "'. Give the size of that in arcseconds with --unitarcsec.");
    }
    double arcseconds = known == null ? arguments.get(UNIT) : known;
    LensPlane plane =
        new LensPlane(cosmology, arguments.get(ZL), sigmaCrit, arcseconds * ARCSECOND);
    monitor.info(
        "Sigma_crit is "
            + Text.number(sigmaCrit, 5)
            + " Msun/pc^2, and 1 "
            + unit
            + " is "
            + Text.number(1000 * plane.megaparsecs(), 4)
            + " kpc at the lens.");
    return plane;
  }
}

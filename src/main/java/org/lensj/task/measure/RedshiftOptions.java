package org.lensj.task.measure;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.lensj.cosmos.Background;
import org.lensj.cosmos.Cosmology;
import org.lensj.cosmos.SourceDistribution;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.measure.CoaddedImage;
import org.lensj.measure.LensedSources;
import org.lensj.measure.LensedSources.Deflector;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.report.UsageException;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.input.Inputs;

/** The options that give the shear a physical scale. */
public final class RedshiftOptions {
  private static final String MEGAPARSEC = "Mpc";
  private static final double MANY_DROPPED = 0.02;
  private static final Map<String, Double> ARCSECONDS =
      Map.of("arcsec", 1.0, Grid.ARCMIN, 60.0, "deg", 3600.0);

  public static final Option<Double> ZL =
      Option.number("zl", "Lens redshift", "With the sources' redshifts, gives solar masses.")
          .requiring(z -> z > 0 && z <= 20, "above 0 and at most 20")
          .shownAs("Z");
  public static final Option<String> ZS =
      Option.text(
              "zs",
              "Source redshift (or its column)",
              "The sources' redshift, or the catalogue's column of them. A number is a redshift:"
                  + " write col6 for the sixth column.")
          .shownAs("Z|COLUMN");
  public static final Option<Double> SIGMA_CRIT =
      Option.positive(
          "sigmacrit",
          "Sigma_crit (Msun/pc^2)",
          "The critical surface density, in place of --zs. It needs --zl, for the distance.");
  public static final Option<Double> H0 =
      Option.number("h0", "H0 (km/s/Mpc)", "The Hubble constant.", 10, 200).orElse("70");
  public static final Option<Double> OMEGA_M =
      Option.number("omegam", "Omega_m", "The matter density of a flat universe.", 0.01, 1)
          .orElse("0.3");
  public static final Option<Double> UNIT =
      Option.positive(
              "unitarcsec",
              "One unit (arcsec)",
              "For masses from data with no sky coordinates: the angle of one unit, or pixel.")
          .shownAs("ARCSEC");

  public static final Option<Path> NZ =
      Option.inputFile(
          "nz",
          "Source n(z) file",
          "A table of z and n(z), the sources' weighted distribution, in place of --zs.");
  public static final Option<String> NZ_COLUMN =
      Option.text("nzcolumn", "Column of n(z)", "Which column of --nz to use, if it has several.")
          .shownAs("COLUMN")
          .onlyWhen(arguments -> arguments.changed(NZ));
  public static final Option<Double> ZGAP =
      Option.number(
              "zgap",
              "Gap behind the lens",
              "With a column of redshifts, drops the sources nearer than this behind the lens.",
              0,
              10)
          .shownAs("DZ")
          .orElse("0.1")
          .onlyWhen(arguments -> column(arguments).isPresent());
  public static final Option<Double> SIGMA8 =
      Option.number(
              "sigma8",
              "sigma_8",
              "The strength of unrelated structure along the line of sight, which adds to the"
                  + " errors. 0 leaves it out.",
              0,
              2)
          .orElse(Text.number(Background.USUAL_SIGMA8));

  /** For the commands that keep every source behind the lens unless they are told otherwise. */
  public static final List<Option<?>> OPTIONS =
      List.of(ZL, ZS, SIGMA_CRIT, H0, OMEGA_M, UNIT, NZ, NZ_COLUMN, ZGAP.orElse("0"), SIGMA8);

  /** For the commands that leave a gap behind the lens. */
  public static final List<Option<?>> OPTIONS_WITH_GAP =
      List.of(ZL, ZS, NZ, NZ_COLUMN, ZGAP, SIGMA_CRIT, H0, OMEGA_M, SIGMA8, UNIT);

  private RedshiftOptions() {}

  /** Reads the call's shear, with whatever redshifts it gives. */
  public static LensedSources read(Arguments arguments, Host host) {
    check(arguments);
    if (!arguments.changed(ZL)) {
      return LensedSources.of(Inputs.shear(arguments, host));
    }
    double zl = arguments.get(ZL);
    Optional<String> zs = arguments.find(ZS).map(String::strip);
    if (zs.flatMap(RedshiftOptions::redshift).filter(z -> z <= zl).isPresent()) {
      throw new BadInputException(
          "Sources at --zs %s are not behind the lens at --zl %s, so they are not lensed. --zs must be the greater."
              .formatted(zs.orElseThrow(), Text.number(zl, 6)));
    }
    Optional<Background> background = background(arguments, host);
    Observation data = Inputs.shear(arguments, host, column(arguments).orElse(null));
    Cosmology cosmology = cosmology(arguments);
    Monitor monitor = host.monitor();
    checkForeground(arguments, data.field().provenance(), monitor);
    Deflector lens =
        new Deflector(
            cosmology, zl, unit -> angle(unit, 60 * cosmology.arcminutes(1, zl), arguments));
    LensedSources sources =
        background.isEmpty()
            ? LensedSources.ofSigmaCrit(data, lens, arguments.get(SIGMA_CRIT), monitor)
            : LensedSources.of(data, lens, background.get(), monitor);
    CoaddedImage.check(data, Objects.requireNonNull(sources.plane()), monitor);
    return sources;
  }

  /** Warns if an n(z) may count galaxies that were dropped for having no shape at all. */
  public static void checkForeground(Arguments arguments, Provenance read, Monitor monitor) {
    double share = read.number("droppile") / read.number("nrows");
    if (arguments.changed(NZ) && share > MANY_DROPPED) {
      monitor.warn(
          "%s%% of the rows were dropped for sharing one value, and --nz must not count them. If they are the unlensed galaxies of a mock with no noise, the signal is too high: add a little noise."
              .formatted(Text.number(100 * share, 2)));
    }
  }

  public static Cosmology cosmology(Arguments arguments) {
    return new Cosmology(arguments.get(H0), arguments.get(OMEGA_M));
  }

  /** The column that --zs names, as the readers of catalogues take it. */
  public static Optional<String> column(Arguments arguments) {
    return arguments
        .find(ZS)
        .filter(text -> redshift(text).isEmpty())
        .map(text -> text.replaceFirst("(?i)^\\s*col(\\d+)\\s*$", "$1"));
  }

  /** What the call says of the sources, whatever the lens; nothing without --zs or --nz. */
  public static Optional<Background> background(Arguments arguments, Host host) {
    if (arguments.changed(ZS) && arguments.changed(NZ)) {
      throw new UsageException("Give --zs or --nz, not both.");
    }
    arguments.refuseUnless(arguments.changed(NZ), List.of(NZ_COLUMN), "--nz");
    Option<?> gap = gapOption(arguments);
    if (arguments.changed(gap) && column(arguments).isEmpty()) {
      host.monitor().warn("--zgap drops nothing: that needs a column of redshifts in --zs.");
    }
    if (!arguments.changed(ZS) && !arguments.changed(NZ)) {
      return Optional.empty();
    }
    SourceDistribution shared =
        arguments.changed(NZ)
            ? RedshiftFile.read(
                arguments.get(NZ), arguments.find(NZ_COLUMN).orElse(null), host.monitor())
            : redshift(arguments.get(ZS)).map(RedshiftOptions::plane).orElse(null);
    return Optional.of(
        new Background(
            cosmology(arguments), arguments.get(SIGMA8), shared, (Double) arguments.get(gap)));
  }

  private static SourceDistribution plane(double redshift) {
    if (!(redshift > 0)) {
      throw new UsageException("--zs must be above 0, or the name of a column.");
    }
    return SourceDistribution.at(redshift);
  }

  /** The command's own --zgap, since their defaults differ. */
  private static Option<?> gapOption(Arguments arguments) {
    return arguments.options().stream()
        .filter(option -> option.key().equals(ZGAP.key()))
        .findFirst()
        .orElse(ZGAP);
  }

  private static void check(Arguments arguments) {
    List<String> given =
        Stream.of(ZS, NZ, SIGMA_CRIT).filter(arguments::changed).map(Option::key).toList();
    if (given.size() > 1) {
      throw new UsageException(
          "Give --%s or --%s, not both.".formatted(given.get(0), given.get(1)));
    }
    boolean sources = !given.isEmpty();
    if (sources && !arguments.changed(ZL)) {
      throw new UsageException("A mass needs the distance to the lens. Add its redshift, --zl.");
    }
    if (!sources && arguments.changed(ZL)) {
      throw new UsageException(
          "--zl needs the sources' redshift, --zs, or else --sigmacrit or --nz.");
    }
    arguments.refuseUnless(
        sources, List.of(H0, OMEGA_M, UNIT, NZ_COLUMN, gapOption(arguments), SIGMA8), "--zl");
  }

  private static Optional<Double> redshift(String text) {
    try {
      return Optional.of(Option.number(ZS.key(), "", "").parse(text));
    } catch (UsageException e) {
      return Optional.empty();
    }
  }

  /** The arcseconds in a unit, given those in a Mpc at the lens. */
  private static double angle(String unit, double megaparsec, Arguments arguments) {
    Double known = unit.equals(MEGAPARSEC) ? Double.valueOf(megaparsec) : ARCSECONDS.get(unit);
    arguments.refuseUnless(known == null, List.of(UNIT), "data whose unit is not an angle");
    if (known == null && !arguments.changed(UNIT)) {
      throw new BadInputException(
          "A mass needs angles, but these data are measured in '%s'. Give the size of that in arcseconds with --unitarcsec."
              .formatted(unit));
    }
    return known == null ? arguments.get(UNIT) : known;
  }
}

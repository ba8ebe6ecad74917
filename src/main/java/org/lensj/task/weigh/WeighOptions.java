package org.lensj.task.weigh;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.lensj.data.Grid;
import org.lensj.measure.mass.WeighSettings;
import org.lensj.measure.mass.WeighSettings.MassPrior;
import org.lensj.measure.mass.WeighSettings.Priors;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;
import org.lensj.report.UsageException;
import org.lensj.sky.Point;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.measure.CentreOption;

/** The options that say what to fit, and with which priors. */
final class WeighOptions {
  private static final int MOST_HALOES = 12;
  private static final Option<Point> POSITION = Option.position("center", "", "");

  static final Option<List<Point>> CENTER =
      new Option<>(
          "center",
          "Haloes start at (RA,DEC;RA,DEC)",
          "Where the haloes start, in degrees on the sky and otherwise in the data's units. A place"
              + " with no halo gets an upper limit. Default: the point selection, or else a search.",
          Option.Kind.TEXT,
          "RA,DEC;...",
          null,
          List.of(),
          WeighOptions::positions);
  static final Option<Integer> HALOES =
      Option.integer(
          "haloes",
          "Haloes",
          "How many to fit. Default: those of --center, and any others that are significant.",
          1,
          MOST_HALOES);
  static final Option<Double> TO =
      Option.positive(
              "to",
              "To radius (arcmin)",
              "Leaves out the data farther than this from every halo. Default: 4 Mpc.")
          .shownAs("R");
  private static final Option<Double> FROM =
      Option.positive(
              "from",
              "From radius (arcmin)",
              "Leaves out the data nearer than this to any halo. Default: 0.15 Mpc.")
          .shownAs("R");
  private static final Option<Integer> SAMPLES =
      Option.integer(
              "samples", "Independent samples", "How many to draw from the posterior.", 100, 50_000)
          .orElse(String.valueOf(WeighSettings.USUAL.samples()));
  private static final Option<Integer> SEED =
      Option.integer("seed", "Seed", "The same seed gives the same samples.", 0, Integer.MAX_VALUE)
          .orElse(String.valueOf(WeighSettings.USUAL.seed()));

  private static final Option<Double> CONCENTRATION =
      Option.number(
              "concentration",
              "Concentration c200",
              "Holds c200 at this value, or with --cscatter centres its prior here. Default: a"
                  + " prior about the usual value for each mass.",
              0.3,
              50)
          .shownAs("C");
  private static final Option<Double> SCATTER =
      Option.number(
              "cscatter",
              "Scatter of c200 (dex)",
              "The width of the prior on log10 c200. Default: %s, or 0 with --concentration."
                  .formatted(Text.number(Priors.USUAL.scatter())),
              0,
              0.5)
          .shownAs("DEX");
  private static final Option<MassPrior> MASS_PRIOR =
      Option.choice(
          "massprior",
          "Prior on the mass is flat in",
          "The prior is flat in log M200 or in M200. auto is log, but linear for an upper limit.",
          MassPrior.AUTO);
  private static final Option<Double> LEAST_MASS =
      mass("minmass", "Least M200 (Msun)", "The prior's lower limit.", Priors.USUAL.leastMass());
  private static final Option<Double> MOST_MASS =
      mass("maxmass", "Greatest M200 (Msun)", "The prior's upper limit.", Priors.USUAL.mostMass());
  private static final Option<Double> CENTRE_WIDTH =
      Option.number(
              "centerprior",
              "Width of the centre's prior (arcmin)",
              "How far a halo may lie from its given place: the rms along each axis. 0 holds it"
                  + " there. Default: 0.25 Mpc.",
              0,
              Double.POSITIVE_INFINITY)
          .shownAs("R");

  static final List<Option<?>> FIT = List.of(CENTER, HALOES, FROM, TO, SAMPLES, SEED);
  static final List<Option<?>> PRIORS =
      List.of(CONCENTRATION, SCATTER, MASS_PRIOR, LEAST_MASS, MOST_MASS, CENTRE_WIDTH);

  private WeighOptions() {}

  private static Option<Double> mass(String key, String label, String help, double usual) {
    return Option.number(key, label, help, 1e9, 1e17).shownAs("M").orElse(Text.number(usual));
  }

  private static List<Point> positions(String text) {
    try {
      return Arrays.stream(text.strip().replaceFirst(";$", "").split("[;/]", -1))
          .map(POSITION::parse)
          .toList();
    } catch (UsageException e) {
      throw new UsageException("RA,DEC in degrees, or several with a ; between them");
    }
  }

  /** All but the starting places, which need the data. */
  static WeighSettings settings(Arguments arguments) {
    if (arguments.changed(FROM)
        && arguments.changed(TO)
        && arguments.get(FROM) >= arguments.get(TO)) {
      throw new UsageException("--to must be greater than --from.");
    }
    if (arguments.get(MOST_MASS) < 2 * arguments.get(LEAST_MASS)) {
      throw new UsageException("--maxmass must be at least twice --minmass.");
    }
    Priors priors =
        new Priors(
            arguments.get(MASS_PRIOR),
            arguments.get(LEAST_MASS),
            arguments.get(MOST_MASS),
            arguments.find(CONCENTRATION).orElse(null),
            arguments
                .find(SCATTER)
                .orElse(arguments.changed(CONCENTRATION) ? 0 : Priors.USUAL.scatter()),
            arguments.find(CENTRE_WIDTH).orElse(null));
    return new WeighSettings(
        List.of(),
        arguments.find(HALOES).orElse(null),
        arguments.find(FROM).orElse(null),
        arguments.find(TO).orElse(null),
        priors,
        arguments.get(SAMPLES),
        arguments.get(SEED));
  }

  /** --center in the plane, or else the point selection. */
  static List<Point> starts(Arguments arguments, Grid grid, Host host) {
    List<Point> starts =
        arguments.changed(CENTER)
            ? arguments.get(CENTER).stream()
                .map(given -> CentreOption.checked(given, grid, host.monitor()))
                .toList()
            : host.drawnPoints(grid);
    arguments.refuseUnless(!starts.isEmpty(), List.of(CENTRE_WIDTH), "--center");
    if (starts.size() > arguments.find(HALOES).orElse(MOST_HALOES)) {
      throw new BadInputException(
          "There are %d starting places, and each is a halo. Give no more than %s."
              .formatted(starts.size(), arguments.changed(HALOES) ? "--haloes" : MOST_HALOES));
    }
    if (starts.stream().distinct().count() < starts.size()) {
      throw new BadInputException("A starting place is given twice. Give each halo once.");
    }
    return starts;
  }

  /** The call with any selected points written into it, so that it can be repeated. */
  static Arguments naming(List<Point> starts, Arguments arguments, Grid grid) {
    return arguments.changed(CENTER)
        ? arguments
        : arguments.with(
            CENTER,
            starts.stream()
                .map(point -> CentreOption.shown(grid, point))
                .map(place -> Text.number(place.x(), 10) + "," + Text.number(place.y(), 10))
                .collect(Collectors.joining(";")));
  }
}

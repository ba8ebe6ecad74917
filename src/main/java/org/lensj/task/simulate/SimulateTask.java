package org.lensj.task.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.MockSurvey;
import org.lensj.cosmos.RandomField;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.report.BadInputException;
import org.lensj.report.Memory;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.report.Text;
import org.lensj.report.UsageException;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;

/** Simulate Lens. With no options it makes a catalogue like the sample. */
public final class SimulateTask implements Task {
  /** What to make. */
  enum Output {
    AUTO,
    CATALOG,
    STACK,
    KAPPA
  }

  private static final double MAX_SKY_FIELD = 1200;

  private static final Option<List<Clump>> CLUMPS =
      new Option<>(
          "clumps",
          "Clumps (model,x,y,strength,size / ...)",
          "The lenses, with / between them, or none. x is west and y north of the field's centre."
              + " Strength and size are the Einstein and core radii for sis, kappa_s and the scale"
              + " radius for nfw, and the peak kappa and sigma for gauss.",
          Option.Kind.TEXT,
          "LIST",
          "sis,-1.6,-0.8,0.48,0.3/sis,2.4,1.7,0.32,0.25/sis,1.6,-3.2,0.28,0.25",
          List.of(),
          Clump::parseAll);
  private static final Option<Double> RANDOM =
      Option.number("random", "Random field (rms kappa)", "Adds a Gaussian random field.", 0, 1)
          .shownAs("RMS")
          .orElse("0");
  private static final Option<Double> SLOPE =
      Option.number("slope", "Random field's slope", "Its power falls as wavenumber^-SLOPE.", -2, 6)
          .shownAs("SLOPE")
          .orElse("1.5");
  private static final Option<Double> FIELD =
      Option.positive("field", "Field side (arcmin)", "The side of the square field.")
          .shownAs("SIDE")
          .orElse("12");
  private static final Option<Integer> SIZE =
      Option.integer(
              "size",
              "Size (pixels)",
              "Pixels a side, of the stack, the true map and the random field.",
              Grid.MIN_SIDE,
              Grid.MAX_SIDE)
          .shownAs("PIXELS")
          .orElse("128");
  private static final Option<Point> CENTER =
      Option.position("center", "Field centre (RA,DEC)", "Where the field lies on the sky.")
          .requiring(p -> Math.abs(p.y()) <= 90, "RA,DEC in degrees, with DEC from -90 to 90")
          .orElse("150,30");
  private static final Option<Boolean> PLAIN =
      Option.flag("plain", "No sky coordinates", "Gives x and y in place of RA and Dec.");
  private static final Option<Double> DENSITY =
      Option.positive(
              "density", "Galaxies per square arcmin", "The density of background galaxies.")
          .orElse("35");
  private static final Option<Double> SHAPE_NOISE =
      Option.number(
              "shapenoise", "Shape noise", "The rms of one component of a galaxy's shape.", 0, 0.4)
          .shownAs("SIGMA")
          .orElse("0.25");
  private static final Option<Integer> HOLES =
      Option.integer("holes", "Star holes", "Discs with no galaxies, at random places.", 0, 10_000)
          .orElse("2");
  private static final Option<Double> HOLE_RADIUS =
      Option.positive(
              "holeradius",
              "Hole radius (arcmin)",
              "The radius of each hole. Default: a twentieth of the field's side.")
          .shownAs("R");
  private static final Option<Boolean> REDUCED =
      Option.flag(
          "reduced", "Reduced shear", "Shapes respond to gamma/(1 - kappa), as real ones do.");
  private static final Option<Integer> SEED =
      Option.integer("seed", "Seed", "The same seed gives the same data.", 0, Integer.MAX_VALUE)
          .orElse("1");
  private static final Option<Output> OUTPUT =
      Option.choice(
          "output",
          "Make",
          "A catalogue or a shear stack, each with the true kappa, or the true map alone."
              + " auto gives a catalogue if --out ends in .csv, and otherwise a stack.",
          Output.AUTO);

  private static final List<Option<?>> RECIPE =
      List.of(
          CLUMPS,
          RANDOM,
          SLOPE,
          FIELD,
          SIZE,
          CENTER,
          PLAIN,
          DENSITY,
          SHAPE_NOISE,
          HOLES,
          HOLE_RADIUS,
          REDUCED,
          SEED);

  @Override
  public Usage usage() {
    return Usage.of(
            "simulate",
            "Simulates a catalogue or a shear stack of a known lens.",
            "--clumps nfw,0,0,0.2,1.5 --out galaxies.csv",
            CLUMPS,
            OUTPUT,
            Outputs.OUT,
            Outputs.PNG)
        .with("The lens and the survey", RECIPE);
  }

  @Override
  public boolean needsOutput() {
    return true;
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    MockSurvey survey = survey(arguments);
    Lens lens = lens(arguments, survey.grid(), host.monitor());
    int seed = arguments.get(SEED);
    Output output = output(arguments);
    if (output == Output.CATALOG) {
      Table table = catalogue(survey.galaxies(lens, seed), lens, survey.grid());
      host.monitor().info("Simulated " + table.rows().size() + " galaxies.");
      return Result.of(List.of(table), List.of());
    }
    Memory.require(
        80.0 * survey.grid().size(), "A stack of " + survey.grid().nx() + " pixels a side");
    ShearField field = survey.stack(lens, seed).with(new Provenance(arguments.texts(RECIPE)));
    if (field.footprintSize() == 0) {
      throw new BadInputException("The holes cover the field. Lower --holes or --holeradius.");
    }
    double[] kappa =
        Arrays.stream(survey.kappa(lens)).map(k -> Double.isFinite(k) ? k : Double.NaN).toArray();
    Planes planes =
        output == Output.STACK
            ? ShearStacks.toPlanes(field).with(Planes.KAPPA, kappa)
            : new Planes(
                Planes.Kind.MAP, field.grid(), Map.of(Planes.KAPPA, kappa), field.provenance());
    return Result.of(planes, Observation.of(field));
  }

  private static Output output(Arguments arguments) {
    if (arguments.changed(OUTPUT)) {
      return arguments.get(OUTPUT);
    }
    String file = arguments.find(Outputs.OUT).map(Object::toString).orElse("");
    return file.toLowerCase(Locale.ROOT).endsWith(".csv") ? Output.CATALOG : Output.STACK;
  }

  private static MockSurvey survey(Arguments arguments) {
    Point centre = arguments.get(CENTER);
    SkyProjection sky = arguments.get(PLAIN) ? null : new SkyProjection(centre.x(), centre.y());
    double side = arguments.get(FIELD);
    if (sky != null && side > MAX_SKY_FIELD) {
      throw new UsageException(
          "--field must be at most "
              + Text.number(MAX_SKY_FIELD)
              + " arcmin for a flat sky. For other units, add --plain.");
    }
    int size = arguments.get(SIZE);
    return new MockSurvey(
            Grid.centred(size, size, side / size, sky),
            arguments.get(DENSITY),
            arguments.get(SHAPE_NOISE),
            List.of(),
            arguments.get(REDUCED))
        .withRandomHoles(
            arguments.get(HOLES),
            arguments.find(HOLE_RADIUS).orElse(side / 20),
            arguments.get(SEED));
  }

  private static Lens lens(Arguments arguments, Grid grid, Monitor monitor) {
    Lens lens =
        arguments.get(RANDOM) > 0
            ? new RandomField(
                grid, arguments.get(RANDOM), arguments.get(SLOPE), arguments.get(SEED))
            : (x, y) -> new Lens.Sample(0, 0, 0);
    for (Clump clump : arguments.get(CLUMPS)) {
      lens = lens.plus(clump.lens());
      Point place = place(grid, clump.x(), clump.y());
      monitor.info(
          "A clump is centred on "
              + Text.number(place.x(), 8)
              + ","
              + Text.number(place.y(), 7)
              + (grid.index(clump.x(), clump.y()) < 0 ? ", outside the field." : "."));
    }
    return lens;
  }

  private static Table catalogue(Galaxies galaxies, Lens lens, Grid grid) {
    if (galaxies.count() == 0) {
      throw new BadInputException(
          "The field holds no galaxies. Raise --density or --field, or lower --holes.");
    }
    Memory.require(400.0 * galaxies.count(), "A table of " + galaxies.count() + " galaxies");
    double side = grid.nx() * grid.pixel() / (grid.sky() == null ? 1 : 60);
    double placeScale = Math.pow(10, 5 - Math.floor(Math.log10(side)));
    List<List<Object>> rows = new ArrayList<>();
    for (int g = 0; g < galaxies.count(); g++) {
      Point place = place(grid, galaxies.x()[g], galaxies.y()[g]);
      rows.add(
          List.of(
              rounded(place.x(), placeScale),
              rounded(place.y(), placeScale),
              rounded(galaxies.e1()[g], 1e5),
              rounded(galaxies.e2()[g], 1e5),
              rounded(lens.at(galaxies.x()[g], galaxies.y()[g]).kappa(), 1e5)));
    }
    return new Table(
        "Simulated catalog",
        grid.sky() == null
            ? List.of("x", "y", "g1", "g2", "kappa_true")
            : List.of("ra", "dec", "g1", "g2", "kappa_true"),
        rows);
  }

  private static Point place(Grid grid, double x, double y) {
    SkyProjection sky = grid.sky();
    return sky == null ? new Point(x, y) : sky.toSky(x, y);
  }

  /** Short numbers keep the file small, and the same on every machine. */
  private static double rounded(double value, double scale) {
    return Math.rint(value * scale) / scale + 0.0;
  }
}

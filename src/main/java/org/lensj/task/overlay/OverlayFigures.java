package org.lensj.task.overlay;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.lensj.cosmos.Cosmology;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.io.SafeFiles;
import org.lensj.io.region.Ds9Writer;
import org.lensj.picture.Contours;
import org.lensj.picture.Range;
import org.lensj.picture.overlay.Exposure;
import org.lensj.picture.overlay.OverlayPicture;
import org.lensj.picture.overlay.SkyImage;
import org.lensj.picture.overlay.SmoothContours;
import org.lensj.picture.overlay.Stretch;
import org.lensj.picture.overlay.Views;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.report.UsageException;
import org.lensj.sky.Point;
import org.lensj.task.Arguments;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.measure.RedshiftOptions;
import org.lensj.task.overlay.ContourOptions.Quantity;

/** From a call's options to a map's contours, and to their figure over any sky image. */
public final class OverlayFigures {
  public static final Option<Path> SVG =
      Option.outputFile(
          "svg", "Save SVG as", "An SVG file for the figure, with its lines and text as such.");
  public static final Option<Path> REGIONS =
      Option.outputFile("regions", "Save DS9 regions as", "A DS9 region file for the contours.");

  private static final Option<Stretch> STRETCH =
      Option.choice(
          "stretch", "Stretch", "How the sky image's values become brightness.", Stretch.ASINH);
  private static final Option<Point> LIMITS =
      Option.position(
              "limits",
              "Black, white",
              "The sky image's values for black and white. Default: from just below the sky to the brightest galaxies.")
          .requiring(limits -> limits.y() > limits.x(), "two numbers, the lower first")
          .shownAs("LOW,HIGH");
  private static final Option<Boolean> INVERT =
      Option.flag("invert", "White sky", "Shows the sky white and the galaxies dark, for print.");
  private static final Option<Point> CENTER =
      Option.position("center", "Centre (RA,DEC)", "The middle of the figure.");
  private static final Option<Double> FIELD =
      Option.positive(
              "field",
              "Field (arcmin)",
              "The side of a square figure. Default: all that both the map and the image cover.")
          .shownAs("SIDE");
  private static final Option<Double> ZL =
      Option.number(
              "zl",
              "Lens redshift",
              "Gives the scale bar in kpc. Default: the map's own, if it has one.")
          .requiring(z -> z > 0 && z <= 20, "above 0 and at most 20")
          .shownAs("Z");
  private static final Option<String> TITLE =
      Option.text("title", "Title", "A title over the figure.");
  private static final Option<Boolean> DEGREES =
      Option.flag("degrees", "Axes in degrees", "Labels RA and Dec in decimal degrees.");

  /** The look of the figure, beside {@link ContourOptions}. */
  public static final List<Option<?>> OPTIONS =
      List.of(
          STRETCH,
          LIMITS,
          INVERT,
          CENTER,
          FIELD,
          TITLE,
          DEGREES,
          ZL,
          RedshiftOptions.H0,
          RedshiftOptions.OMEGA_M);

  /** The files that {@link #saving} fills. */
  public static final List<Option<?>> OUTPUTS = List.of(Outputs.PNG, SVG, REGIONS);

  private static final Map<String, Double> DEGREES_IN =
      Map.of("arcsec", 1 / 3600.0, Grid.ARCMIN, 1 / 60.0, "deg", 1.0);

  private final Planes map;
  private final Arguments arguments;
  private final Monitor monitor;
  private final Quantity quantity;
  private final SmoothContours contours;
  private final List<Double> levels;

  /** Traces the contours that {@link ContourOptions} ask for. */
  public OverlayFigures(Planes map, Arguments arguments, Monitor monitor) {
    if (map.kind() == Planes.Kind.SHEAR) {
      throw new BadInputException("This is a shear stack, not a map. Make a mass map of it first.");
    }
    this.map = map;
    this.arguments = arguments;
    this.monitor = monitor;
    quantity = arguments.get(ContourOptions.PLANE);
    contours = new SmoothContours(plane(map, quantity), map.grid());
    levels = arguments.find(ContourOptions.LEVELS).orElseGet(this::usualLevels);
  }

  /** The plane that {@code --plane} means, or an error that says how to get it. */
  public static double[] plane(Planes map, Quantity quantity) {
    if (quantity != Quantity.KAPPA && !map.has(quantity.name())) {
      throw new BadInputException(
          "The map has no %s plane. Make it with %s."
              .formatted(quantity, quantity == Quantity.SNR ? "--noise 100" : "--zl and --zs"));
    }
    return map.has(quantity.name()) ? map.image(quantity.name()) : map.first();
  }

  private List<Double> usualLevels() {
    double[] values = plane(map, quantity);
    if (quantity == Quantity.SNR) {
      return Arrays.stream(Contours.significanceLevels(values)).boxed().toList();
    }
    String errors = quantity == Quantity.SIGMA ? Planes.SIGMA_ERROR : Planes.ERROR;
    return map.has(errors)
        ? Contours.stepsAboveNoise(values, map.image(errors))
        : Contours.steps(values);
  }

  /** The levels, as in "kappa = 0.1, 0.2". */
  public String levels() {
    return listed(false);
  }

  private String listed(boolean symbols) {
    String own =
        map.has(Planes.KAPPA) ? symbols ? "κ" : "kappa" : map.images().keySet().iterator().next();
    String name =
        quantity == Quantity.KAPPA
            ? own
            : quantity == Quantity.SNR ? "S/N" : symbols ? "Σ" : "Sigma";
    String unit = quantity == Quantity.SIGMA ? symbols ? " M☉/pc²" : " Msun/pc^2" : "";
    return levels.stream()
        .map(v -> Text.number(v, 6))
        .collect(Collectors.joining(", ", name + " = ", unit));
  }

  /** The figure, with a warning if no contour is in it. */
  public OverlayPicture over(SkyImage sky) {
    boolean asGiven = sky.stretched() && !arguments.changed(STRETCH) && !arguments.changed(LIMITS);
    Exposure exposure =
        new Exposure(
            asGiven ? Stretch.LINEAR : arguments.get(STRETCH),
            asGiven
                ? new Range(0, 255)
                : arguments.find(LIMITS).map(p -> new Range(p.x(), p.y())).orElse(null),
            arguments.get(INVERT));
    OverlayPicture.Style style =
        new OverlayPicture.Style(
            levels,
            arguments.get(ContourOptions.COLOUR).colour(),
            arguments.get(ContourOptions.WIDTH),
            arguments.find(TITLE).orElse(""),
            caption(),
            kiloparsecs(),
            arguments.get(DEGREES),
            exposure);
    OverlayPicture picture = new OverlayPicture(view(sky), sky, contours, style);
    if (!picture.showsContours()) {
      monitor.warn(
          "No contour falls in the figure. The map's peak is %s; check --levels, and that both show the same field."
              .formatted(Text.number(Range.whole(plane(map, quantity)).high())));
    }
    return picture;
  }

  /** A result that saves the {@link #OUTPUTS}. The figure is asked for only if a file needs it. */
  public Result saving(Result result, Supplier<OverlayPicture> figure) {
    Result all = result.saving(REGIONS, regions());
    OverlayPicture picture = null;
    for (Option<Path> option : List.of(Outputs.PNG, SVG, Outputs.OUT)) {
      if (arguments.changed(option)) {
        picture = picture == null ? figure.get() : picture;
        all = all.saving(option, content(option, picture));
      }
    }
    return all;
  }

  private SafeFiles.Content content(Option<Path> option, OverlayPicture picture) {
    String name =
        arguments.get(option).toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    if (option.equals(SVG) && name.matches("(?s).*\\.(png|jpe?g|tiff?|fits?)")) {
      throw new UsageException("--svg writes SVG, so name its file .svg; --png writes pixels.");
    }
    return option.equals(SVG) || name.endsWith(".svg")
        ? out -> out.write(picture.svg().getBytes(StandardCharsets.UTF_8))
        : Outputs.png(picture.picture());
  }

  private SafeFiles.Content regions() {
    return out -> {
      Ds9Writer writer =
          new Ds9Writer(
              map.grid(), arguments.get(ContourOptions.COLOUR).name().toLowerCase(Locale.ROOT));
      for (double level : levels) {
        String tag = quantity.name().toLowerCase(Locale.ROOT) + " " + Text.number(level, 6);
        contours.at(level).forEach(line -> writer.curve(line, tag));
      }
      writer.writeTo(out);
    };
  }

  private Grid view(SkyImage sky) {
    Grid grid = map.grid();
    Grid common = Views.common(grid, contours, sky);
    if (!arguments.changed(CENTER) && !arguments.changed(FIELD)) {
      return common;
    }
    Point centre = arguments.find(CENTER).map(grid::locate).orElse(common.middle());
    if (grid.index(centre.x(), centre.y()) < 0) {
      throw new BadInputException("--center lies outside the map.");
    }
    double side = arguments.find(FIELD).orElse(Math.min(common.nx(), common.ny()) * common.pixel());
    if (side < grid.pixel() / 10 || side > 20 * grid.width()) {
      throw new BadInputException(
          "--field %s is out of scale with the map, which is %s %s wide."
              .formatted(Text.number(side), Text.number(grid.width()), grid.unit()));
    }
    return Views.square(grid, centre, side);
  }

  private String caption() {
    double smoothing = map.provenance().number(Provenance.SMOOTHING);
    String unit = map.grid().sky() == null ? " " + map.grid().unit() : "′";
    return (levels.isEmpty() ? "No contours" : "Contours at " + listed(true))
        + (smoothing > 0 ? "  ·  smoothing σ = " + Text.number(smoothing) + unit : "")
        + (redshift() > 0 ? "  ·  z = " + Text.number(redshift(), 4) : "");
  }

  private double redshift() {
    return arguments.find(ZL).orElse(map.provenance().number(ZL.key()));
  }

  /** Proper, in the cosmology that the call gives, or else in that of the map. */
  private double kiloparsecs() {
    Double degrees = DEGREES_IN.get(map.grid().unit());
    if (degrees == null || !(redshift() > 0)) {
      arguments.refuseUnless(degrees != null, List.of(ZL), "a map whose unit is an angle");
      arguments.refuseUnless(false, List.of(RedshiftOptions.H0, RedshiftOptions.OMEGA_M), "--zl");
      return Double.NaN;
    }
    Cosmology cosmology =
        new Cosmology(recorded(RedshiftOptions.H0), recorded(RedshiftOptions.OMEGA_M));
    return 1000 * cosmology.angularDistance(redshift()) * Math.toRadians(degrees);
  }

  private double recorded(Option<Double> option) {
    double own = map.provenance().number(option.key());
    return own > 0 && !arguments.changed(option) ? own : arguments.get(option);
  }
}

package org.lensj.task.stack;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lensj.cosmos.Background;
import org.lensj.data.Grid;
import org.lensj.measure.stacking.ImageSums;
import org.lensj.measure.stacking.LogRings;
import org.lensj.measure.stacking.StackPlan;
import org.lensj.report.Text;
import org.lensj.report.UsageException;
import org.lensj.task.Arguments;
import org.lensj.task.Option;

/** The options that say what to stack, and how to fit it. */
final class StackOptions {
  private static final String MPC = "mpc";

  static final Option<String> RADII =
      Option.choice(
          "radii",
          "Radii in",
          "The unit of the rings and the image. Default: proper Mpc at each lens with --zs or --nz, and else arcminutes.",
          List.of(MPC, Grid.ARCMIN),
          word -> word);
  static final Option<Double> FROM =
      Option.positive(
              "from",
              "From radius (Mpc or arcmin)",
              "The innermost radius. Default: a fifteenth of --to in Mpc, and a twentieth in arcminutes.")
          .shownAs("R");
  static final Option<Double> TO =
      Option.positive(
              "to",
              "To radius (Mpc or arcmin)",
              "The outermost radius. Default: 3 Mpc, or 20 arcminutes.")
          .shownAs("R");
  static final Option<Integer> BINS =
      Option.integer("bins", "Bins", "The number of logarithmic rings.", 1, 200).orElse("10");
  static final Option<Integer> PATCHES =
      Option.integer(
              "patches",
              "Jackknife patches",
              "How many patches of sky the jackknife has, or 0 for errors from shape noise. Default: 100, or five a ring if that is more.",
              0,
              1000)
          .requiring(count -> count != 1, "0, or at least 2");
  static final Option<Boolean> BOOST =
      Option.flag(
          "boost",
          "Apply the boost",
          "With --randoms, multiplies the lenses' signal by the boost factor, to undo its dilution by their own members.");
  static final Option<Double> CONCENTRATION =
      Option.number(
              "concentration",
              "NFW concentration",
              "Holds c200 at this value, and fits the mass alone.",
              0.3,
              50)
          .shownAs("C");
  static final Option<Double> FIT_TO =
      Option.positive(
              "fitto", "Fit out to (Mpc)", "The fit leaves out the rings beyond this radius.")
          .shownAs("MPC")
          .orElse("4");
  static final Option<Path> COVARIANCE =
      Option.outputFile(
          "table", "Save covariance as", "A CSV file for the covariance of the rings' signal.");
  static final Option<Path> FIT =
      Option.outputFile("fit", "Save fit as", "A CSV file for the NFW fit.");
  static final Option<Path> IMAGE =
      Option.outputFile(
          "image",
          "Save co-added shear as",
          "A FITS file for the shear round the lenses, co-added into a shear stack. Each lens is turned clockwise by its angle, in degrees.");
  static final Option<Boolean> COADD =
      Option.flag(
          "coadd",
          "Co-add an image",
          "Makes the co-added shear stack without saving it, for ImageJ or a Java caller.");
  static final Option<Integer> SIZE =
      Option.integer(
              "size",
              "Image side (pixels)",
              "The side of the co-added image. Default: 64, or enough for --to with --pixel.",
              Grid.MIN_SIDE,
              Grid.MAX_SIDE)
          .shownAs("PIXELS")
          .onlyWhen(StackOptions::wantsImage);
  static final Option<Double> PIXEL =
      Option.positive(
              "pixel",
              "Image pixel (Mpc or arcmin)",
              "The side of its pixels. Default: such that the image reaches --to on each side.")
          .shownAs("SIDE")
          .onlyWhen(StackOptions::wantsImage);

  private StackOptions() {}

  static boolean wantsImage(Arguments arguments) {
    return arguments.changed(IMAGE) || arguments.get(COADD);
  }

  static StackPlan plan(Arguments arguments, @Nullable Background background) {
    boolean inMpc = arguments.find(RADII).map(MPC::equals).orElse(background != null);
    if (inMpc && background == null) {
      throw new UsageException("--radii mpc needs the sources' redshifts. Add --zs or --nz.");
    }
    double to = arguments.find(TO).orElse(inMpc ? 3.0 : 20.0);
    double from = arguments.find(FROM).orElse(to / (inMpc ? 15 : 20));
    if (!(to > from)) {
      throw new UsageException(
          "--to must be greater than --from, and it is %s %s."
              .formatted(Text.number(to), inMpc ? "Mpc" : Grid.ARCMIN));
    }
    arguments.refuseUnless(wantsImage(arguments), List.of(SIZE, PIXEL), "--image");
    LogRings rings = new LogRings(from, to, arguments.get(BINS));
    StackPlan plan = new StackPlan(rings, inMpc, background, background != null, null);
    return wantsImage(arguments) ? plan.withImage(grid(arguments, to, plan.unit())) : plan;
  }

  private static Grid grid(Arguments arguments, double to, String unit) {
    int size =
        arguments
            .find(SIZE)
            .orElse(arguments.find(PIXEL).map(p -> (int) Math.ceil(2 * to / p - 1e-9)).orElse(64));
    double pixel = arguments.find(PIXEL).orElse(2 * to / size);
    double corner = -pixel * (size - 1) / 2;
    Grid grid = new Grid(size, size, pixel, corner, corner, unit, null);
    ImageSums.requireMemory(grid);
    return grid;
  }
}

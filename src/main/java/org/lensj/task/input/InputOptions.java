package org.lensj.task.input;

import java.nio.file.Path;
import java.util.List;
import org.lensj.catalog.columns.CutOut;
import org.lensj.catalog.columns.RaUnit;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.catalog.columns.ShapeKind;
import org.lensj.catalog.survey.Recipe;
import org.lensj.data.Flip;
import org.lensj.data.Grid;
import org.lensj.report.UsageException;
import org.lensj.sky.Point;
import org.lensj.task.Option;
import org.lensj.task.Task;
import org.lensj.task.Usage;

/** The options that say how to read a catalogue or a shear stack. */
final class InputOptions {
  private static final String BY =
      ", by name or number (from 1), or an expression. Usual names are found unaided.";

  static final Option<String> RA =
      Option.column("ra", "RA column", "The column of right ascension" + BY);
  static final Option<String> DEC =
      Option.column("dec", "Dec column", "The column of declination" + BY);
  static final Option<String> X =
      Option.column("x", "x column", "The column of x, which runs right, in place of --ra.");
  static final Option<String> Y =
      Option.column("y", "y column", "The column of y, which runs up, in place of --dec.");
  static final Option<String> G1 =
      Option.column(
          "g1", "g1 column", "The column (or a stack's plane) of the first shape component" + BY);
  static final Option<String> G2 =
      Option.column(
          "g2", "g2 column", "The column (or a stack's plane) of the second shape component" + BY);
  static final Option<String> WEIGHT =
      Option.column(
          "weight",
          "Weight column",
          "The column (or a stack's plane) of the weight, or 'none' for equal weights. A catalogue's weights are relative: they are scaled by the measured shape scatter.");
  static final Option<String> MAJOR =
      Option.column(
          "major", "Major axis column", "For --shape axes, the column of the major axis" + BY);
  static final Option<String> MINOR =
      Option.column(
          "minor", "Minor axis column", "For --shape axes, the column of the minor axis" + BY);
  static final Option<String> ANGLE =
      Option.column(
          "angle",
          "Angle column",
          "For --shape axes, the column of the major axis's angle, in degrees anticlockwise from west (from x).");
  static final Option<RaUnit> RA_UNIT =
      Option.choice(
          "raunit",
          "RA unit",
          "The unit of RA. With auto it is the declared one, or else told from the field's shape. With rad, Dec is in radians too.",
          RaUnit.AUTO);
  static final Option<ShapeKind> SHAPE =
      Option.choice(
          "shape",
          "Shape",
          "What the shapes are: epsilon is (a-b)/(a+b) or a shear estimate, chi is (a^2-b^2)/(a^2+b^2), and axes is a, b and an angle.",
          ShapeKind.EPSILON);

  static final Option<Flip> FLIP =
      Option.choice(
          "flip",
          "Flip sign of",
          "Changes the sign of shear components, for data in another convention, in place of a survey's own flip. LensJ has g1 > 0 east-west and g2 > 0 from south-east to north-west.",
          Flip.NONE);
  static final Option<Double> TURN =
      Option.number(
              "turn",
              "Turn shapes (degrees)",
              "For shapes measured in a turned frame: the angle from west (from x) to that frame's first axis, anticlockwise. It follows any flip.",
              -360,
              360)
          .shownAs("DEGREES");
  static final Option<String> SURVEY =
      Option.text(
              "survey",
              "Survey",
              "The recipe for the catalogue's columns, cuts and calibration: auto recognises it, none uses none, or else a recipe's file or one of "
                  + String.join(", ", Recipe.names())
                  + ". Other options win over it.")
          .shownAs("auto|none|NAME|FILE")
          .orElse(ReadOptions.AUTO);
  static final Option<String> WHERE =
      Option.text(
              "where",
              "Keep rows where",
              "Keeps the rows where this is true, beside a survey's own cuts: flags == 0 && z > 0.5.")
          .shownAs("EXPR");
  static final Option<CutOut> AROUND =
      new Option<>(
          "around",
          "Cut out (RA,DEC,RADIUS)",
          "Keeps the galaxies within a radius in arcminutes of a position in degrees, so that a survey of any size can be read.",
          Option.Kind.TEXT,
          "RA,DEC,RADIUS",
          null,
          List.of(),
          InputOptions::cutOut);
  static final Option<String> RESPONSE =
      correction(
          "response",
          "Response",
          "The shapes are divided by the weighted mean of this column, expression or number. It replaces a survey's response and m.");
  static final Option<String> MBIAS =
      correction(
          "mbias",
          "Multiplicative bias m",
          "The shapes are also divided by 1 + the weighted mean of this column, expression or number.");
  static final Option<String> C1 =
      correction(
          "c1",
          "Additive bias c1",
          "A column, expression or number to subtract from g1, after the response and before m.");
  static final Option<String> C2 = correction("c2", "Additive bias c2", "The same for g2.");
  static final Option<String> FRAME =
      Option.text(
              "frame",
              "Coordinate frame",
              "The frame of the positions, such as icrs, fk4, fk5 J1975 or galactic. By default, what the file declares or the columns' names say, and else ICRS.")
          .shownAs("FRAME");
  static final Option<Double> PIXEL =
      Option.positive(
              "pixel",
              "Pixel side (arcmin)",
              "The side of a pixel. By default a pixel holds about one galaxy.")
          .shownAs("SIDE");
  static final Option<Integer> SIZE =
      Option.integer(
              "size",
              "Longer side (pixels)",
              "The number of pixels along the longer side, in place of --pixel.",
              Grid.MIN_SIDE,
              Grid.MAX_SIDE)
          .shownAs("PIXELS");
  static final Option<String> HDU =
      Option.text(
              "hdu",
              "FITS table (HDU)",
              "Which table of a FITS file or VOTable to read, by name or number (the first extension is 1). By default, the one with positions and shapes.")
          .shownAs("HDU");
  static final Option<Path> G2_FILE =
      Option.inputFile(
          "g2file",
          "Image of gamma2",
          "The image of gamma2, where the input is an image of gamma1 alone.");
  static final Option<Path> WEIGHT_FILE =
      Option.inputFile(
          "weightfile",
          "Image of the weight",
          "An image of the inverse variance of one shear component, to go with shear images.");

  static final List<Usage.Group> GROUPS =
      List.of(
          new Usage.Group(
              "A catalogue's columns",
              List.of(Task.INPUT, RA, DEC, X, Y, G1, G2, WEIGHT, RA_UNIT, FRAME, HDU)),
          new Usage.Group(
              "Surveys, cuts and calibration",
              List.of(SURVEY, WHERE, AROUND, RESPONSE, MBIAS, C1, C2)),
          new Usage.Group("Shapes and signs", List.of(FLIP, TURN, SHAPE, MAJOR, MINOR, ANGLE)),
          new Usage.Group("The grid", List.of(PIXEL, SIZE)),
          new Usage.Group(
              "Shear as images",
              List.of(G2_FILE, WEIGHT_FILE, PlaneOptions.MASK, PlaneOptions.AXES)));

  /** Those that only rows can obey. */
  static final List<Option<?>> FOR_ROWS =
      List.of(WHERE, AROUND, RESPONSE, MBIAS, C1, C2, TURN, FRAME);

  private InputOptions() {}

  private static Option<String> correction(String key, String label, String help) {
    return Option.text(key, label, help).shownAs("EXPR");
  }

  private static CutOut cutOut(String text) {
    String[] parts = text.split(",", -1);
    try {
      if (parts.length == 3) {
        Point centre = Option.position("", "", "").parse(parts[0] + "," + parts[1]);
        return new CutOut(centre.x(), centre.y(), Option.positive("", "", "").parse(parts[2]));
      }
    } catch (UsageException e) {
      throw new UsageException("three numbers, of which the last is above 0");
    }
    throw new UsageException("RA,DEC,RADIUS, in degrees, degrees and arcminutes");
  }
}

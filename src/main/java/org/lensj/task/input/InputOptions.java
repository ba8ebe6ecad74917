package org.lensj.task.input;

import java.nio.file.Path;
import java.util.List;
import org.lensj.catalog.columns.RaUnit;
import org.lensj.catalog.columns.ShapeKind;
import org.lensj.data.Flip;
import org.lensj.data.Grid;
import org.lensj.task.Option;
import org.lensj.task.Task;
import org.lensj.task.Usage;

/** The options that say how to read a catalogue or a shear stack. */
final class InputOptions {
  private static final String BY = ", by name or number (from 1). Usual names are found unaided.";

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
          "Changes the sign of shear components, for data in another convention. LensJ has g1 > 0 east-west and g2 > 0 from south-east to north-west.",
          Flip.NONE);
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
              List.of(Task.INPUT, RA, DEC, X, Y, G1, G2, WEIGHT, RA_UNIT, HDU)),
          new Usage.Group("Shapes and signs", List.of(FLIP, SHAPE, MAJOR, MINOR, ANGLE)),
          new Usage.Group("The grid", List.of(PIXEL, SIZE)),
          new Usage.Group("Shear as images", List.of(G2_FILE, WEIGHT_FILE)));

  private InputOptions() {}
}

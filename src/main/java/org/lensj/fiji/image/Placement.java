package org.lensj.fiji.image;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lensj.data.Fingerprint;
import org.lensj.data.Grid;
import org.lensj.io.fits.Headers;
import org.lensj.io.fits.ImageHeader;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;
import org.lensj.sky.Wcs;

/** Where an image lies: by the FITS header that it carries, or else by ImageJ's calibration. */
public final class Placement {
  /** TIFF keeps a pixel's size only roughly. */
  private static final double SAME_SCALE = 0.01;

  /** Bio-Formats and SCIFIO list a FITS file's cards after their own description of its pixels. */
  private static final Pattern BIO_FORMATS = Pattern.compile("(?ms)^ ?BitsPerPixel = .*^BITPIX = ");

  private final ImagePlus image;
  private final boolean upsideDown;
  private boolean recognised = true;
  private final String info;
  private final ImageHeader header;

  public Placement(ImagePlus image) {
    this.image = image;
    String text = headerText(image);
    upsideDown = BIO_FORMATS.matcher(text).find();
    info = upsideDown ? "" : text;
    header = Headers.parse(info, image.getWidth(), image.getHeight());
  }

  /** "Images to Stack" moves each image's header into its slice's label. */
  private static String headerText(ImagePlus image) {
    String info = image.getInfoProperty();
    String label = image.getStack().getSliceLabel(1);
    return info != null && info.contains("NAXIS1") || label == null
        ? Objects.requireNonNullElse(info, "")
        : label;
  }

  ImageHeader header() {
    return header;
  }

  /** The number in a header card, if it is there. */
  double card(String key, double fallback) {
    Matcher card =
        Pattern.compile("(?m)^" + key + " *= *([-+]?(\\d+\\.?\\d*|\\.\\d+)([EeDd][-+]?\\d+)?)")
            .matcher(info);
    return card.find() ? Double.parseDouble(card.group(1).replaceAll("[Dd]", "E")) : fallback;
  }

  /** The image's grid, or an error if it is turned, mirrored or no longer as its header says. */
  public Grid grid() {
    refuseIfUpsideDown();
    Wcs wcs = header.wcs();
    if (wcs == null) {
      return calibrated();
    }
    if (header.resized()) {
      return cropped().orElseGet(header::grid);
    }
    Grid grid = header.grid();
    locate(0, 0);
    // ImageJ's FITS reader puts a quoted CTYPE1 in place of a unit; any other scale is the user's.
    Calibration scale = image.getCalibration();
    boolean ownScale = scale.scaled() && !scale.getUnit().startsWith("'") && !hasPixelsOf(grid);
    return grid.sky() == null && ownScale ? calibrated() : grid;
  }

  /**
   * Why the {@link #grid} may be wrong, if the pixels were changed so much that a move would not
   * show.
   */
  Optional<String> doubt() {
    return recognised
        ? Optional.empty()
        : Optional.of(
            "The pixels of '"
                + image.getTitle()
                + "' cannot be matched with its header. That does no harm if they were only filtered or cropped; if they were also rotated, flipped or shifted, every position is wrong.");
  }

  private Optional<Fingerprint.Match> locate(int left, int bottom) {
    PixelCheck check = new PixelCheck(image, header);
    Optional<Fingerprint.Match> match = check.locate(left, bottom);
    recognised = match.isPresent() || !check.isPossible();
    return match;
  }

  private void refuseIfUpsideDown() {
    if (upsideDown) {
      throw new BadInputException(
          "'"
              + image.getTitle()
              + "' was opened by Bio-Formats or SCIFIO, which turn a FITS image upside down. Open a map or a shear stack with Plugins > LensJ > Open Lensing FITS, and a sky image with File > Open.");
    }
  }

  /** From the plane of a map to this image's coordinates, through the sky where both have it. */
  public UnaryOperator<Point> from(Grid map) {
    Optional<Wcs> foreign = foreignSky(map);
    if (foreign.isPresent()) {
      return p -> {
        Point pixel = foreign.get().toPixel(world(map, p));
        return Pixels.toImage(image.getHeight(), pixel.x(), pixel.y());
      };
    }
    Grid own = matching(map);
    return p -> Pixels.toImage(own, own.locate(world(map, p)));
  }

  /** The reverse of {@link #from}. */
  public UnaryOperator<Point> to(Grid map) {
    Optional<Wcs> foreign = foreignSky(map);
    if (foreign.isPresent()) {
      return p -> map.locate(foreign.get().toWorld(p.x() - 0.5, image.getHeight() - 0.5 - p.y()));
    }
    Grid own = matching(map);
    return Objects.equals(own.sky(), map.sky())
        ? p -> Pixels.toPlane(own, p)
        : p -> map.locate(world(own, Pixels.toPlane(own, p)));
  }

  /** The image's coordinates, of the same kind as a map's. */
  Wcs wcs(Grid map) {
    return foreignSky(map).orElseGet(() -> matching(map).wcs());
  }

  /** The coordinates of another program's sky image, which may be turned and of any size. */
  private Optional<Wcs> foreignSky(Grid map) {
    Wcs wcs = header.wcs();
    if (wcs == null
        || wcs.sky() == null
        || map.sky() == null
        || header.format() > 0
        || header.resized()) {
      return Optional.empty();
    }
    return Optional.of(wcs);
  }

  /** This image's grid in a frame that the map shares. */
  private Grid matching(Grid map) {
    refuseIfUpsideDown();
    boolean bare = header.wcs() == null && !image.getCalibration().scaled();
    if (bare && image.getWidth() == map.nx() && image.getHeight() == map.ny()) {
      return map;
    }
    if (!bare || map.unit().equals(Grid.PIXEL)) {
      Grid own = grid();
      if (own.sky() == null == (map.sky() == null) && own.unit().equals(map.unit())) {
        return own;
      }
    }
    throw new BadInputException(
        "'"
            + image.getTitle()
            + "' has no coordinates in common with the lensing data, which are "
            + (map.sky() == null ? "in " + map.unit() + " with no sky position" : "on the sky")
            + ". Use an image with such world coordinates in its FITS header, or an uncalibrated one of "
            + map.nx()
            + " x "
            + map.ny()
            + " pixels.");
  }

  private static Point world(Grid grid, Point inPlane) {
    SkyProjection sky = grid.sky();
    return sky == null ? inPlane : sky.toSky(inPlane.x(), inPlane.y());
  }

  /**
   * A part of our own image: found by its pixels, or else by the origin that Image > Crop moves.
   */
  private Optional<Grid> cropped() {
    Calibration scale = image.getCalibration();
    if (header.format() == 0 || !scale.getInvertY()) {
      return Optional.empty();
    }
    Grid whole = Headers.parse(info, (int) card("NAXIS1", 0), (int) card("NAXIS2", 0)).grid();
    Point origin = Pixels.toImage(whole, new Point(0, 0));
    int left = (int) Math.round(origin.x() - scale.xOrigin);
    int top = (int) Math.round(origin.y() - scale.yOrigin);
    int bottom = whole.ny() - top - image.getHeight();
    if (!hasPixelsOf(whole)) {
      return Optional.empty();
    }
    Optional<Fingerprint.Match> found = locate(left, bottom);
    if (found.isPresent()) {
      left = found.get().left();
      bottom = found.get().bottom();
    } else if (left == 0 && top == 0 && image.getWidth() * image.getHeight() < whole.size()) {
      throw new BadInputException(
          "'"
              + image.getTitle()
              + "' was cut from a larger image with no record of where, as by crop(\"stack\") in a script. Duplicate the whole image, and use Image > Crop on that.");
    }
    if (left < 0
        || bottom < 0
        || left + image.getWidth() > whole.nx()
        || bottom + image.getHeight() > whole.ny()) {
      return Optional.empty();
    }
    return Optional.of(
        new Grid(
            image.getWidth(),
            image.getHeight(),
            whole.pixel(),
            whole.x((double) left),
            whole.y((double) bottom),
            whole.unit(),
            whole.sky()));
  }

  private boolean hasPixelsOf(Grid grid) {
    Calibration scale = image.getCalibration();
    return scale.getUnit().equals(calibration(grid).getUnit())
        && Math.abs(scale.pixelWidth / grid.pixel() - 1) < SAME_SCALE
        && Math.abs(scale.pixelHeight / grid.pixel() - 1) < SAME_SCALE;
  }

  private Grid calibrated() {
    Calibration scale = image.getCalibration();
    if (!scale.scaled() || scale.getUnit().startsWith("'")) {
      return Grid.ofPixels(image.getWidth(), image.getHeight());
    }
    double pixel = scale.pixelWidth;
    if (!(Math.abs(scale.pixelHeight / pixel - 1) < 1e-4)) {
      throw new BadInputException(
          "The pixels of '"
              + image.getTitle()
              + "' are not square ("
              + Text.number(pixel)
              + " x "
              + Text.number(scale.pixelHeight)
              + "). Correct them under Image > Properties.");
    }
    boolean placed = scale.getInvertY();
    return new Grid(
        image.getWidth(),
        image.getHeight(),
        pixel,
        placed ? (0.5 - scale.xOrigin) * pixel : 0,
        placed ? (scale.yOrigin - image.getHeight() + 0.5) * pixel : 0,
        scale.getUnit(),
        null);
  }

  /** The calibration under which ImageJ's own measurements are positions in the plane. */
  static Calibration calibration(Grid grid) {
    Calibration scale = new Calibration();
    Point origin = Pixels.toImage(grid, new Point(0, 0));
    scale.pixelWidth = grid.pixel();
    scale.pixelHeight = grid.pixel();
    scale.xOrigin = origin.x();
    scale.yOrigin = origin.y();
    scale.setUnit(grid.unit());
    scale.setInvertY(true);
    return scale;
  }
}

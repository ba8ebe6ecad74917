package org.lensj.fiji.image;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.io.fits.Headers;
import org.lensj.picture.ColourMap;
import org.lensj.picture.Range;
import org.lensj.report.BadInputException;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/**
 * A stack that LensJ made. It gives RA and Dec under the cursor, keeps a display range for each
 * slice, and remembers the shear behind it.
 */
public final class LensImage extends ImagePlus {
  private final Origin origin;
  private final @Nullable Observation source;
  private final Map<String, Range> ranges = new HashMap<>();
  private final Set<Integer> fingerprints = new HashSet<>();

  /** Calibrates and labels the planes, and puts their header where a TIFF keeps it. */
  public LensImage(String title, Origin origin, Planes planes, @Nullable Observation source) {
    this.origin = origin;
    this.source = source;
    Grid grid = planes.grid();
    ImageStack stack = new ImageStack(grid.nx(), grid.ny(), ColourMap.lookUpTable());
    planes
        .images()
        .forEach(
            (name, plane) -> {
              float[] pixels = Pixels.topDown(plane, grid);
              stack.addSlice(name, pixels);
              fingerprints.add(Arrays.hashCode(pixels));
              Range range = Range.ofKernel(name, plane).orElseGet(() -> Range.whole(plane));
              // One step lower, since the table's first colour is for NaN.
              ranges.put(
                  name,
                  new Range(range.low() - range.width() / (ColourMap.SIZE - 1), range.high()));
            });
    setStack(title, stack);
    setCalibration(Placement.calibration(grid));
    setProperty("Info", Headers.toText(planes));
    restoreRange();
  }

  Origin origin() {
    return origin;
  }

  /** ImageJ leaves the header as it was when it flips or turns an image. */
  static void refuseIfTurned(ImagePlus image) {
    if (image instanceof LensImage own
        && image.getBitDepth() == 32
        && (own.isTurned(1) || own.isTurned(own.getCurrentSlice()))) {
      throw new BadInputException(
          "'"
              + image.getTitle()
              + "' was flipped or rotated, so its coordinates no longer hold. Turn it back, or make it again.");
    }
  }

  private boolean isTurned(int slice) {
    ImageProcessor pixels = getStack().getProcessor(slice);
    if (isAsMade(pixels)) {
      return false;
    }
    pixels = pixels.duplicate();
    // Three quarter turns, a flip and three more pass through the seven other symmetries of a
    // square.
    for (int step = 1; step < 8; step++) {
      if (step == 4) {
        pixels.flipVertical();
      } else {
        pixels = pixels.rotateRight();
      }
      if (isAsMade(pixels)) {
        return true;
      }
    }
    return false;
  }

  private boolean isAsMade(ImageProcessor pixels) {
    return fingerprints.contains(Arrays.hashCode((float[]) pixels.getPixels()));
  }

  /** The shear that a map was made from. */
  public static Optional<Observation> sourceOf(ImagePlus image) {
    return Optional.ofNullable(image instanceof LensImage own ? own.source : null);
  }

  /** The galaxies behind a binned stack, unless the user has changed the stack since. */
  public static Optional<Observation> binnedInto(ImagePlus image, Planes now) {
    return sourceOf(image).filter(source -> same(ShearStacks.toPlanes(source.field()), now));
  }

  private static boolean same(Planes made, Planes now) {
    if (made.grid().nx() != now.grid().nx()
        || made.grid().ny() != now.grid().ny()
        || Math.abs(made.grid().pixel() / now.grid().pixel() - 1) > 1e-9) {
      return false;
    }
    return made.images().entrySet().stream()
        .allMatch(
            plane ->
                now.has(plane.getKey())
                    && Arrays.equals(
                        Pixels.topDown(plane.getValue(), made.grid()),
                        Pixels.topDown(now.image(plane.getKey()), now.grid())));
  }

  @Override
  public synchronized void setSlice(int n) {
    if (n == getCurrentSlice() || n < 1 || n > getStackSize() || getBitDepth() != 32) {
      super.setSlice(n);
      return;
    }
    ranges.put(label(), new Range(getDisplayRangeMin(), getDisplayRangeMax()));
    super.setSlice(n);
    restoreRange();
    updateAndDraw();
  }

  private void restoreRange() {
    Range range = ranges.get(label());
    if (range != null) {
      setDisplayRange(range.low(), range.high());
    }
  }

  private String label() {
    return String.valueOf(getStack().getSliceLabel(getCurrentSlice()));
  }

  @Override
  public String getLocationAsString(int x, int y) {
    try {
      Grid grid = new Placement(this).grid();
      SkyProjection sky = grid.sky();
      Point p = Pixels.toPlane(grid, new Point(x + 0.5, y + 0.5));
      if (sky == null) {
        return " x="
            + Text.number(p.x(), 5)
            + ", y="
            + Text.number(p.y(), 5)
            + " "
            + grid.unit()
            + " ("
            + x
            + ", "
            + y
            + ")";
      }
      Point world = sky.toSky(p.x(), p.y());
      return String.format(Locale.ROOT, " RA=%.5f, Dec=%+.5f (%d, %d)", world.x(), world.y(), x, y);
    } catch (BadInputException resized) {
      return super.getLocationAsString(x, y);
    }
  }
}

package org.lensj.fiji.image;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.io.fits.Headers;
import org.lensj.picture.ColourMap;

/**
 * A stack that LensJ made. It gives RA and Dec under the cursor, keeps a display range for each
 * slice, and remembers the shear behind it.
 */
public final class LensImage extends ImagePlus {
  private final Origin origin;
  private final @Nullable Observation source;
  private final Readout readout = new Readout();
  private SliceRanges ranges = new SliceRanges();

  /** Calibrates and labels the planes, and puts their header where a TIFF keeps it. */
  public LensImage(String title, Origin origin, Planes planes, @Nullable Observation source) {
    this.origin = origin;
    this.source = source;
    setTitle(title);
    fill(planes);
  }

  /** Shows these planes in place of its own, as when a map's errors have been drawn. */
  public void fill(Planes planes) {
    Grid grid = planes.grid();
    ImageStack stack = new ImageStack(grid.nx(), grid.ny(), ColourMap.lookUpTable());
    planes.images().forEach((name, plane) -> stack.addSlice(name, Pixels.topDown(plane, grid)));
    setStack(getTitle(), stack);
    setCalibration(Placement.calibration(grid));
    setProperty("Info", Headers.toText(planes));
    ranges = new SliceRanges();
    ranges.follow(this);
    if (getWindow() != null) {
      updateAndDraw();
    }
  }

  /** Whether its slices are still exactly these planes. */
  public boolean holds(Planes planes) {
    Object[] slices =
        planes.images().values().stream()
            .map(plane -> Pixels.topDown(plane, planes.grid()))
            .toArray();
    return getProcessor() != null
        && Arrays.deepEquals(slices, Arrays.copyOf(getStack().getImageArray(), getStackSize()));
  }

  Origin origin() {
    return origin;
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
    boolean moves = n != getCurrentSlice();
    super.setSlice(n);
    if (moves && ranges.follow(this)) {
      updateAndDraw();
    }
  }

  @Override
  public String getLocationAsString(int x, int y) {
    return readout.at(this, x, y).orElseGet(() -> super.getLocationAsString(x, y));
  }
}

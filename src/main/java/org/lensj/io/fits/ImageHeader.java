package org.lensj.io.fits;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Fingerprint;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.data.regrid.NorthUp;
import org.lensj.data.regrid.Resampling;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.sky.Wcs;

/**
 * What a header says about an image of nx × ny pixels.
 *
 * @param format the version of LensJ's format, or 0 if another program wrote the header
 * @param kind null in another program's header
 * @param names those of the planes, if the header lists them
 * @param fingerprints by a plane's name; release 1 wrote none, and a plane of whole numbers has
 *     none
 * @param resized whether the header describes an image of another size, as after a crop
 */
public record ImageHeader(
    int nx,
    int ny,
    int format,
    Planes.@Nullable Kind kind,
    List<String> names,
    Map<String, Fingerprint> fingerprints,
    Provenance provenance,
    Cards cards,
    boolean resized) {
  /** Whether the header has world coordinates, even ones that {@link #wcs} would refuse. */
  public boolean hasWcs() {
    return WcsReader.isPresent(cards);
  }

  /** The world coordinates, or null if there are none. Refuses by name what it cannot apply. */
  public @Nullable Wcs wcs() {
    return wcs(Monitor.SILENT);
  }

  /** The same, with a warning where the header is ambiguous. */
  public @Nullable Wcs wcs(Monitor monitor) {
    return WcsReader.read(cards, monitor).orElse(null);
  }

  /**
   * The calibrated grid, or one of pixels. Refuses an image that is not an upright grid as it is.
   */
  public Grid grid() {
    Wcs wcs = wcs();
    if (wcs == null) {
      return Grid.ofPixels(nx, ny);
    }
    if (resized) {
      throw new BadInputException(
          "The image was cropped or scaled after its header was written, so its world coordinates"
              + " no longer hold. Use the whole image.");
    }
    return NorthUp.of(wcs, nx, ny)
        .filter(order -> !order.changesAnything())
        .orElseThrow(
            () ->
                new BadInputException(
                    "By its WCS, the image "
                        + Resampling.reason(wcs, nx, ny)
                        + ". Open its file with Plugins > LensJ > Open Lensing FITS, which puts"
                        + " north up and east left."))
        .grid();
  }
}

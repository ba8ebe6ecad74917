package org.lensj.io.fits;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Fingerprint;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.report.BadInputException;

/**
 * What a header says about an image of nx × ny pixels.
 *
 * @param format the version of LensJ's format, or 0 if another program wrote the header
 * @param kind null in another program's header
 * @param names those of the planes, if the header lists them
 * @param fingerprints by a plane's name; release 1 wrote none, and a plane of whole numbers has
 *     none
 * @param wcs null if the header has no world coordinates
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
    @Nullable Wcs wcs,
    boolean resized) {
  /** The calibrated grid, or one of pixels. Refuses coordinates that no grid can follow. */
  public Grid grid() {
    if (wcs == null) {
      return Grid.ofPixels(nx, ny);
    }
    if (resized) {
      throw new BadInputException(
          "The image was cropped or scaled after its header was written, so its world coordinates"
              + " no longer hold. Use the whole image.");
    }
    return wcs.grid(nx, ny);
  }
}

package org.lensj.fiji.image;

import ij.io.FileSaver;
import java.nio.file.Path;
import java.util.List;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.sky.Region;

/** The files that only ImageJ reads, for the command line as well as the plugin. */
public final class ImageJFiles {
  private ImageJFiles() {}

  /** A TIFF stack, with the calibration and provenance that it was saved with. */
  public static Planes openImage(Path file) {
    return ImagePlanes.toPlanes(TiffFiles.open(file));
  }

  /** The same, with a warning if its pixels may have been moved. */
  public static Planes openImage(Path file, Monitor monitor) {
    return ImagePlanes.toPlanes(TiffFiles.open(file), monitor);
  }

  /** The bytes of a TIFF stack that keeps the planes' names, calibration and header. */
  public static byte[] tiff(Planes planes) {
    return new FileSaver(new LensImage("", Origin.named(""), planes, null)).serialize();
  }

  /** The areas in a .roi or .zip file that were drawn on an image with this grid. */
  public static List<Region> readRegions(Path file, Grid grid) {
    List<Region> regions = Rois.regions(RoiFiles.read(file), p -> Pixels.toPlane(grid, p));
    if (regions.isEmpty()) {
      throw new BadInputException(
          file
              + " holds no area. Draw an oval, rectangle, polygon or freehand ROI, not a line or point.");
    }
    return regions;
  }
}

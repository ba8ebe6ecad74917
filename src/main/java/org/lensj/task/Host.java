package org.lensj.task;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.io.table.InputTable;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.UsageException;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/** What a task needs from the program that runs it: ImageJ, the command line or a Java caller. */
public interface Host {
  Monitor monitor();

  /** A message as the user is shown it, for a page that repeats it. */
  default String worded(String message) {
    return message;
  }

  /**
   * The shear to use when no file is named: the current stack, or what the current map was made
   * from.
   */
  default Observation currentShear() {
    throw new UsageException("Name the catalogue or shear stack to read.");
  }

  /** The map to use when no file is named. */
  default Planes currentMap() {
    throw new UsageException("Name the map to read.");
  }

  /** Opens a file that only ImageJ reads, such as a TIFF stack. */
  default Planes openImage(Path file) {
    throw new BadInputException(file + " can only be read with ImageJ.");
  }

  /** The areas in a .roi or .zip file that were drawn on an image with this grid. */
  default List<Region> readRegions(Path file, Grid grid) {
    throw new BadInputException(file + " can only be read with ImageJ.");
  }

  /** The areas that the user has drawn, in the plane of this grid; none outside ImageJ. */
  default List<Region> drawnRegions(Grid grid) {
    return List.of();
  }

  /** The points that the user has selected, in the plane of this grid; none outside ImageJ. */
  default List<Point> drawnPoints(Grid grid) {
    return List.of();
  }

  /** A table in memory that stands for the file of an option, such as {@link Task#INPUT}. */
  default Optional<InputTable> table(Option<Path> option) {
    return Optional.empty();
  }

  /** Takes a map as soon as it is ready, while its errors are still being drawn. */
  default void showEarly(Planes map, Observation source) {}

  /** The planes as an ImageJ TIFF. */
  default byte[] tiff(Planes planes) {
    throw new BadInputException("A TIFF can only be written with ImageJ. Save it as FITS.");
  }
}

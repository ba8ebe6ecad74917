package org.lensj.fiji.action;

import ij.ImagePlus;
import ij.gui.Roi;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.data.Grid;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.fiji.image.ImageJFiles;
import org.lensj.fiji.image.ImagePlanes;
import org.lensj.fiji.image.LensImage;
import org.lensj.fiji.image.Placement;
import org.lensj.fiji.image.Rois;
import org.lensj.io.table.InputTable;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.sky.Point;
import org.lensj.sky.Region;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Task;

/**
 * ImageJ as a task's host, for one call.
 *
 * @param image the one to work on, if any is open
 * @param viewer shows a map that is not yet whole; null unless the command came from the menu
 * @param early takes such a map from the task
 * @param reread the image's catalogue, where it was read again for its redshifts
 */
public record ImageJHost(
    @Nullable ImagePlus image,
    Arguments arguments,
    Monitor monitor,
    @Nullable Consumer<ImagePlus> viewer,
    BiConsumer<Planes, Observation> early,
    @Nullable Observation reread)
    implements Host {
  /** For a macro, a script or a preview. */
  public ImageJHost(@Nullable ImagePlus image, Arguments arguments, Monitor monitor) {
    this(image, arguments, monitor, null, (map, source) -> {}, null);
  }

  public ImageJHost byHand(Consumer<ImagePlus> shows) {
    return new ImageJHost(image, arguments, monitor, shows, early, reread);
  }

  ImageJHost forTask(BiConsumer<Planes, Observation> takes, @Nullable Observation shear) {
    return new ImageJHost(image, arguments, monitor, viewer, takes, shear);
  }

  @Override
  public void showEarly(Planes map, Observation source) {
    early.accept(map, source);
  }

  /** The image, for a command that cannot do without one. */
  ImagePlus requireImage() {
    return OpenImages.required(image);
  }

  /** Why the image cannot give what a command reads, if it cannot. */
  public static Optional<String> obstacle(Action.Reads reads, @Nullable ImagePlus image) {
    String wanted = reads == Action.Reads.MAP ? "map" : "shear stack";
    if (image == null) {
      return Optional.of("No " + wanted + " is open.");
    }
    String title = "'" + image.getTitle() + "'";
    if (reads == Action.Reads.MAP
        ? ImagePlanes.is(Planes.Kind.MAP, image)
        : OpenImages.hasShear(image)) {
      return Optional.empty();
    }
    if (reads == Action.Reads.MAP) {
      return Optional.of(title + " is not a 32-bit map. Make one with a Mass Map command.");
    }
    return Optional.of(
        OpenImages.isOwnMap(image)
            ? title + " is a map, and the shear that it was made from is no longer at hand."
            : title
                + " is not a shear stack, which is 32-bit with the slices gamma1, gamma2 and, optionally, weight.");
  }

  @Override
  public Observation currentShear() {
    refuse(
        Action.Reads.SHEAR,
        " Name the catalogue or shear stack with --input, or open it with Bin Shear Catalog.");
    return reread != null ? reread : shearOf(requireImage(), monitor);
  }

  /**
   * A stack's own pixels, with its galaxies if it is still as they were binned; or a map's source.
   */
  static Observation shearOf(ImagePlus image, Monitor monitor) {
    Optional<Observation> source = LensImage.sourceOf(image);
    if (source.isPresent() && !ImagePlanes.is(Planes.Kind.SHEAR, image)) {
      return source.get();
    }
    Planes planes = ImagePlanes.toPlanes(image, monitor);
    return LensImage.binnedInto(image, planes)
        .orElseGet(() -> Observation.of(ShearStacks.fromPlanes(planes, monitor)));
  }

  @Override
  public Optional<InputTable> table(Option<Path> option) {
    return arguments
        .find(TableCatalogue.CATALOG)
        .filter(title -> option.equals(Task.INPUT))
        .map(TableCatalogue::open);
  }

  @Override
  public Planes currentMap() {
    refuse(Action.Reads.MAP, " Select a map, or name its file with --input.");
    return ImagePlanes.toWholeMap(requireImage(), monitor);
  }

  private void refuse(Action.Reads reads, String remedy) {
    Optional<String> obstacle = obstacle(reads, image);
    if (obstacle.isPresent()) {
      throw new BadInputException(obstacle.get() + remedy);
    }
  }

  @Override
  public Planes openImage(Path file) {
    return ImageJFiles.openImage(file, monitor);
  }

  @Override
  public byte[] tiff(Planes planes) {
    return ImageJFiles.tiff(planes);
  }

  @Override
  public List<Region> readRegions(Path file, Grid grid) {
    return ImageJFiles.readRegions(file, grid);
  }

  @Override
  public List<Point> drawnPoints(Grid grid) {
    List<Point> points = image == null ? List.of() : DrawnAreas.points(image);
    return points.isEmpty()
        ? points
        : points.stream().map(new Placement(requireImage()).to(grid)).toList();
  }

  @Override
  public List<Region> drawnRegions(Grid grid) {
    List<Roi> areas =
        image == null ? List.of() : DrawnAreas.on(image, arguments.get(DrawnAreas.ROIS));
    return areas.isEmpty()
        ? List.of()
        : Rois.regions(areas, new Placement(requireImage()).to(grid));
  }
}

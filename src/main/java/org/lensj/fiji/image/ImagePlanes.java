package org.lensj.fiji.image;

import ij.ImagePlus;
import ij.ImageStack;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.lensj.catalog.binning.ShearStacks;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.io.FileKind;
import org.lensj.io.fits.ImageHeader;
import org.lensj.io.fits.LensingFits;
import org.lensj.report.BadInputException;
import org.lensj.report.Memory;
import org.lensj.report.Monitor;

/** Reads any 32-bit image as planes: LensJ's own, one from File > Open, or one built by hand. */
public final class ImagePlanes {
  private ImagePlanes() {}

  /** Slices, channels and frames are all taken in the stack's order. */
  public static Planes toPlanes(ImagePlus image, Monitor monitor) {
    Placement placement = new Placement(image);
    checkValues(image, placement);
    Grid grid = placement.grid();
    placement.doubt().ifPresent(monitor::warn);
    List<String> names = names(image, placement.header());
    Memory.require(12.0 * grid.size() * names.size(), "The stack '" + image.getTitle() + "'");
    Map<String, double[]> planes = new LinkedHashMap<>();
    for (String name : names) {
      planes.put(
          name, Pixels.bottomUp((float[]) image.getStack().getPixels(planes.size() + 1), grid));
    }
    return new Planes(
        kind(names, placement.header()), grid, planes, placement.header().provenance());
  }

  /** The same, with no word of any doubt. */
  public static Planes toPlanes(ImagePlus image) {
    return toPlanes(image, Monitor.SILENT);
  }

  /** A map with all its planes, of which File > Open reads only the first. */
  public static Planes toWholeMap(ImagePlus image, Monitor monitor) {
    Planes shown = toPlanes(image, monitor);
    List<String> listed = new Placement(image).header().names();
    if (shown.kind() != Planes.Kind.MAP || shown.images().size() > 1 || listed.size() < 2) {
      return shown;
    }
    for (Path file : Origin.of(image).files()) {
      if (Files.isRegularFile(file) && FileKind.of(file) == FileKind.FITS) {
        Planes saved = LensingFits.read(file, Monitor.SILENT);
        if (Arrays.equals(saved.first(), shown.first())) {
          return saved;
        }
      }
    }
    monitor.info(
        "'%s' holds only the %s of a map that had %s. Open Lensing FITS opens a saved map whole."
            .formatted(
                image.getTitle(),
                shown.images().keySet().iterator().next(),
                String.join(", ", listed)));
    return shown;
  }

  /** Whether the image would be read as a shear stack, or as a map. */
  public static boolean is(Planes.Kind kind, ImagePlus image) {
    if (image.getBitDepth() != 32) {
      return false;
    }
    ImageHeader header = new Placement(image).header();
    return kind(names(image, header), header) == kind;
  }

  /** Whether LensJ made the image, even if it has been saved and opened since. */
  public static boolean isOwn(ImagePlus image) {
    return new Placement(image).header().format() > 0;
  }

  private static Planes.Kind kind(List<String> names, ImageHeader header) {
    if (header.kind() == Planes.Kind.MAP && header.names().containsAll(names)) {
      return Planes.Kind.MAP;
    }
    Grid least = Grid.ofPixels(Grid.MIN_SIDE, Grid.MIN_SIDE);
    Map<String, double[]> labels = new LinkedHashMap<>();
    names.forEach(name -> labels.put(name, new double[least.size()]));
    return ShearStacks.holdsShear(new Planes(Planes.Kind.SHEAR, least, labels, Provenance.NONE))
        ? Planes.Kind.SHEAR
        : Planes.Kind.MAP;
  }

  /** The slices' labels. File > Open gives none, and reads only a map's first plane. */
  static List<String> names(ImagePlus image, ImageHeader header) {
    ImageStack stack = image.getStack();
    boolean listed =
        header.names().size() == stack.size()
            || header.kind() == Planes.Kind.MAP && stack.size() == 1 && !header.names().isEmpty();
    Set<String> names = new LinkedHashSet<>();
    for (int n = 1; n <= stack.size(); n++) {
      String label =
          Objects.requireNonNullElse(stack.getSliceLabel(n), "")
              .lines()
              .findFirst()
              .orElse("")
              .strip();
      String unlabelled =
          listed ? header.names().get(n - 1) : stack.size() == 1 ? Planes.KAPPA : "PLANE" + n;
      String name = label.isEmpty() ? unlabelled : label;
      while (!names.add(name)) {
        name += " " + n;
      }
    }
    return List.copyOf(names);
  }

  private static void checkValues(ImagePlus image, Placement placement) {
    boolean scaled = placement.card("BSCALE", 1) != 1 || placement.card("BZERO", 0) != 0;
    if (scaled
        || placement.card("BITPIX", -32) > 0
            && !Double.isNaN(placement.card("BLANK", Double.NaN))) {
      throw new BadInputException(
          "File > Open does not apply the BSCALE, BZERO and BLANK of '"
              + image.getTitle()
              + "'. Open it with Plugins > LensJ > Open Lensing FITS.");
    }
    if (image.getBitDepth() != 32) {
      throw new BadInputException(
          "'"
              + image.getTitle()
              + "' is "
              + (image.getBitDepth() == 24 ? "an RGB" : "a " + image.getBitDepth() + "-bit")
              + " image, but shear stacks and maps are 32-bit.");
    }
  }
}

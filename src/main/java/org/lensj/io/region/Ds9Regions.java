package org.lensj.io.region;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.lensj.data.Grid;
import org.lensj.io.FileKind;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.sky.Frame;
import org.lensj.sky.Region;
import org.lensj.sky.Wcs;

/** Reads a DS9 region file as areas. Every exclusion is cut out of every area. */
public final class Ds9Regions {
  private static final int MAX_BYTES = 16 << 20;
  private static final int START = 4096;
  private static final Set<String> PIXELS = Set.of("image", "physical");
  private static final Set<String> SKY = Set.of("icrs", "fk5", "j2000", "fk4", "b1950", "galactic");
  private static final String MARKS =
      "point|line|vector|text|ruler|compass|projection|segment|composite";

  private final Grid grid;
  private final Wcs image;
  private final List<Region> areas = new ArrayList<>();
  private final List<Region> exclusions = new ArrayList<>();
  private final Set<String> marks = new TreeSet<>();
  private final Set<String> systems = new TreeSet<>();

  /** DS9's own default. */
  private String system = "physical";

  private String include = "1";

  /**
   * The areas of a file, in a grid's plane.
   *
   * @param inPixels whether any was given in pixels, so that it matters which image it was drawn on
   */
  public record Areas(List<Region> regions, boolean inPixels) {}

  private Ds9Regions(Grid grid, Wcs image) {
    this.grid = grid;
    this.image = image;
  }

  /** Whether a file is text, as DS9's regions are and ImageJ's are not. */
  public static boolean isDs9(Path file) {
    String start = text(file, START);
    return !start.startsWith("Iout") && !start.startsWith("PK") && start.indexOf(0) < 0;
  }

  /**
   * Reads a file, and refuses by its line whatever is not understood.
   *
   * @param image the coordinates of the image on which any regions in pixels were drawn
   */
  public static Areas read(Path file, Grid grid, Wcs image, Monitor monitor) {
    String text = text(file, MAX_BYTES + 1);
    if (text.getBytes(StandardCharsets.UTF_8).length > MAX_BYTES) {
      throw new BadInputException(file + " is too large for a region file.");
    }
    Ds9Regions reader = new Ds9Regions(grid, image);
    for (Ds9Statement statement : Ds9Statement.parse(text)) {
      try {
        reader.follow(statement);
      } catch (BadInputException e) {
        throw new BadInputException(
            file + ", line " + statement.line() + ": " + e.getMessage() + ".", e);
      }
    }
    return reader.finish(file, monitor);
  }

  private void follow(Ds9Statement statement) {
    String word = statement.word();
    if (word.equals("global")) {
      include = statement.property("include").orElse(include);
    } else if ((PIXELS.contains(word) || SKY.contains(word)) && statement.values().isEmpty()) {
      system = word;
    } else if (word.matches(MARKS) || statement.values().indexOf("point") == 0) {
      marks.add(word.matches(MARKS) ? word : "point");
    } else if (Ds9Shapes.AREAS.contains(word)) {
      add(statement);
    } else {
      throw new BadInputException(
          Text.quoted(word.isEmpty() ? String.join(" ", statement.values()) : word)
              + " is not read. LensJ takes DS9's circle, ellipse, box, polygon and annulus, in icrs,"
              + " fk5, fk4, galactic or image coordinates");
    }
  }

  private void add(Ds9Statement shape) {
    boolean onSky = SKY.contains(system);
    if (onSky && grid.sky() == null) {
      throw new BadInputException(
          "the region is in "
              + system
              + ", but the data have no sky coordinates. Save it in image coordinates");
    }
    if (!onSky && (image.onSky() != (grid.sky() != null) || !image.unit().equals(grid.unit()))) {
      throw new BadInputException(
          "the region is in the pixels of an image that has no coordinates in common with the data");
    }
    systems.add(system);
    boolean excluded = shape.excluded() || shape.property("include").orElse(include).equals("0");
    String name =
        shape
            .property("text")
            .filter(text -> !text.isBlank())
            .orElse(shape.word() + " " + (areas.size() + 1));
    Ds9Coordinates coordinates =
        new Ds9Coordinates(onSky ? Frame.parse(system, "") : null, image, grid);
    for (Region drawn : Ds9Shapes.areas(shape, name, coordinates)) {
      Region area = drawn.minus(new Region("", List.of()));
      if (!(area.area() > 0)) {
        throw new BadInputException("the " + shape.word() + " encloses no area");
      }
      (excluded ? exclusions : areas).add(area);
    }
  }

  private Areas finish(Path file, Monitor monitor) {
    if (areas.isEmpty()) {
      throw new BadInputException(
          file
              + (exclusions.isEmpty() ? " holds no area." : " holds only exclusions.")
              + " Draw a circle, ellipse, box, polygon or annulus to weigh.");
    }
    if (!marks.isEmpty()) {
      monitor.warn(
          "%s has marks that enclose no area, which were left out: %s."
              .formatted(file, String.join(", ", marks)));
    }
    if (systems.contains("physical") && !image.agreesWith(grid.wcs(), grid.nx(), grid.ny(), 0.1)) {
      monitor.warn(
          file
              + " is in physical coordinates, which were taken as the image's pixels. If the image is"
              + " a cut-out with LTV or LTM cards, save the regions in fk5 instead.");
    }
    List<Region> regions = new ArrayList<>();
    for (Region area : areas) {
      Region rest = exclusions.stream().reduce(area, Region::minus);
      if (rest.rings().isEmpty()) {
        throw new BadInputException(
            "In %s, the exclusions leave nothing of %s.".formatted(file, Text.quoted(area.name())));
      }
      regions.add(rest);
    }
    return new Areas(regions, systems.stream().anyMatch(PIXELS::contains));
  }

  private static String text(Path file, int bytes) {
    try (InputStream in = FileKind.open(file)) {
      return new String(in.readNBytes(bytes), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw FileKind.unreadable(file, e);
    }
  }
}

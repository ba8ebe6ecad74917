package org.lensj.picture.overlay;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.io.fits.FitsImages;
import org.lensj.io.fits.Hdu;
import org.lensj.io.fits.ImageRows;
import org.lensj.picture.overlay.SkyImage.Chip;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;
import org.lensj.sky.Wcs;

/** Finds the picture of the sky in FITS files. */
public final class SkyFiles {
  private static final String NO_PICTURE =
      "(?i).*(WHT|WGT|WEIGHT|IVAR|VAR|VARIANCE|ERR|ERROR|RMS|DQ|MASK|MSK|FLAGS?|CTX|CON|EXP)\\d*";

  private final Path file;
  private final Grid map;
  private final Monitor monitor;
  private final List<Hdu> units;

  private SkyFiles(Path file, Grid map, Monitor monitor) {
    this.file = file;
    this.map = map;
    this.monitor = monitor;
    units = FitsImages.units(file);
  }

  /**
   * One file, in colour if it has three planes or extensions R, G and B; or a red, a green and a
   * blue.
   *
   * @param hdu the name or number of the image to take from each, or null for the likeliest
   */
  public static SkyImage open(List<Path> files, @Nullable String hdu, Grid map, Monitor monitor) {
    List<List<Chip>> bands = new ArrayList<>();
    boolean bytes = true;
    for (Path file : files) {
      SkyFiles reader = new SkyFiles(file, map, monitor);
      List<Hdu> colours = hdu == null && files.size() == 1 ? reader.colours() : List.of();
      List<Hdu> chosen = hdu == null ? reader.mosaic() : List.of(reader.named(hdu));
      int planes = chosen.get(0).planes();
      int shown = files.size() == 1 && planes == 3 ? 3 : 1;
      if (colours.size() == 3) {
        colours.forEach(unit -> bands.add(List.of(reader.chip(unit, 0, monitor))));
      } else {
        IntStream.range(0, shown).forEach(plane -> bands.add(reader.chips(chosen, plane)));
      }
      if (planes > shown) {
        monitor.warn("Only the first of the %s planes of %s is shown.".formatted(planes, file));
      }
      bytes &= chosen.get(0).bits() == 8 && chosen.get(0).cards().number("BSCALE", 1) == 1;
    }
    return new SkyImage(bands, bytes && bands.size() == 3);
  }

  private List<Hdu> images() {
    return units.stream().filter(Hdu::isImage).toList();
  }

  private List<Hdu> colours() {
    return Stream.of("(?i)R(ED)?", "(?i)G(REEN)?", "(?i)B(LUE)?")
        .map(name -> images().stream().filter(unit -> unit.name().matches(name)).findFirst())
        .flatMap(Optional::stream)
        .toList();
  }

  private Hdu named(String hdu) {
    return images().stream()
        .filter(
            unit ->
                unit.name().equalsIgnoreCase(hdu.strip()) || hdu.strip().equals("" + unit.index()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s has no image in HDU %s. Its images are %s."
                        .formatted(
                            file,
                            Text.quoted(hdu),
                            images().stream()
                                .map(unit -> (unit.index() + " " + unit.name()).strip())
                                .collect(Collectors.joining(", ")))));
  }

  /**
   * The likeliest image, and those of the same name and depth that lie elsewhere: a camera's chips.
   */
  private List<Hdu> mosaic() {
    List<Hdu> pictures =
        images().stream().filter(unit -> !unit.name().matches(NO_PICTURE)).toList();
    Hdu first =
        Stream.of(pictures.stream().filter(this::hasWcs), pictures.stream(), images().stream())
            .flatMap(some -> some)
            .findFirst()
            .orElseThrow();
    List<Hdu> chosen = new ArrayList<>(List.of(first));
    List<Wcs> places = new ArrayList<>(List.of(chip(first, 0, Monitor.SILENT).wcs()));
    for (Hdu unit : pictures) {
      if (family(unit).equals(family(first)) && unit.planes() == first.planes() && hasWcs(unit)) {
        Wcs wcs = chip(unit, 0, Monitor.SILENT).wcs();
        if (places.stream()
            .noneMatch(other -> other.agreesWith(wcs, unit.side(1), unit.side(2), 2))) {
          chosen.add(unit);
          places.add(wcs);
        }
      }
    }
    if (images().size() > chosen.size() && colours().size() < 3) {
      monitor.info(
          "Showing HDU %s of %s; --hdu chooses another."
              .formatted(
                  chosen.stream().map(unit -> "" + unit.index()).collect(Collectors.joining(", ")),
                  file));
    }
    return chosen;
  }

  /** DECam's chips are N1 and S1, and most others' differ by a number alone. */
  private static String family(Hdu unit) {
    return unit.name().replaceAll("^[NS]\\d+$|\\d", "");
  }

  private boolean hasWcs(Hdu unit) {
    return FitsImages.header(unit, units.get(0), Monitor.SILENT).hasWcs();
  }

  private List<Chip> chips(List<Hdu> chosen, int plane) {
    return chosen.stream()
        .map(
            unit ->
                chip(
                    unit,
                    plane,
                    plane == 0 && unit.equals(chosen.get(0)) ? monitor : Monitor.SILENT))
        .toList();
  }

  private Chip chip(Hdu unit, int plane, Monitor told) {
    int nx = unit.side(1);
    int ny = unit.side(2);
    Wcs wcs = FitsImages.header(unit, units.get(0), told).wcs(told);
    if (wcs == null && nx == map.nx() && ny == map.ny()) {
      told.info(file + " has no world coordinates, and was taken to have the map's.");
      wcs = map.wcs();
    } else if (wcs == null && map.unit().equals(Grid.PIXEL)) {
      wcs = Grid.ofPixels(Grid.MIN_SIDE, Grid.MIN_SIDE).wcs();
    }
    if (wcs == null || wcs.onSky() != (map.sky() != null) || !wcs.unit().equals(map.unit())) {
      throw new BadInputException(
          "%s has no coordinates in common with the map, which is %s. Use an image with such world coordinates, or one of %s x %s pixels with none."
              .formatted(
                  file,
                  map.sky() == null ? "in " + map.unit() + " with no sky position" : "on the sky",
                  map.nx(),
                  map.ny()));
    }
    return new Chip(
        wcs,
        nx,
        ny,
        (first, last, receiver) ->
            ImageRows.read(
                unit,
                plane,
                plane,
                first,
                last,
                (which, row, values) -> {
                  monitor.checkCancelled();
                  receiver.accept(values, row);
                }));
  }
}

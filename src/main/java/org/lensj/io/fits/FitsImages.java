package org.lensj.io.fits;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Fingerprint;
import org.lensj.data.Grid;
import org.lensj.data.PlaneNames;
import org.lensj.data.Planes;
import org.lensj.data.regrid.NorthUp;
import org.lensj.data.regrid.RawPlanes;
import org.lensj.io.FileKind;
import org.lensj.report.BadInputException;
import org.lensj.report.Memory;
import org.lensj.report.Monitor;
import org.lensj.sky.Wcs;

/** Reads the images of a FITS file, whoever wrote it, as planes on one grid. */
public final class FitsImages {
  private static final List<String> FRAME_CARDS =
      List.of("RADESYS", "RADECSYS", "EQUINOX", "EPOCH");

  private FitsImages() {}

  /** The units of a FITS file that holds an image. */
  public static List<Hdu> units(Path file) {
    if (FileKind.of(file) != FileKind.FITS) {
      throw new BadInputException(file + " is not a FITS file.");
    }
    List<Hdu> all = Hdu.all(file);
    if (all.stream().noneMatch(Hdu::isImage)) {
      throw new BadInputException(file + " holds no FITS image.");
    }
    return all;
  }

  /** An image's header, with the primary one's cards if it has no coordinates or says INHERIT. */
  public static ImageHeader header(Hdu unit, Hdu primary, Monitor monitor) {
    Cards cards = unit.cards();
    if (!WcsReader.isPresent(cards) && WcsReader.isPresent(primary.cards())
        || cards.text("INHERIT").equals("T")) {
      cards = cards.inheriting(primary.cards());
    } else if (cards.text("CTYPE1").matches("(RA|DEC).*")
        && FRAME_CARDS.stream().noneMatch(cards::has)
        && (primary.cards().text("RADESYS")
                + primary.cards().text("RADECSYS")
                + primary.cards().text("EQUINOX"))
            .matches(".*(FK4|19\\d\\d).*")) {
      monitor.warn(
          "HDU %s of %s names no frame, so it was taken as ICRS, but the primary header says %s. If that holds for it too, set INHERIT = T."
              .formatted(unit.index(), unit.file(), WcsReader.frame(primary.cards())));
    }
    return Headers.parse(cards, unit.side(1), unit.side(2));
  }

  static RawPlanes read(Path file, Monitor monitor) {
    List<Hdu> all = units(file);
    List<Hdu> units = sameSize(file, all, monitor);
    ImageHeader header = header(units.get(0), all.get(0), Monitor.SILENT);
    Grid grid = Grid.ofPixels(header.nx(), header.ny());
    Memory.require(
        16.0 * grid.size() * units.stream().mapToDouble(Hdu::planes).sum(), "Reading " + file);
    Wcs wcs = sharedWcs(units, all.get(0), monitor);
    Map<String, double[]> images = new LinkedHashMap<>();
    for (Hdu unit : units) {
      List<double[]> planes = pixels(unit, grid);
      for (double[] plane : planes) {
        int n = images.size();
        String name = planes.size() == 1 ? unit.name() : "";
        // LensJ's own list also holds names that EXTNAME cannot.
        if (n < header.names().size()
            && (name.isEmpty() || name.equals(LensingFits.extensionName(header.names().get(n))))) {
          name = header.names().get(n);
        }
        images.put(name.isEmpty() || images.containsKey(name) ? "PLANE" + (n + 1) : name, plane);
      }
    }
    checkUnmoved(file, header, images, monitor);
    if (header.format() > 0 && images.size() < header.names().size()) {
      monitor.warn(
          "%s holds %s of the %s planes that LensJ saved in it. It may be truncated."
              .formatted(file, images.size(), header.names().size()));
    }
    List<String> roles = PlaneNames.roles(images.keySet());
    boolean shear = roles.contains(Planes.GAMMA1) && roles.contains(Planes.GAMMA2);
    Planes.Kind kind =
        Objects.requireNonNullElse(header.kind(), shear ? Planes.Kind.SHEAR : Planes.Kind.MAP);
    if (header.kind() == null && !shear) {
      images = withKappa(images);
    }
    return new RawPlanes(file.toString(), new Planes(kind, grid, images, header.provenance()), wcs);
  }

  /** ImageJ, for one, moves pixels and saves them under the old header. */
  private static void checkUnmoved(
      Path file, ImageHeader header, Map<String, double[]> images, Monitor monitor) {
    for (Map.Entry<String, double[]> plane : images.entrySet()) {
      Fingerprint marks = header.fingerprints().get(plane.getKey());
      if (marks == null) {
        continue;
      }
      Fingerprint.Match match = marks.findIn(plane.getValue(), header.nx(), header.ny());
      if (match.fate() == Fingerprint.Fate.TURNED) {
        throw new BadInputException(
            file
                + " was flipped or rotated after LensJ saved it, so its coordinates no longer hold. Make it again; or, if you corrected its header too, delete the LJPIX cards.");
      }
      if (match.fate() == Fingerprint.Fate.UPRIGHT && !match.inPlace()) {
        monitor.warn(
            file
                + " was cropped or shifted after LensJ saved it. Its positions are wrong unless CRPIX was corrected, which ImageJ does not do.");
        return;
      }
    }
  }

  /** The coordinates of those images that have any, which must agree. */
  private static @Nullable Wcs sharedWcs(List<Hdu> units, Hdu primary, Monitor monitor) {
    Wcs shared = null;
    int from = 0;
    for (Hdu unit : units) {
      Monitor once = shared == null ? monitor : Monitor.SILENT;
      Wcs own = header(unit, primary, once).wcs(once);
      if (shared == null) {
        shared = own;
        from = unit.index();
      } else if (own != null
          && !shared.agreesWith(own, unit.side(1), unit.side(2), NorthUp.TOLERANCE)) {
        throw new BadInputException(
            "The world coordinates of HDU %s of %s differ from those of HDU %s, so their pixels are not the same places. Reproject them to one grid, or correct the headers."
                .formatted(unit.index(), unit.file(), from));
      }
    }
    return shared;
  }

  /** Another program's map, with κ under our name for it. A lone image is taken to be κ. */
  private static Map<String, double[]> withKappa(Map<String, double[]> images) {
    Map<String, double[]> renamed = new LinkedHashMap<>();
    images.forEach(
        (name, image) -> {
          String meaning = PlaneNames.meaning(name);
          boolean kappa = meaning.equals(Planes.KAPPA) || meaning.isEmpty() && images.size() == 1;
          renamed.put(
              kappa && !images.containsKey(Planes.KAPPA) && !renamed.containsKey(Planes.KAPPA)
                  ? Planes.KAPPA
                  : name,
              image);
        });
    return renamed;
  }

  private static List<Hdu> sameSize(Path file, List<Hdu> all, Monitor monitor) {
    List<Hdu> units = new ArrayList<>();
    for (Hdu unit : all) {
      if (!unit.isImage()) {
        continue;
      }
      if (units.isEmpty()
          || unit.side(1) == units.get(0).side(1) && unit.side(2) == units.get(0).side(2)) {
        units.add(unit);
      } else {
        monitor.warn(
            "HDU %s of %s was skipped: its size differs from the first image's."
                .formatted(unit.index(), file));
      }
    }
    int nx = units.get(0).side(1);
    int ny = units.get(0).side(2);
    if (Math.min(nx, ny) < Grid.MIN_SIDE || Math.max(nx, ny) > Grid.MAX_SIDE) {
      throw new BadInputException(
          "%s has images of %s x %s pixels, outside the limits of %s to %s a side."
                  .formatted(file, nx, ny, Grid.MIN_SIDE, Grid.MAX_SIDE)
              + " The planes of a cube must run along its third axis.");
    }
    return units;
  }

  private static List<double[]> pixels(Hdu unit, Grid grid) {
    List<double[]> planes =
        Stream.generate(() -> new double[grid.size()]).limit(unit.planes()).toList();
    ImageRows.read(
        unit,
        0,
        unit.planes() - 1,
        0,
        grid.ny() - 1,
        (plane, row, values) ->
            System.arraycopy(values, 0, planes.get(plane), row * grid.nx(), grid.nx()));
    return planes;
  }
}

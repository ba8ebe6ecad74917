package org.lensj.io.fits;

import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import nom.tam.fits.header.Bitpix;
import nom.tam.util.ArrayFuncs;
import nom.tam.util.FitsInputStream;
import org.lensj.data.Grid;
import org.lensj.data.PlaneNames;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.io.FileKind;
import org.lensj.report.BadInputException;
import org.lensj.report.Memory;
import org.lensj.report.Monitor;

/** Reads the images of a FITS file, whoever wrote it, as planes on one grid. */
final class FitsImages {
  private FitsImages() {}

  static Planes read(Path file, Monitor monitor) {
    List<Hdu> all = Hdu.all(file);
    List<Hdu> units = sameSize(file, all, monitor);
    Hdu first = units.get(0);
    int nx = (int) first.count("NAXIS1", 0);
    int ny = (int) first.count("NAXIS2", 0);
    Grid grid = Grid.ofPixels(nx, ny);
    Memory.require(16 * units.stream().mapToDouble(Hdu::elements).sum(), "Reading " + file);
    ImageHeader header = Headers.parse(first.cards(), nx, ny);
    Wcs wcs = header.wcs() != null ? header.wcs() : Wcs.of(all.get(0).cards()).orElse(null);
    Map<String, double[]> images = new LinkedHashMap<>();
    for (Hdu unit : units) {
      List<double[]> planes = pixels(unit, nx, ny);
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
    Provenance provenance = header.provenance();
    if (wcs != null) {
      NorthUp northUp = new NorthUp(wcs, nx, ny);
      grid = northUp.grid();
      Iterator<String> role = roles.iterator();
      images.replaceAll(
          (name, image) -> northUp.apply(kind == Planes.Kind.SHEAR ? role.next() : "", image));
      if (northUp.changesAnything()) {
        provenance = provenance.with(LensingFits.REORIENTED, northUp.signs());
        monitor.info(
            file
                + " has a mirrored or rotated WCS. Its pixels were reordered to put north up and east left"
                + (kind == Planes.Kind.SHEAR
                    ? ", taking the shear to follow the image's own axes."
                    : "."));
      }
    }
    return new Planes(kind, grid, images, provenance);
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
      if (unit.cards().has("ZIMAGE")) {
        throw new BadInputException(
            file + " holds tile-compressed images. Unpack it with funpack.");
      }
      if (!unit.isImage()) {
        continue;
      }
      if (units.isEmpty()
          || Stream.of("NAXIS1", "NAXIS2")
              .allMatch(key -> unit.count(key, 0) == units.get(0).count(key, 0))) {
        units.add(unit);
      } else {
        monitor.warn(
            "HDU %s of %s was skipped: its size differs from the first image's."
                .formatted(unit.index(), file));
      }
    }
    if (units.isEmpty()) {
      throw new BadInputException(file + " holds no FITS image.");
    }
    long nx = units.get(0).count("NAXIS1", 0);
    long ny = units.get(0).count("NAXIS2", 0);
    if (Math.min(nx, ny) < Grid.MIN_SIDE || Math.max(nx, ny) > Grid.MAX_SIDE) {
      throw new BadInputException(
          "%s has images of %s x %s pixels, outside the limits of %s to %s a side."
                  .formatted(file, nx, ny, Grid.MIN_SIDE, Grid.MAX_SIDE)
              + " The planes of a cube must run along its third axis.");
    }
    return units;
  }

  private static List<double[]> pixels(Hdu unit, int nx, int ny) {
    Cards cards = unit.cards();
    int bits = (int) cards.number("BITPIX", 0);
    if (!List.of(8, 16, 32, 64, -32, -64).contains(bits)) {
      throw unit.damaged("BITPIX");
    }
    double scale = cards.number("BSCALE", 1);
    double zero = cards.number("BZERO", 0);
    double blank = bits > 0 ? cards.number("BLANK", Double.NaN) : Double.NaN;
    List<double[]> planes = new ArrayList<>();
    try (FitsInputStream in = new FitsInputStream(FileKind.open(unit.file()))) {
      in.skipNBytes(unit.offset());
      for (double left = unit.elements(); left > 0; left -= (double) nx * ny) {
        Object raw = Array.newInstance(Bitpix.forValue(bits).getPrimitiveType(), nx * ny);
        in.readImage(raw);
        double[] plane = (double[]) ArrayFuncs.convertArray(raw, double.class, true);
        for (int p = 0; p < plane.length; p++) {
          // FITS's bytes are unsigned, and Java's are not.
          double stored = bits == 8 && plane[p] < 0 ? plane[p] + 256 : plane[p];
          plane[p] = stored == blank ? Double.NaN : zero + scale * stored;
        }
        planes.add(plane);
      }
    } catch (IOException e) {
      throw FileKind.unreadable(unit.file(), e);
    }
    return planes;
  }
}

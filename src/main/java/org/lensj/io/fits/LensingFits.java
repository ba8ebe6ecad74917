package org.lensj.io.fits;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import nom.tam.fits.FitsException;
import nom.tam.fits.FitsUtil;
import nom.tam.fits.Header;
import nom.tam.util.FitsOutputStream;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.regrid.RawPlanes;
import org.lensj.report.Monitor;

/** Shear stacks as 32-bit FITS cubes, and maps as a primary image with named extensions. */
public final class LensingFits {
  private LensingFits() {}

  /** Reads LensJ's own files, and other programs' images, cubes and extensions, north up. */
  public static Planes read(Path file, Monitor monitor) {
    return raw(file, monitor).upright(monitor);
  }

  /** The same planes in the file's own order of pixels, with their world coordinates. */
  public static RawPlanes raw(Path file, Monitor monitor) {
    return FitsImages.read(file, monitor);
  }

  /** The header of a file's first image, whose pixels are not read. */
  public static ImageHeader header(Path file) {
    List<Hdu> all = FitsImages.units(file);
    Hdu first = all.stream().filter(Hdu::isImage).findFirst().orElseThrow();
    return FitsImages.header(first, all.get(0), Monitor.SILENT);
  }

  /** Writes a whole FITS file, and leaves the stream open. */
  public static void write(Planes planes, OutputStream stream) throws IOException {
    FitsOutputStream out = new FitsOutputStream(stream);
    Grid grid = planes.grid();
    List<String> names = List.copyOf(planes.images().keySet());
    boolean cube = planes.kind() == Planes.Kind.SHEAR;
    CardWriter primary = new CardWriter(new Header()).value("SIMPLE", 'T', "");
    axes(primary, grid, cube ? 3 : 2);
    if (cube) {
      primary.value("NAXIS3", names.size(), "planes, named by PLANEn");
      WcsWriter.axis(primary, 3, "PLANE", "", 1, 1, 1);
    } else {
      primary.value("EXTEND", 'T', "").text("EXTNAME", extensionName(names.get(0)), "");
      valueUnit(primary, names.get(0));
    }
    Headers.describe(planes, primary);
    unit(out, primary, cube ? planes.images().values() : List.of(planes.first()), grid.nx());
    for (String name : cube ? List.<String>of() : names.subList(1, names.size())) {
      CardWriter cards = new CardWriter(new Header()).text("XTENSION", "IMAGE", "");
      axes(cards, grid, 2);
      cards.value("PCOUNT", 0, "").value("GCOUNT", 1, "").text("EXTNAME", extensionName(name), "");
      valueUnit(cards, name);
      WcsWriter.write(grid, cards);
      unit(out, cards, List.of(planes.image(name)), grid.nx());
    }
    out.flush();
  }

  /** EXTNAME may not go on in a second card. */
  static String extensionName(String name) {
    String plain = name.replaceAll("[^\\w .+-]", "_");
    return plain.substring(0, Math.min(plain.length(), 60)).strip();
  }

  private static void valueUnit(CardWriter cards, String plane) {
    if (plane.equals(Planes.SIGMA) || plane.equals(Planes.SIGMA_ERROR)) {
      cards.text("BUNIT", "solMass/pc2", "surface density");
    }
  }

  private static void axes(CardWriter cards, Grid grid, int count) {
    cards.value("BITPIX", -32, "").value("NAXIS", count, "");
    cards.value("NAXIS1", grid.nx(), "").value("NAXIS2", grid.ny(), "");
  }

  /** Row by row, since the library's own images would need a copy of every plane. */
  private static void unit(
      FitsOutputStream out, CardWriter cards, Collection<double[]> images, int nx)
      throws IOException {
    try {
      cards.header().write(out);
    } catch (FitsException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
    float[] row = new float[nx];
    for (double[] image : images) {
      for (int start = 0; start < image.length; start += nx) {
        for (int i = 0; i < nx; i++) {
          row[i] = (float) image[start + i];
        }
        out.write(row);
      }
    }
    out.write(
        new byte[FitsUtil.padding(images.stream().mapToLong(image -> 4L * image.length).sum())]);
  }
}

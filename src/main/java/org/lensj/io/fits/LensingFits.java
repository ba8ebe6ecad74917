package org.lensj.io.fits;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.io.FileKind;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;

/** Shear stacks as 32-bit FITS cubes, and maps as a primary image with named extensions. */
public final class LensingFits {
  /** The provenance key for the shear components that reordering a file's pixels negates. */
  public static final String REORIENTED = "reoriented";

  private LensingFits() {}

  /** Reads LensJ's own files, and other programs' images, cubes and extensions. */
  public static Planes read(Path file, Monitor monitor) {
    if (FileKind.of(file) != FileKind.FITS) {
      throw new BadInputException(file + " is not a FITS file.");
    }
    return FitsImages.read(file, monitor);
  }

  /** Writes a whole FITS file, and leaves the stream open. */
  public static void write(Planes planes, OutputStream out) throws IOException {
    Grid grid = planes.grid();
    List<String> names = List.copyOf(planes.images().keySet());
    boolean cube = planes.kind() == Planes.Kind.SHEAR;
    CardWriter primary = new CardWriter().value("SIMPLE", 'T', "");
    axes(primary, grid, cube ? 3 : 2);
    if (cube) {
      primary.value("NAXIS3", names.size(), "planes, named by PLANEn");
      Wcs.axis(primary, 3, "PLANE", "", 1, 1, 1);
    } else {
      primary.value("EXTEND", 'T', "").text("EXTNAME", extensionName(names.get(0)), "");
    }
    Headers.describe(planes, primary);
    unit(out, primary, cube ? planes.images().values() : List.of(planes.first()), grid.nx());
    for (String name : cube ? List.<String>of() : names.subList(1, names.size())) {
      CardWriter cards = new CardWriter().text("XTENSION", "IMAGE", "");
      axes(cards, grid, 2);
      cards.value("PCOUNT", 0, "").value("GCOUNT", 1, "").text("EXTNAME", extensionName(name), "");
      Wcs.write(grid, cards);
      unit(out, cards, List.of(planes.image(name)), grid.nx());
    }
    out.flush();
  }

  /** EXTNAME may not go on in a second card. */
  static String extensionName(String name) {
    String plain = name.replaceAll("[^\\w .+-]", "_");
    return plain.substring(0, Math.min(plain.length(), 60)).strip();
  }

  private static void axes(CardWriter cards, Grid grid, int count) {
    cards
        .value("BITPIX", -32, "")
        .value("NAXIS", count, "")
        .value("NAXIS1", grid.nx(), "")
        .value("NAXIS2", grid.ny(), "");
  }

  private static void unit(OutputStream out, CardWriter cards, Collection<double[]> images, int nx)
      throws IOException {
    String header = String.join("", cards.lines()) + "END";
    out.write(
        (header + " ".repeat(Math.floorMod(-header.length(), Hdu.BLOCK)))
            .getBytes(StandardCharsets.US_ASCII));
    ByteBuffer row = ByteBuffer.allocate(Float.BYTES * nx);
    long bytes = 0;
    for (double[] image : images) {
      for (int start = 0; start < image.length; start += nx) {
        for (int i = 0; i < nx; i++) {
          row.putFloat(Float.BYTES * i, (float) image[start + i]);
        }
        out.write(row.array());
        bytes += row.capacity();
      }
    }
    out.write(new byte[Math.floorMod(-bytes, Hdu.BLOCK)]);
  }
}

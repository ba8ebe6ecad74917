package org.lensj.fiji.image;

import ij.gui.Roi;
import ij.io.RoiDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.lensj.report.BadInputException;

/** Reads ImageJ's .roi files and the ROI Manager's .zip sets, with no display. */
public final class RoiFiles {
  private static final int MAX_BYTES = 16 << 20;

  private RoiFiles() {}

  public static List<Roi> read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException("There is no ROI file " + file + ".");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES);
      boolean zipped = bytes.length > 1 && bytes[0] == 'P' && bytes[1] == 'K';
      return zipped ? readSet(file) : List.of(decode(bytes, String.valueOf(file.getFileName())));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // The decoder trusts the counts in a damaged file, and fails in any of these ways.
      throw new BadInputException(
          file
              + " cannot be read as an ImageJ .roi file or a .zip of them. Save it again in ImageJ.",
          e);
    }
  }

  private static List<Roi> readSet(Path file) throws IOException {
    List<Roi> rois = new ArrayList<>();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
        // macOS adds a "._" twin of every file that it zips.
        if (name.toLowerCase(Locale.ROOT).endsWith(".roi") && !name.startsWith("._")) {
          try (InputStream in = zip.getInputStream(entry)) {
            rois.add(decode(in.readNBytes(MAX_BYTES), name));
          }
        }
      }
    }
    return rois;
  }

  private static Roi decode(byte[] bytes, String fileName) throws IOException {
    String name = fileName.replaceFirst("(?i)\\.roi$", "");
    Roi roi = new RoiDecoder(bytes, name).getRoi();
    if (roi.getName() == null) {
      roi.setName(name);
    }
    return roi;
  }
}

package org.lensj.fiji.image;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.Opener;
import ij.io.TiffDecoder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.lensj.report.BadInputException;
import org.lensj.report.Memory;

/** Opens a TIFF without showing it, and refuses one that ImageJ would pad with zeros. */
public final class TiffFiles {
  private TiffFiles() {}

  public static ImagePlus open(Path file) {
    Path whole = file.toAbsolutePath();
    String folder = whole.getParent() + File.separator;
    String name = String.valueOf(whole.getFileName());
    try {
      FileInfo[] pages = new TiffDecoder(folder, name).getTiffInfo();
      if (pages == null || pages.length == 0) {
        throw new IOException("it holds no image");
      }
      checkSize(file, pages);
      ImagePlus image = new Opener().openTiff(folder, name);
      if (image == null || image.getStackSize() < pages.length) {
        throw new IOException("its pages differ in size or type");
      }
      return image;
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      String cause =
          e instanceof IOException && e.getMessage() != null ? e.getMessage() : "it is damaged";
      throw new BadInputException(file + " cannot be read as a TIFF: " + cause + ".", e);
    }
  }

  private static void checkSize(Path file, FileInfo[] pages) throws IOException {
    double pixels = 0;
    for (FileInfo page : pages) {
      double count = (double) page.width * page.height * page.nImages;
      pixels += count;
      if (page.compression <= FileInfo.COMPRESSION_NONE
          && page.getOffset() + count * page.getBytesPerPixel() > Files.size(file)) {
        throw new IOException("it is cut short");
      }
    }
    Memory.require(12 * pixels, file.toString());
  }
}

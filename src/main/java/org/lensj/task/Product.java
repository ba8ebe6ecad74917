package org.lensj.task;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.lensj.data.Planes;
import org.lensj.io.SafeFiles;
import org.lensj.io.fits.LensingFits;
import org.lensj.io.output.FitsTable;
import org.lensj.io.table.Csv;
import org.lensj.picture.MapPicture;
import org.lensj.report.Table;
import org.lensj.report.UsageException;

/** Something to save, in its usual format or in that which its file's ending names. */
sealed interface Product extends SafeFiles.Content {
  String FITS = "fits?|fts";
  String PICTURE = "png|jpe?g|gif|bmp";
  String TIFF = "tiff?";

  /** Formats that we never write. A file under such a name would mislead its next reader. */
  String FOREIGN = "pdf|e?ps|webp|fz|bz2|xz|zst|zip|h5|hdf5?|parquet|xlsx|np[yz]|vot|ecsv|json";

  /** The content for a file with this ending. */
  SafeFiles.Content as(String ending, Host host);

  /** Refuses, before any work is done, a format that nothing is written in. */
  static void check(Path file) {
    if (ending(file).matches(FOREIGN)) {
      throw new UsageException(
          file
              + " names a format that LensJ does not write. Use .fits or .tif for an image, .csv or .fits for a table, and .png for a picture, with .gz after it if you wish.");
    }
  }

  /** The bytes that suit a file's name. */
  static SafeFiles.Content forFile(Path file, SafeFiles.Content content, Host host) {
    check(file);
    SafeFiles.Content plain =
        content instanceof Product product ? product.as(ending(file), host) : content;
    if (!file.toString().matches("(?is).*\\.gz")) {
      return plain;
    }
    return out -> {
      try (OutputStream packed = new GZIPOutputStream(out, 1 << 16)) {
        plain.writeTo(packed);
      }
    };
  }

  static boolean namesPicture(Path file) {
    return ending(file).matches(PICTURE);
  }

  private static String ending(Path file) {
    String name =
        String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  private static void refuse(String ending, String unfit, String advice) {
    if (ending.matches(unfit)) {
      throw new UsageException(
          "A ." + ending + " file cannot hold this result, which is " + advice + ".");
    }
  }

  /** A map or a shear stack. */
  record Image(Planes planes) implements Product {
    @Override
    public void writeTo(OutputStream out) throws IOException {
      LensingFits.write(planes, out);
    }

    @Override
    public SafeFiles.Content as(String ending, Host host) {
      refuse(ending, "[ct]sv|svg|html?", "an image. Use .fits, .tif or .png");
      if (ending.matches(TIFF)) {
        return out -> out.write(host.tiff(planes));
      }
      return ending.matches(PICTURE) ? new Picture(MapPicture.render(planes), ending) : this;
    }
  }

  /** A table of results. */
  record Rows(Table table) implements Product {
    @Override
    public void writeTo(OutputStream out) throws IOException {
      Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
      Csv.write(table, text);
      text.flush();
    }

    @Override
    public SafeFiles.Content as(String ending, Host host) {
      refuse(
          ending,
          PICTURE + "|" + TIFF + "|svg|html?",
          "a table. Use .csv or .fits, and --png for a picture");
      return ending.matches(FITS) ? out -> FitsTable.write(table, out) : this;
    }
  }

  /** A figure. */
  record Picture(BufferedImage picture, String format) implements Product {
    @Override
    public void writeTo(OutputStream out) throws IOException {
      try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
        if (!ImageIO.write(picture, format, stream)) {
          throw new IOException("this picture has no " + format + " form; use .png");
        }
      }
    }

    @Override
    public SafeFiles.Content as(String ending, Host host) {
      refuse(ending, FITS + "|[ct]sv|svg|html?", "a picture. Use .png or .jpg");
      return ending.matches(PICTURE + "|" + TIFF) ? new Picture(picture, ending) : this;
    }
  }
}

package org.lensj.fiji.image;

import ij.ImagePlus;
import ij.io.FileInfo;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Where an image's data came from.
 *
 * @param subject the name with which the titles of its results start
 * @param files those that were read for it, which no command may overwrite
 * @param reading the options with which a task read the file, by their keys; else none
 */
public record Origin(String subject, List<Path> files, Map<String, String> reading) {
  private Origin(String subject, List<Path> files) {
    this(subject, files, Map.of());
  }

  public Origin readWith(Map<String, String> options) {
    return new Origin(subject, files, Map.copyOf(options));
  }

  public static Origin named(String subject) {
    return new Origin(subject, List.of());
  }

  public static Origin of(Path file) {
    return new Origin(
        withoutExtension(String.valueOf(file.getFileName())), List.of(file.toAbsolutePath()));
  }

  public static Origin of(ImagePlus image) {
    if (image instanceof LensImage own) {
      return own.origin();
    }
    FileInfo opened = image.getOriginalFileInfo();
    boolean fromFile =
        opened != null
            && opened.directory != null
            && !opened.directory.isEmpty()
            && opened.fileName != null;
    return new Origin(
        withoutExtension(image.getTitle()),
        fromFile ? List.of(Path.of(opened.directory, opened.fileName)) : List.of());
  }

  private static String withoutExtension(String name) {
    return name.replaceFirst("(?i)(?<=.)\\.[a-z]\\w{0,7}(\\.gz)?$", "");
  }
}

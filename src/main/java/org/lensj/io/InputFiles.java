package org.lensj.io;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import org.lensj.report.BadInputException;

/** The files that a name stands for, where no shell has expanded it. */
public final class InputFiles {
  private InputFiles() {}

  /**
   * The file itself, or if its name is a pattern with * or ?, those in its folder that fit, in
   * order.
   */
  public static List<Path> matching(Path file) {
    String name = String.valueOf(file.getFileName());
    if (Files.exists(file) || !name.matches("(?s).*[*?].*")) {
      return List.of(file);
    }
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> folder = Files.newDirectoryStream(file.resolveSibling(""), name)) {
      folder.forEach(found::add);
    } catch (IOException | PatternSyntaxException e) {
      throw new BadInputException("No file fits " + file + ".", e);
    }
    if (found.isEmpty()) {
      throw new BadInputException("No file fits " + file + ".");
    }
    return found.stream().sorted().toList();
  }
}

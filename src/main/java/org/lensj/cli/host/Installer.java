package org.lensj.cli.host;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.lensj.data.Provenance;
import org.lensj.report.BadInputException;

/** Copies the plugin that the stand-alone jar carries into a Fiji, and removes older LensJ jars. */
final class Installer {
  private static final String JAR = "LensJ_.jar";

  /** The names that a build, a download or Fiji's updater gives the plugin. */
  private static final Pattern OWN_NAME = Pattern.compile("(?i)lensj_?([-_]?\\d[\\w.-]*)?\\.jar");

  private final Path fiji;
  private final Path target;

  Installer(Path fiji) {
    this.fiji = fiji;
    target = fiji.resolve("plugins").resolve(JAR);
  }

  /** Installs, and returns what to tell the user. */
  List<String> install() {
    if (!Files.isDirectory(fiji.resolve("plugins"))) {
      throw new BadInputException(
          fiji
              + " is not a Fiji folder: it has no plugins folder. Name the one that holds plugins and jars.");
    }
    List<String> done = new ArrayList<>();
    try {
      List<Path> older = olderJars();
      copyPlugin();
      for (Path jar : older) {
        // Where names ignore case, an older jar may be the file that was just written.
        if (Files.exists(jar) && !Files.isSameFile(jar, target)) {
          Files.delete(jar);
          done.add("Removed the older " + jar + ".");
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          "Cannot install into "
              + fiji
              + " ("
              + e.getMessage()
              + "). Close Fiji, and check that you may write there.",
          e);
    }
    done.add(
        "Installed LensJ "
            + Provenance.version()
            + " as "
            + target
            + ". Restart Fiji, and look under Plugins > LensJ.");
    if (!Files.isDirectory(fiji.resolve("jars"))) {
      done.add(
          "Warning: "
              + fiji
              + " has no jars folder. The plugin needs Fiji's libraries; for plain ImageJ use lensj gui.");
    }
    return done;
  }

  private void copyPlugin() throws IOException {
    Path partial = target.resolveSibling("." + JAR + "." + ProcessHandle.current().pid() + ".part");
    try (InputStream plugin = Installer.class.getResourceAsStream(JAR)) {
      if (plugin == null) {
        throw new BadInputException(
            "Only the stand-alone lensj.jar holds the plugin. Use ./lensj install.");
      }
      Files.copy(plugin, partial, StandardCopyOption.REPLACE_EXISTING);
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Fiji loads jars from these two folders and from all folders within them. */
  private List<Path> olderJars() throws IOException {
    List<Path> older = new ArrayList<>();
    for (Path folder : List.of(fiji.resolve("plugins"), fiji.resolve("jars"))) {
      if (Files.isDirectory(folder)) {
        try (Stream<Path> files = Files.walk(folder.toRealPath())) {
          files.filter(Files::isRegularFile).filter(Installer::isLensJ).forEach(older::add);
        }
      }
    }
    return older;
  }

  private static boolean isLensJ(Path file) {
    String name = String.valueOf(file.getFileName());
    if (OWN_NAME.matcher(name).matches()) {
      return true;
    }
    if (!name.matches("(?is)lensj.*\\.jar")) {
      return false;
    }
    // A copy such as "LensJ_ (1).jar" is told from someone's "LensJ_extras.jar" by what it holds.
    try (ZipFile jar = new ZipFile(file.toFile())) {
      return jar.getEntry("org/lensj/LensJ.class") != null;
    } catch (IOException e) {
      return false;
    }
  }
}

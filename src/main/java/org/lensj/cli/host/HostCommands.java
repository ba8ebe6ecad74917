package org.lensj.cli.host;

import java.nio.file.Path;
import net.imagej.patcher.LegacyInjector;
import org.jspecify.annotations.Nullable;

/** The commands that start ImageJ or install into it. Each returns the exit status. */
public final class HostCommands {
  private HostCommands() {}

  /** Runs a macro with no display. It must be called before anything has loaded ImageJ or AWT. */
  public static int macro(Path file, @Nullable String argument) {
    String code = MacroFile.read(file);
    System.setProperty("java.awt.headless", "true");
    LegacyInjector.preinit();
    return HeadlessImageJ.run(file, code, argument);
  }

  /** Opens ImageJ with LensJ's menu. Java then runs on until the user quits. */
  public static int gui() {

    DesktopImageJ.open();
    return 0;
  }

  /** Puts the plugin into the Fiji in this folder, in place of any older LensJ. */
  public static int install(Path fiji) {
    new Installer(fiji).install().forEach(System.err::println);
    return 0;
  }
}

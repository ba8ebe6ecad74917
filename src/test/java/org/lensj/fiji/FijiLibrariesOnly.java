package org.lensj.fiji;

import ij.macro.Interpreter;
import net.imagej.patcher.LegacyInjector;
import org.scijava.Context;
import org.scijava.command.CommandService;

/** What {@link JarsIT} runs with nothing on the class path but the plugin and Fiji's libraries. */
final class FijiLibrariesOnly {
  private FijiLibrariesOnly() {}

  /** Prints the labels in the plugin index, and runs a macro through plugins.config. */
  public static void main(String[] macro) {
    LegacyInjector.preinit();
    try (Context context = new Context(CommandService.class)) {
      context.service(CommandService.class).getCommands().stream()
          .filter(info -> info.getClassName().startsWith("org.lensj.") && info.isValid())
          .forEach(info -> System.out.println(info.getTitle()));
    }
    Interpreter interpreter = new Interpreter();
    interpreter.run(macro[0], null);
    System.out.flush();
    Runtime.getRuntime().halt(interpreter.wasError() ? 1 : 0);
  }
}

package org.lensj.cli.host;

import ij.IJ;
import ij.Macro;
import ij.Menus;
import ij.io.OpenDialog;
import ij.macro.Interpreter;
import java.awt.HeadlessException;
import java.io.File;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Hashtable;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.lensj.fiji.MenuEntry;

/**
 * Runs a macro in a patched ImageJ, and finds out whether it failed, which ImageJ does not tell.
 */
final class HeadlessImageJ {
  private final AtomicBoolean failed = new AtomicBoolean();

  private HeadlessImageJ() {}

  static int run(Path file, String code, @Nullable String argument) {
    PrintStream out = System.out;
    HeadlessImageJ imageJ = new HeadlessImageJ();
    System.setOut(imageJ.new Console(out));
    try {
      imageJ.interpret(file.toAbsolutePath(), code, argument);
    } finally {
      System.out.flush();
      System.setOut(out);
    }
    return imageJ.failed.get() ? 1 : 0;
  }

  /** Lets macros run LensJ's commands by their labels. */
  @SuppressWarnings({"unchecked", "JdkObsolete"}) // ImageJ's table is a raw Hashtable.
  static void registerCommands() {
    Hashtable<String, String> commands = Menus.getCommands();
    MenuEntry.all().forEach(entry -> commands.put(entry.label(), entry.plugIn()));
  }

  private void interpret(Path file, String code, @Nullable String argument) {
    IJ.runPlugIn("ij.IJ.init", "");
    registerCommands();
    IJ.setExceptionHandler(this::report);
    // As when ImageJ runs the file, File.directory is the macro's own folder.
    OpenDialog.setLastDirectory(file.getParent() + File.separator);
    OpenDialog.setLastName(String.valueOf(file.getFileName()));
    Interpreter interpreter = new Interpreter();
    try {
      interpreter.run(code, argument);
    } catch (RuntimeException e) {
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        report(e);
      } else if (!"exit".equals(e.getStackTrace()[0].getMethodName())) {
        failed.set(true);
      }
    }
    if (interpreter.wasError()) {
      failed.set(true);
    }
  }

  private void report(Throwable fault) {
    failed.set(true);
    System.err.println(
        fault instanceof HeadlessException
            ? "The macro needs a window, as for a dialog or the ROI Manager. Run it in lensj gui or Fiji."
            : "The macro failed: " + fault);
  }

  /** With no window, ImageJ prints its message boxes among the macro's own output. */
  private final class Console extends PrintStream {
    Console(PrintStream out) {
      super(out, true, StandardCharsets.UTF_8);
    }

    @Override
    public void println(@Nullable String line) {
      List<String> callers =
          StackWalker.getInstance()
              .walk(frames -> frames.limit(4).map(StackWalker.StackFrame::getMethodName).toList());
      if (!callers.contains("showMessage")) {
        super.println(line);
        return;
      }
      System.err.println(line);
      if (callers.contains("exit") || callers.contains("error")) {
        failed.set(true);
      }
    }
  }
}

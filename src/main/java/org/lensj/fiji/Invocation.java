package org.lensj.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.plugin.frame.Recorder;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.ImageJHost;
import org.lensj.fiji.action.OpenImages;
import org.lensj.fiji.action.Products;
import org.lensj.fiji.dialog.Questions;
import org.lensj.fiji.dialog.Wording;
import org.lensj.fiji.show.Display;
import org.lensj.report.BadInputException;
import org.lensj.report.Memory;
import org.lensj.report.Monitor;
import org.lensj.task.Arguments;

/** One run of a command: from the menu, from a macro or from a script. */
record Invocation(String label, Action action, Caller caller) {
  private static final String TITLE = "LensJ";

  /** Runs with a macro's options, or else asks. Any failure is reported, and stops a macro. */
  Optional<Products> fromImageJ() {
    Optional<String> options = caller.options();
    boolean byHand = options.isEmpty() && caller.canAsk();
    UnaryOperator<String> wording =
        text ->
            byHand
                ? Wording.forDialog(text, action.options())
                : Wording.forMacro(text, action.options());
    String failure;
    try {
      return byHand
          ? fromMenu(new LogMonitor(wording))
          : Optional.of(run(MacroOptions.parse(options.orElse(""), action.options()), null, true));
    } catch (CancellationException e) {
      IJ.showStatus("LensJ: stopped.");
      if (byHand) {
        return Optional.empty();
      }
      failure = "Stopped by Esc.";
    } catch (BadInputException | UncheckedIOException e) {
      failure = wording.apply(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      failure = "Java ran out of memory. " + Memory.advice(2.0 * Runtime.getRuntime().maxMemory());
    } catch (RuntimeException e) {
      IJ.handleException(e);
      failure = "It failed unexpectedly: " + e;
    }
    report(label.replace("...", "") + ": " + failure, byHand);
    return Optional.empty();
  }

  /**
   * Runs with these values, and with defaults for the rest. It never asks, and throws on failure.
   */
  Products run(Map<String, String> texts, @Nullable ImagePlus given, boolean show) {
    Arguments arguments = new Arguments(action.options(), texts);

    ImagePlus image =
        arguments
            .find(Action.IMAGE)
            .map(title -> OpenImages.titled(Action.IMAGE.key(), title))
            .orElse(given != null ? given : caller.currentImage());
    Monitor monitor = new LogMonitor(text -> Wording.forMacro(text, action.options()));
    Products products = perform(new ImageJHost(image, arguments, monitor));
    if (show) {
      new Display(caller.thread(), false, monitor).show(products, image);
    }
    return products;
  }

  private Optional<Products> fromMenu(Monitor monitor) {
    // The line is recorded whole below, and only once the command has worked.
    Recorder.disableCommandRecording();
    ImagePlus image = caller.currentImage();
    Optional<Map<String, String>> answers = new Questions(label, action, image).ask();
    if (answers.isEmpty()) {
      return Optional.empty();
    }

    Products products =
        perform(new ImageJHost(image, new Arguments(action.options(), answers.get()), monitor));
    // Before any window opens, since ImageJ records that it was selected.
    if (Recorder.record) {
      Recorder.recordString(recorded(label, answers.get(), Recorder.scriptMode()));
    }
    new Display(caller.thread(), true, monitor).show(products, image);
    return Optional.of(products);
  }

  private Products perform(ImageJHost host) {
    // Nothing else forgets an old Esc before a script runs.
    IJ.resetEscape();
    try {
      IJ.showStatus("LensJ: " + label + " (Esc stops it)");
      return action.perform(host.arguments(), host);
    } finally {
      IJ.showProgress(1.0);
      IJ.showStatus("");
    }
  }

  /** The line of a macro or a script that repeats a call. */
  static String recorded(String label, Map<String, String> values, boolean script) {
    String options = Recorder.fixString(MacroOptions.format(values));
    if (script) {
      return "IJ.run(\"" + label + "\", \"" + options + "\");\n";
    }
    return "run(\"" + label + (values.isEmpty() ? "" : "\", \"" + options) + "\");\n";
  }

  private void report(String message, boolean byHand) {
    if (byHand) {
      IJ.showMessage(TITLE, Wording.wrapped(message));
      return;
    }
    // While the caller has options, ImageJ takes its own error box for a macro's dialog, and skips
    // it.
    Macro.setOptions(caller.thread(), null);
    // ImageJ goes on with "in line N".
    String open = message.replaceFirst("\\.$", "");
    IJ.error(TITLE, caller.canAsk() ? Wording.wrapped(open) : open);
  }
}

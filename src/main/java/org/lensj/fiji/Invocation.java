package org.lensj.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.plugin.frame.Recorder;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javax.swing.Timer;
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
import org.lensj.report.UsageException;
import org.lensj.task.Arguments;
import org.lensj.task.Task;

/** One run of a command: from the menu, from a macro or from a script. */
record Invocation(String label, Action action, Caller caller) {
  private static final String TITLE = "LensJ";
  private static final int STATUS_DELAY_MILLISECONDS = 200;

  /** Runs with a macro's options, or else asks. Any failure is reported, and stops a macro. */
  Optional<Products> fromImageJ() {
    return reported(Questions::ask);
  }

  /** Asks for all but the file, which the user has chosen already. */
  void onFile(String file) {
    reported(questions -> questions.optionsFor(Map.of(Task.INPUT.key(), file)));
  }

  private Optional<Products> reported(Function<Questions, Optional<Map<String, String>>> asking) {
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
          ? fromMenu(asking, new LogMonitor(wording))
          : Optional.of(run(MacroOptions.parse(options.orElse(""), action.options()), null, true));
    } catch (CancellationException e) {
      lastWord("LensJ: stopped by Esc.");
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
    lastWord("LensJ: " + label.replace("...", "") + " did not finish.");
    return Optional.empty();
  }

  /**
   * Runs with these values, and with defaults for the rest. It never asks, and throws on failure.
   */
  Products run(Map<String, String> texts, @Nullable ImagePlus given, boolean show) {
    Arguments arguments = new Arguments(action.options(), texts);

    // Stacked Lensing has a key of this name for a file.
    boolean takesImage = action.options().contains(Action.IMAGE);
    if (given != null
        && action.options().stream()
            .anyMatch(o -> !takesImage && o.key().equals(Action.IMAGE.key()))) {
      throw new UsageException(
          "This command reads no image. Ask for --coadd, and save resultImage.");
    }
    ImagePlus image =
        arguments
            .find(Action.IMAGE)
            .filter(title -> takesImage)
            .map(title -> OpenImages.titled(Action.IMAGE.key(), title))
            .orElse(given != null ? given : caller.currentImage());
    Monitor monitor = new LogMonitor(text -> Wording.forMacro(text, action.options()));
    Products products = perform(new ImageJHost(image, arguments, monitor));
    if (show) {
      new Display(caller.thread(), false, monitor).show(products, image);
    }
    return products;
  }

  private Optional<Products> fromMenu(
      Function<Questions, Optional<Map<String, String>>> asking, Monitor monitor) {
    // The line is recorded whole below, and only once the command has worked.
    Recorder.disableCommandRecording();
    ImagePlus image = caller.currentImage();
    Optional<Map<String, String>> answers = asking.apply(new Questions(label, action, image));
    if (answers.isEmpty()) {
      lastWord("");
      return Optional.empty();
    }

    Display display = new Display(caller.thread(), true, monitor);
    // ImageJ records that a window was selected, which must come after the line that made it.
    Consumer<ImagePlus> early = Recorder.record ? map -> {} : display::show;
    Products products =
        perform(
            new ImageJHost(image, new Arguments(action.options(), answers.get()), monitor)
                .byHand(early));
    if (Recorder.record) {
      Recorder.recordString(recorded(label, answers.get(), Recorder.scriptMode()));
      if (Recorder.scriptMode() && !products.images().isEmpty()) {
        // A script's next steps, such as a ROI, are recorded as calls on "imp".
        Recorder.recordString("imp = IJ.getImage();\n");
      }
    }
    display.show(products, image);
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

  /** Shows a status after the "Command finished" that Fiji shows however a command ends. */
  private void lastWord(String status) {
    if (caller.canAsk()) {
      Timer later = new Timer(STATUS_DELAY_MILLISECONDS, event -> IJ.showStatus(status));
      later.setRepeats(false);
      later.start();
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

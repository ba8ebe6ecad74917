package org.lensj.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import java.awt.GraphicsEnvironment;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lensj.fiji.action.OpenImages;

/**
 * Who asked for a command. It is noted on the caller's own thread, because Fiji runs the command on
 * another, where the caller's current image cannot be seen.
 *
 * @param chosen the image of {@code IJ.run(image, ...)}, or the current one in batch mode
 */
record Caller(Thread thread, @Nullable ImagePlus chosen, @Nullable String macroOptions) {
  static Caller fromThisThread() {
    return new Caller(
        Thread.currentThread(), WindowManager.getTempCurrentImage(), Macro.getOptions());
  }

  /** The options of the macro's line, which are empty if it has none; nothing for other callers. */
  Optional<String> options() {
    // ImageJ renames each thread that calls run().
    boolean bareLine = IJ.isMacro() && thread.getName().startsWith("Run$_");
    return Optional.ofNullable(macroOptions)
        .or(() -> Optional.ofNullable(Macro.getOptions()))
        .or(() -> bareLine ? Optional.of("") : Optional.empty());
  }

  boolean canAsk() {
    return IJ.getInstance() != null && !GraphicsEnvironment.isHeadless();
  }

  @Nullable ImagePlus currentImage() {
    return OpenImages.behindPlot(chosen != null ? chosen : WindowManager.getCurrentImage());
  }
}

package org.lensj.fiji;

import ij.IJ;
import java.util.function.UnaryOperator;
import org.lensj.fiji.dialog.Wording;
import org.lensj.report.Monitor;

/** Messages go to the Log, or to standard error with no display. Esc stops the work. */
record LogMonitor(UnaryOperator<String> wording) implements Monitor {
  @Override
  public void info(String message) {
    String text = wording.apply(message);
    if (IJ.getInstance() == null) {
      System.err.println(text);
    } else {
      // The Log takes a line that starts with a backslash for a command.
      Wording.wrapped(text)
          .lines()
          .forEach(line -> IJ.log(line.startsWith("\\") ? " " + line : line));
    }
  }

  @Override
  public void warn(String message) {
    info("Warning: " + message);
  }

  @Override
  public void progress(String stage, double fraction) {
    IJ.showStatus("LensJ: " + stage + " (Esc stops it)");
    IJ.showProgress(fraction);
  }

  @Override
  public boolean cancelled() {
    return IJ.escapePressed();
  }
}

package org.lensj.cli;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.fiji.image.ImageJFiles;
import org.lensj.report.Monitor;
import org.lensj.sky.Region;
import org.lensj.task.Host;

/**
 * The command line as a task's host: messages go to standard error, with progress on a terminal.
 */
final class Console implements Host, Monitor {
  private static final int BAR = 30;

  private final PrintStream err;
  private final boolean terminal;
  private final UnaryOperator<String> wording;
  private String bar = "";

  Console(PrintStream err, boolean terminal, UnaryOperator<String> wording) {
    this.wording = wording;
    this.err = err;
    this.terminal = terminal;
  }

  @Override
  public Monitor monitor() {
    return this;
  }

  @Override
  public Planes openImage(Path file) {
    return ImageJFiles.openImage(file, this);
  }

  @Override
  public byte[] tiff(Planes planes) {
    return ImageJFiles.tiff(planes);
  }

  @Override
  public List<Region> readRegions(Path file, Grid grid) {
    return ImageJFiles.readRegions(file, grid);
  }

  @Override
  public synchronized void info(String message) {
    draw("");
    err.println(worded(message));
  }

  @Override
  public String worded(String message) {
    return wording.apply(message);
  }

  @Override
  public void warn(String message) {
    info("Warning: " + message);
  }

  @Override
  public synchronized void progress(String stage, double fraction) {
    if (terminal) {
      int done = (int) (BAR * Math.max(fraction, 0));
      draw(
          fraction >= 1
              ? ""
              : stage
                  + " ["
                  + "#".repeat(done)
                  + " ".repeat(BAR - done)
                  + "] "
                  + (int) (100 * fraction)
                  + "%");
    }
  }

  private void draw(String next) {
    if (!next.equals(bar)) {
      err.print("\r" + " ".repeat(bar.length()) + "\r" + next);
      err.flush();
      bar = next;
    }
  }
}

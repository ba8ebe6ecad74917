package org.lensj.fiji.show;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import ij.gui.Plot;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import java.awt.EventQueue;
import org.jspecify.annotations.Nullable;
import org.lensj.fiji.action.OpenImages;
import org.lensj.fiji.action.Products;
import org.lensj.report.Chart;
import org.lensj.report.Monitor;
import org.lensj.report.Table;

/**
 * Shows a command's products itself, since Fiji drops tables and, with no display, images too.
 *
 * @param caller the thread of the macro, script or menu click, whose current image must change
 * @param byHand whether the command came from the menu
 */
public record Display(Thread caller, boolean byHand, Monitor monitor) {
  /** How many screen pixels across a small image is zoomed to. */
  private static final int COMFORTABLE = 560;

  private static final String PLACED = "lensj.placed";

  /** A table as scripts get it. */
  public static ResultsTable table(Table table) {
    return Tables.convert(table);
  }

  /** Shows everything, and leaves the first image current, or else the last plot. */
  public void show(Products products, @Nullable ImagePlus measured) {
    for (Chart chart : products.charts()) {
      Plot plot = Plots.convert(chart, freeTitle(chart.title()));
      if (canShow()) {
        plot.show();
      }
      // Only now, since showing a plot gives it another image.
      ImagePlus image = plot.getImagePlus();
      if (measured != null) {
        image.setProperty(OpenImages.PLOTTED_FROM, measured.getID());
      }
      makeCurrent(image);
      arrange(image, 1);
    }
    ImagePlus marked = products.marked();
    if (byHand && products.charts().size() > 1 && marked != null && marked.getWindow() != null) {
      // A pile of plots would bury what was drawn on the image.
      marked.getWindow().toFront();
      WindowManager.setCurrentWindow(marked.getWindow());
    }
    for (int n = products.images().size() - 1; n >= 0; n--) {
      show(products.images().get(n));
    }
    if (!products.tables().isEmpty()) {
      Tables.intoResults(products.tables().get(0), products.accumulates(), byHand, monitor);
    }
    for (int t = products.tables().size() - 1; t > 0 && IJ.getInstance() != null; t--) {
      Table table = products.tables().get(t);
      Tables.behindResults(table(table), byHand ? Tables.freeTitle(table.title()) : table.title());
    }
  }

  /** Shows an image and makes it current, unless it is a map that was shown early. */
  public void show(ImagePlus image) {
    if (image.getWindow() == null) {
      image.setTitle(freeTitle(image.getTitle()));
      if (canShow()) {
        image.show();
      }
      makeCurrent(image);
    }
    arrange(image, COMFORTABLE / Math.max(image.getWidth(), image.getHeight()));
  }

  /** ImageJ's own search for a free title overlooks the images of batch mode. */
  private static String freeTitle(String title) {
    String free = title;
    for (int n = 1; WindowManager.getImage(free) != null; n++) {
      free = title + "-" + n;
    }
    return free;
  }

  private static boolean canShow() {
    return IJ.getInstance() != null || Interpreter.isBatchMode();
  }

  private void makeCurrent(ImagePlus image) {
    // In batch mode each thread has its own current image. Fiji's pool thread must not keep this
    // one, and the macro's thread must get it.
    WindowManager.setTempCurrentImage(null);
    ImageWindow window = image.getWindow();
    WindowManager.setTempCurrentImage(caller, window == null ? image : null);
    if (window != null) {
      WindowManager.setCurrentWindow(window);
    }
  }

  private void arrange(ImagePlus image, int zoom) {
    ImageWindow window = image.getWindow();
    if (window == null) {
      return;
    }
    boolean placed = image.getProperty(PLACED) != null;
    image.setProperty(PLACED, true);
    EventQueue.invokeLater(
        () -> {
          if (window.isClosed()) {
            return;
          }
          ImageCanvas canvas = window.getCanvas();
          if (zoom > 1 && (!placed || canvas.getMagnification() == 1)) {
            canvas.setMagnification(zoom);
            canvas.setSize(zoom * image.getWidth(), zoom * image.getHeight());
            window.pack();
          }
          if (byHand && !placed) {
            Desk.placeImage(window);
          }
          Desk.keepOnScreen(window);
          if (byHand) {
            Desk.clearLogOf(window);
          }
        });
  }
}

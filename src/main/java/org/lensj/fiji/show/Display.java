package org.lensj.fiji.show;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import ij.gui.Plot;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import java.awt.EventQueue;
import java.awt.Rectangle;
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

  /** A table as scripts get it. */
  public static ResultsTable table(Table table) {
    return Tables.convert(table);
  }

  /** Shows everything, and leaves the first image current, or else the last plot. */
  public void show(Products products, @Nullable ImagePlus measured) {
    for (int t = 0; t < products.tables().size(); t++) {
      Table table = products.tables().get(t);
      if (t == 0) {
        Tables.intoResults(table, products.accumulates(), byHand, monitor);
      } else if (IJ.getInstance() != null) {
        table(table).show(byHand ? Tables.freeTitle(table.title()) : table.title());
      }
    }
    for (Chart chart : products.charts()) {
      Plot plot = Plots.convert(chart, freeTitle(chart.title()));
      ImagePlus image = plot.getImagePlus();
      if (measured != null) {
        image.setProperty(OpenImages.PLOTTED_FROM, measured.getID());
      }
      present(image, plot::show);
    }
    for (int n = products.images().size() - 1; n >= 0; n--) {
      ImagePlus image = products.images().get(n);
      image.setTitle(freeTitle(image.getTitle()));
      present(image, image::show);
      zoom(image);
    }
  }

  /** ImageJ's own search for a free title overlooks the images of batch mode. */
  private static String freeTitle(String title) {
    String free = title;
    for (int n = 1; WindowManager.getImage(free) != null; n++) {
      free = title + "-" + n;
    }
    return free;
  }

  private void present(ImagePlus image, Runnable show) {
    if (IJ.getInstance() != null || Interpreter.isBatchMode()) {
      show.run();
    }
    // In batch mode each thread has its own current image. Fiji's pool thread must not keep this
    // one, and the macro's thread must get it.
    WindowManager.setTempCurrentImage(null);
    ImageWindow window = image.getWindow();
    WindowManager.setTempCurrentImage(caller, window == null ? image : null);
    if (window != null) {
      WindowManager.setCurrentWindow(window);
    }
  }

  private static void zoom(ImagePlus image) {
    ImageWindow window = image.getWindow();
    int factor = COMFORTABLE / Math.max(image.getWidth(), image.getHeight());
    if (window == null || factor < 2) {
      return;
    }
    EventQueue.invokeLater(
        () -> {
          if (window.isClosed()) {
            return;
          }
          ImageCanvas canvas = window.getCanvas();
          canvas.setMagnification(factor);
          canvas.setSize(factor * image.getWidth(), factor * image.getHeight());
          window.pack();
          Rectangle screen = GUI.getMaxWindowBounds(window);
          window.setLocation(
              Math.max(
                  screen.x, Math.min(window.getX(), screen.x + screen.width - window.getWidth())),
              Math.max(
                  screen.y,
                  Math.min(window.getY(), screen.y + screen.height - window.getHeight())));
        });
  }
}

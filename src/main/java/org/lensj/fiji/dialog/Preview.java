package org.lensj.fiji.dialog;

import ij.util.Java2;
import java.awt.Canvas;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Graphics;
import java.awt.image.BufferedImage;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.picture.MapPicture;
import org.lensj.picture.Range;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/**
 * The map that the dialog's values give, made in the background. A newer request stops an older.
 */
final class Preview extends Canvas {
  private static final long serialVersionUID = 1L;
  private static final int SIDE = 320;
  private static final int CAPTION = 22;
  private static final int PAUSE_MILLISECONDS = 150;

  private final transient ExecutorService worker =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "LensJ preview");
            thread.setDaemon(true);
            return thread;
          });
  private final AtomicInteger latest = new AtomicInteger();
  private transient volatile @Nullable BufferedImage picture;
  private volatile String caption = "";

  Preview() {
    setPreferredSize(new Dimension(SIDE, SIDE + CAPTION));
    setMinimumSize(getPreferredSize());
    setFocusable(false);
    setName("preview picture");
  }

  /** Starts a new picture. The outcome, if it is still wanted then, is told on the event thread. */
  void request(Function<Monitor, Planes> map, Consumer<Planes> success, Consumer<String> failure) {
    int number = latest.incrementAndGet();
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return latest.get() != number;
          }
        };
    set(picture, "Working...");
    if (!worker.isShutdown()) {
      // The pause lets the user finish typing a number.
      CompletableFuture.delayedExecutor(PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS, worker)
          .execute(() -> make(map, monitor, success, failure));
    }
  }

  private void make(
      Function<Monitor, Planes> map,
      Monitor monitor,
      Consumer<Planes> success,
      Consumer<String> failure) {
    try {
      monitor.checkCancelled();
      Planes planes = map.apply(monitor);
      BufferedImage thumbnail = MapPicture.thumbnail(planes, SIDE);
      double smoothing = planes.provenance().number(Provenance.SMOOTHING);
      String text =
          "Peak "
              + Text.number(Range.whole(planes.first()).high())
              + (smoothing > 0
                  ? ", smoothing " + Text.number(smoothing) + " " + planes.grid().unit()
                  : "");
      ifWanted(
          monitor,
          () -> {
            set(thumbnail, text);
            success.accept(planes);
          });
    } catch (RuntimeException | OutOfMemoryError e) {
      ifWanted(
          monitor,
          () -> {
            set(null, "No preview");
            failure.accept(
                e instanceof BadInputException ? String.valueOf(e.getMessage()) : e.toString());
          });
    }
  }

  private static void ifWanted(Monitor monitor, Runnable update) {
    EventQueue.invokeLater(
        () -> {
          if (!monitor.cancelled()) {
            update.run();
          }
        });
  }

  void clear() {
    latest.incrementAndGet();
    set(null, "");
  }

  void close() {
    latest.incrementAndGet();
    worker.shutdown();
  }

  private void set(@Nullable BufferedImage other, String text) {
    picture = other;
    caption = text;
    getAccessibleContext().setAccessibleDescription(text);
    repaint();
  }

  @Override
  public void paint(Graphics graphics) {
    graphics.setColor(new Color(MapPicture.NO_DATA));
    graphics.fillRect(0, 0, SIDE, SIDE);
    BufferedImage shown = picture;
    if (shown != null) {
      graphics.drawImage(
          shown, (SIDE - shown.getWidth()) / 2, (SIDE - shown.getHeight()) / 2, null);
    }
    graphics.setColor(Note.QUIET);
    Java2.setAntialiasedText(graphics, true);
    graphics.drawString(caption, 0, SIDE + CAPTION - 6);
  }
}

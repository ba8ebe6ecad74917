package org.lensj.fiji.image;

import ij.IJ;
import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import java.awt.event.MouseEvent;
import java.awt.event.MouseMotionAdapter;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.lensj.report.Text;

/**
 * Gives the windows of LensJ's images that ImageJ has reopened or duplicated what a {@link
 * LensImage} has by itself: a range for each slice, and RA and Dec under the cursor.
 */
public final class ReopenedImages implements ImageListener {
  private final Map<ImagePlus, SliceRanges> watched =
      Collections.synchronizedMap(new WeakHashMap<>());

  private ReopenedImages() {}

  public static void watch() {
    ImagePlus.addImageListener(new ReopenedImages());
  }

  @Override
  public void imageOpened(ImagePlus image) {
    ImageCanvas canvas = image.getCanvas();
    if (image instanceof LensImage
        || canvas == null
        || image.isComposite()
        || !String.valueOf(image.getInfoProperty()).contains("LJFORMAT=")
        || watched.putIfAbsent(image, new SliceRanges(image)) != null) {
      return;
    }
    Readout readout = new Readout();
    // After ImageJ's own listener, whose text this replaces.
    canvas.addMouseMotionListener(
        new MouseMotionAdapter() {
          @Override
          public void mouseMoved(MouseEvent event) {
            int x = canvas.offScreenX(event.getX());
            int y = canvas.offScreenY(event.getY());
            readout
                .at(image, x, y)
                .ifPresent(
                    place ->
                        IJ.showStatus(
                            place
                                + ", value="
                                + Text.number(image.getProcessor().getPixelValue(x, y), 5)));
          }
        });
  }

  @Override
  public void imageUpdated(ImagePlus image) {
    SliceRanges ranges = watched.get(image);
    if (ranges != null && ranges.follow(image)) {
      image.updateAndDraw();
    }
  }

  @Override
  public void imageClosed(ImagePlus image) {
    watched.remove(image);
  }
}

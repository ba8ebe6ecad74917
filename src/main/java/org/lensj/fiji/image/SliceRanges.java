package org.lensj.fiji.image;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.lensj.picture.ColourMap;
import org.lensj.picture.Range;

/** A display range for each slice of a stack. Under ImageJ's single one, S/N would be all white. */
final class SliceRanges {
  private final Map<String, Range> ranges = new HashMap<>();
  private String shown = "";

  /** For a new image, whose range is yet to be set. */
  SliceRanges() {}

  /** For an image whose current slice has the range that it should. */
  SliceRanges(ImagePlus image) {
    shown = label(image);
  }

  private static String label(ImagePlus image) {
    return String.valueOf(image.getStack().getSliceLabel(image.getCurrentSlice()));
  }

  /**
   * Keeps the range that the last slice had, and sets the current one's. Says if that is another.
   */
  synchronized boolean follow(ImagePlus image) {
    String label = label(image);
    if (label.equals(shown) || image.getBitDepth() != 32) {
      return false;
    }
    if (!shown.isEmpty()) {
      ranges.put(shown, new Range(image.getDisplayRangeMin(), image.getDisplayRangeMax()));
    }
    shown = label;
    Range range = ranges.computeIfAbsent(label, name -> usual(name, image));
    image.setDisplayRange(range.low(), range.high());
    return true;
  }

  private static Range usual(String name, ImagePlus image) {
    float[] pixels = (float[]) image.getProcessor().getPixels();
    double[] plane = new double[pixels.length];
    Arrays.setAll(plane, p -> pixels[p]);
    Range range = Range.ofKernel(name, plane).orElseGet(() -> Range.whole(plane));
    // One step lower, since the table's first colour is for NaN.
    return new Range(range.low() - range.width() / (ColourMap.SIZE - 1), range.high());
  }
}

package org.lensj.fiji.image;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.picture.overlay.SkyImage;

/** An open image as the background of a figure. */
public final class SkyBands {
  private SkyBands() {}

  /** An RGB image or a stack of three slices is in colour. Of any other, the slice that shows. */
  public static SkyImage of(ImagePlus image, Grid map) {
    if (ImagePlanes.isOwn(image) && ImagePlanes.is(Planes.Kind.MAP, image)) {
      return SkyImage.of(ImagePlanes.toPlanes(image));
    }
    boolean rgb = image.getBitDepth() == 24;
    List<float[]> bands =
        IntStream.range(0, rgb || image.getStackSize() == 3 ? 3 : 1)
            .mapToObj(
                band ->
                    rgb || image.getStackSize() != 3
                        ? bottomUp(image.getProcessor(), band, image)
                        : bottomUp(image.getStack().getProcessor(band + 1), 0, image))
            .toList();
    return SkyImage.of(
        new Placement(image).wcs(map), image.getWidth(), image.getHeight(), bands, rgb);
  }

  private static float[] bottomUp(ImageProcessor slice, int channel, ImagePlus image) {
    ImageProcessor copy = slice.toFloat(channel, null).duplicate();
    copy.flipVertical();
    float[] pixels = (float[]) copy.getPixels();
    // ImageJ holds signed 16-bit values with an offset.
    for (int p = 0; image.getBitDepth() == 16 && p < pixels.length; p++) {
      pixels[p] = (float) image.getCalibration().getCValue(pixels[p]);
    }
    return pixels;
  }
}

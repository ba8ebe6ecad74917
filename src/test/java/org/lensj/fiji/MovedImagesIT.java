package org.lensj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lensj.data.Grid;
import org.lensj.fiji.image.ImagePlanes;

/** ImageJ keeps an image's header when it moves the pixels. The header's fingerprints must tell. */
class MovedImagesIT {
  private static final String SAMPLE = "run('Open LensJ Sample');";
  private static final String COPY = "run('Duplicate...', 'duplicate');";
  private static final String MAP = "run('Kaiser-Squires Map...', 'smooth=0.5 noise=10');";
  private static final String PEAK =
      "run('Find Mass Peaks...'); print(d2s(getResult('ra', 0), 6)); print(d2s(getResult('dec', 0), 6));";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run('Rotate... ', 'angle=180 interpolation=None stack');",
        "run('Flip Horizontally', 'stack'); run('Multiply...', 'value=2 stack');",
        "setSlice(2); run('Flip Vertically', 'slice'); setSlice(1);",
        "run('Translate...', 'x=3 y=-1 interpolation=None stack');",
        "makeRectangle(10, 20, 40, 30); run('Crop'); run('Flip Vertically', 'stack');"
      })
  void aCopyThatWasMovedIsRefused(String move) {
    for (String macro : new String[] {COPY + move + MAP, MAP + COPY + move + PEAK}) {
      MacroHost.Run run = MacroHost.PLAIN.attempt(SAMPLE + macro);
      assertThat(run.status()).isOne();
      assertThat(run.err()).contains("so its coordinates no longer hold");
    }
  }

  @Test
  void aReopenedTiffThatWasFlippedIsRefused() {
    String file = "'" + folder.resolve("shear.tif") + "'";
    String reopen = "saveAs('Tiff', " + file + "); close(); open(" + file + ");";
    assertThat(
            MacroHost.PLAIN
                .attempt(SAMPLE + reopen + "run('Flip Vertically', 'stack');" + MAP)
                .err())
        .contains("flipped or rotated");
  }

  @Test
  void maskingAndScalingPassAndWhatCannotBeToldIsSaid() {
    String edits =
        "run('Multiply...', 'value=1.1 stack'); makeRectangle(45, 0, 27, 30); run('Set...', 'value=0 stack'); run('Select None');";
    MacroHost.Run run = MacroHost.PLAIN.run(SAMPLE + COPY + edits + MAP + PEAK);
    assertThat(run.err()).doesNotContain("cannot be matched");
    assertThat(Double.parseDouble(run.lines().get(0))).isCloseTo(150.0308, within(0.004));

    String turn = "run('Rotate... ', 'angle=20 interpolation=Bilinear stack');";
    assertThat(MacroHost.PLAIN.run(SAMPLE + MAP + COPY + turn + PEAK).err())
        .contains("cannot be matched with its header");
  }

  @Test
  void aFitsImageAsBioFormatsDescribesItIsRefused() {
    String info =
        "setMetadata('Info', ' BitsPerPixel = 32\\n SizeX = 72\\nBITPIX = -32\\nNAXIS1 = 72');";
    assertThat(MacroHost.PLAIN.attempt(SAMPLE + COPY + info + MAP).err()).contains("upside down");
  }

  @Test
  void aScriptsCropIsFoundByItsPixels() {
    MacroHost.PLAIN.run(SAMPLE + MAP);
    ImagePlus map = MacroHost.current();
    Grid whole = ImagePlanes.toPlanes(map).grid();
    map.setRoi(12, 25, 30, 28);
    Grid part = ImagePlanes.toPlanes(map.crop("stack")).grid();
    assertThat(part.x(0)).isCloseTo(whole.x(12), within(1e-9));
    assertThat(part.y(0)).isCloseTo(whole.y(whole.ny() - 25 - 28), within(1e-9));

    ImagePlus blurred = map.crop("stack");
    blurred.getProcessor().smooth();
    assertThatThrownBy(() -> ImagePlanes.toPlanes(blurred))
        .hasMessageContaining("no record of where");
  }

  @Test
  void aMapFromFileOpenHasItsFilesSignalToNoise() {
    Path file = folder.resolve("kappa.fits");
    String snr = "run('Find Mass Peaks...'); print(d2s(getResult('snr', 0), 3));";
    MacroHost.Run run =
        MacroHost.PLAIN.run(
            SAMPLE
                + MAP
                + snr
                + "run('Save Lensing FITS...', 'out=[%1$s]'); open('%1$s');".formatted(file)
                + snr);
    assertThat(run.lines()).hasSize(2).containsOnly(run.lines().get(0));
  }
}

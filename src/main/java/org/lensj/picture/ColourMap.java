package org.lensj.picture;

import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Indigo through red to pale yellow. Its CIE L* rises in equal steps, so equal steps in κ look
 * equal and the order survives grey print and colour blindness.
 */
public final class ColourMap {
  public static final int SIZE = 256;

  private static final double DARKEST = 7;
  private static final double LIGHTEST = 97;
  private static final int[] COLOURS = IntStream.range(0, SIZE).map(ColourMap::compute).toArray();

  private static final int[] DIVERGING =
      IntStream.range(0, SIZE).map(k -> signed(2.0 * k / (SIZE - 1) - 1)).toArray();

  private ColourMap() {}

  /** The 0xRRGGBB colour for a fraction from 0 to 1; values beyond are clipped. */
  public static int rgb(double fraction) {
    return COLOURS[index(fraction)];
  }

  /** For values about zero: blue below a fraction of a half, white at it, and red above. */
  public static int diverging(double fraction) {
    return DIVERGING[index(fraction)];
  }

  private static int index(double fraction) {
    return (int) Math.round(Math.max(0, Math.min(1, fraction)) * (SIZE - 1));
  }

  private static int signed(double signed) {
    double size = Math.pow(Math.abs(signed), 1.6);
    return inGamut(98 - 66 * size, 66 * Math.sin(2 * size), Math.toRadians(signed < 0 ? 272 : 32));
  }

  /** The map as a look-up table. Its first entry, which ImageJ gives to NaN, is black. */
  public static IndexColorModel lookUpTable() {
    int[] colours = COLOURS.clone();
    colours[0] = 0;
    return new IndexColorModel(8, SIZE, colours, 0, false, -1, DataBuffer.TYPE_BYTE);
  }

  /** A spiral in CIELAB, drawn in towards grey wherever it would leave the sRGB gamut. */
  private static int compute(int index) {
    double t = index / (SIZE - 1.0);
    double lightness = DARKEST + t * (LIGHTEST - DARKEST);
    double hue = Math.toRadians(282 + 178 * Math.pow(t, 1.25));
    double chroma = 24 + 42 * Math.pow(Math.sin(Math.PI * (0.02 + 0.93 * t)), 0.8);
    return inGamut(lightness, chroma, hue);
  }

  private static int inGamut(double lightness, double wanted, double hue) {
    double chroma = wanted;
    while (true) {
      double[] linear = linearRgb(lightness, chroma * Math.cos(hue), chroma * Math.sin(hue));
      if (Arrays.stream(linear).allMatch(v -> v >= 0 && v <= 1)) {
        return encode(linear[0]) << 16 | encode(linear[1]) << 8 | encode(linear[2]);
      }
      chroma *= 0.99;
    }
  }

  /** CIELAB to XYZ under D65, then to the primaries of IEC 61966-2-1. */
  private static double[] linearRgb(double lightness, double a, double b) {
    double f = (lightness + 16) / 116;
    double x = 0.95047 * cube(f + a / 500);
    double y = cube(f);
    double z = 1.08883 * cube(f - b / 200);
    return new double[] {
      3.2406 * x - 1.5372 * y - 0.4986 * z,
      -0.9689 * x + 1.8758 * y + 0.0415 * z,
      0.0557 * x - 0.2040 * y + 1.0570 * z
    };
  }

  private static double cube(double f) {
    double knee = 6.0 / 29;
    return f > knee ? f * f * f : 3 * knee * knee * (f - 4.0 / 29);
  }

  private static int encode(double linear) {
    double value = linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
    return (int) Math.round(255 * value);
  }
}

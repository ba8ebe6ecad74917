package org.lensj.picture.overlay;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.numerics.Parallel;
import org.lensj.picture.Range;

/**
 * How a sky image is shown.
 *
 * @param limits the values for black and white, or null to find them from the sky and its galaxies
 * @param inverted whether the sky is white
 */
public record Exposure(Stretch stretch, @Nullable Range limits, boolean inverted) {
  private static final int SAMPLES = 100_000;

  /** The share of the pixels that saturate. */
  private static final double SATURATED = 0.0015;

  /**
   * In units of the sky's noise: black below the sky, the knee above black, and the least white.
   */
  private static final double BLACK = 1;

  private static final double KNEE = 4;
  private static final double LEAST_WHITE = 15;

  /** Beyond this, the sky is noise-free or a few stars would darken every galaxy. */
  private static final double MOST_CONTRAST = 400;

  /** A band's sky level, its noise, and the height above the sky that is shown as white. */
  private record Levels(double sky, double noise, double white) {}

  /** The picture of one band in grey, or of three in colour. */
  BufferedImage develop(List<double[]> bands, Grid view) {
    List<Levels> levels = bands.stream().map(Exposure::levels).toList();
    // Each band's brightest galaxies are white. One floor and one knee keep the sky neutral.
    double noise =
        levels.stream().mapToDouble(band -> band.noise / band.white).average().orElseThrow();
    List<Range> ranges =
        levels.stream()
            .map(
                band ->
                    limits != null
                        ? limits
                        : new Range(band.sky - BLACK * noise * band.white, band.sky + band.white))
            .toList();
    double width = levels.stream().mapToDouble(Levels::white).average().orElseThrow();
    double knee =
        Math.max(1 / MOST_CONTRAST, KNEE * noise * (limits == null ? 1 : width / limits.width()));
    BufferedImage picture = new BufferedImage(view.nx(), view.ny(), BufferedImage.TYPE_INT_RGB);
    int[] pixels = new int[view.size()];
    Parallel.forEach(
        view.ny(),
        j -> {
          double[] rgb = new double[3];
          for (int i = 0; i < view.nx(); i++) {
            for (int c = 0; c < 3; c++) {
              double value =
                  ranges
                      .get(c % bands.size())
                      .fraction(bands.get(c % bands.size())[j * view.nx() + i]);
              rgb[c] = value > 0 ? value : 0;
            }
            pixels[(view.ny() - 1 - j) * view.nx() + i] = colour(rgb, knee);
          }
        });
    picture.getRaster().setDataElements(0, 0, view.nx(), view.ny(), pixels);
    return picture;
  }

  /** The bands' mean is stretched and their ratios are kept, so that a galaxy has one colour. */
  private int colour(double[] rgb, double knee) {
    double mean = (rgb[0] + rgb[1] + rgb[2]) / 3;
    double gain = mean > 0 ? stretch.brightness(mean, knee) / mean : 0;
    int packed = 0;
    for (double value : rgb) {
      packed = packed << 8 | (int) Math.round(255 * Math.min(1, gain * value));
    }
    return inverted ? ~packed & 0xFFFFFF : packed;
  }

  private static Levels levels(double[] band) {
    int stride = band.length / SAMPLES | 1;
    double[] all =
        IntStream.iterate(0, p -> p < band.length, p -> p + stride)
            .mapToDouble(p -> band[p])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    // Exact zeros are a mosaic's padding, or the empty pixels of a count of photons.
    double[] lit = Arrays.stream(all).filter(value -> value != 0).toArray();
    if (lit.length == 0) {
      return new Levels(0, 0, 1);
    }
    double sky = quantile(lit, 0.5);
    // Galaxies only add light, so the fainter half is the sky's.
    double noise = sky - quantile(lit, 0.16);
    if (lit[0] > 0 && noise > sky / 2 && all[0] == 0) {
      sky = 0;
      noise = 0;
    }
    double white = Math.max(quantile(lit, 1 - SATURATED) - sky, LEAST_WHITE * noise);
    double brightest = lit[lit.length - 1] - sky;
    white =
        brightest > 0 ? Math.min(white > 0 ? white : brightest, Math.max(brightest, 5 * noise)) : 1;
    return new Levels(sky, noise, white);
  }

  private static double quantile(double[] sorted, double share) {
    return sorted[(int) (share * (sorted.length - 1))];
  }
}

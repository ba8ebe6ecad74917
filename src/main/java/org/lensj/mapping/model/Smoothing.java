package org.lensj.mapping.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lensj.data.CellNoise;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.numerics.GaussianBlur;

/** A Gaussian mean over the footprint alone, so that neither edges nor holes pull a map down. */
public final class Smoothing {
  /** The default Gaussian holds this many galaxies, 2πσ²n, for an error near 0.03 in κ. */
  private static final double GALAXIES = 60;

  /** Turns a stack's weight into a number of galaxies. */
  private static final double SHAPE_NOISE = 0.3;

  private static final double WIDEST_FRACTION = 0.08;
  private static final double NARROWEST = 0.5;

  private final boolean[] footprint;
  private final boolean whole;
  private final @Nullable GaussianBlur blur;

  /** Undoes what the blur loses to the gaps, and is NaN outside the footprint. */
  private final double[] scale;

  public Smoothing(ShearField field, double sigma) {
    footprint = field.footprint();
    whole = field.footprintSize() == footprint.length;
    blur = sigma > 0 ? new GaussianBlur(field.grid().nx(), field.grid().ny(), sigma) : null;
    double[] ones = new double[footprint.length];
    Arrays.fill(ones, 1);
    scale = blurred(ones);
    for (int p = 0; p < scale.length; p++) {
      scale[p] = footprint[p] ? 1 / scale[p] : Double.NaN;
    }
  }

  /**
   * The σ in pixels that suits the galaxy density, or for a stack its noise; 0 for precise data.
   */
  public static double suggested(ShearField field) {
    double galaxies = field.provenance().number(Provenance.GALAXIES);
    double perPixel =
        galaxies > 0
            ? galaxies / field.footprintSize()
            : field.meanWeight() * Math.pow(SHAPE_NOISE / CellNoise.of(field), 2);
    double sigma =
        Math.min(
            Math.sqrt(GALAXIES / (2 * Math.PI * perPixel)),
            WIDEST_FRACTION * Math.sqrt(field.footprintSize()));
    return sigma >= NARROWEST ? sigma : 0;
  }

  /** The smoothed copy, NaN outside the footprint. */
  public double[] apply(double[] image) {
    double[] smoothed = blurred(image);
    for (int p = 0; p < smoothed.length; p++) {
      smoothed[p] *= scale[p];
    }
    return smoothed;
  }

  private double[] blurred(double[] image) {
    if (whole && blur != null) {
      return blur.apply(image);
    }
    double[] inside = new double[image.length];
    for (int p = 0; p < inside.length; p++) {
      inside[p] = footprint[p] ? image[p] : 0;
    }
    return blur == null ? inside : blur.apply(inside);
  }
}

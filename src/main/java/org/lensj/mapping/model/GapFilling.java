package org.lensj.mapping.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lensj.data.ShearField;
import org.lensj.numerics.GaussianBlur;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;

/**
 * Gives the direct methods the shear that they need on every pixel: the maximum probability model,
 * plus w/w̄ times what it leaves of the data. A complete grid of even depth passes unchanged.
 */
public final class GapFilling {
  public static final double WORKING_PLANES = 22;

  private final @Nullable FourierModel model;
  private final double[] gains;

  public GapFilling(ShearField field, double smoothing, Monitor monitor) {
    boolean needed = !(field.complete() && Depth.even(field));
    model = needed ? plateauModel(field, smoothing, monitor) : null;
    gains = needed ? Depth.gains(field) : new double[0];
    double[] share = needed ? shareOfData(field, smoothing) : gains;
    Arrays.setAll(gains, p -> gains[p] * share[p]);
  }

  private GapFilling(FourierModel model, double[] gains) {
    this.model = model;
    this.gains = gains;
  }

  /** The same, with {@link FourierModel#forNoise}. */
  public GapFilling forNoise(double smoothing) {
    return model == null ? this : new GapFilling(model.forNoise(smoothing), gains);
  }

  /**
   * How far each pixel is left to its own data: fully, but for the last σ or two before an edge.
   * The boundary terms would make hot spots of the few galaxies there, which smoothing does not
   * remove, so the model, which pools them, speaks for them.
   */
  public static double[] shareOfData(ShearField field, double smoothing) {
    double[] share = Vectors.indicator(field.footprint());
    if (smoothing > 0) {
      double[] inside =
          new GaussianBlur(field.grid().nx(), field.grid().ny(), smoothing).apply(share);
      Arrays.setAll(share, p -> share[p] * Math.pow(Math.max(2 * inside[p] - 1, 0), 2));
    }
    return share;
  }

  public static FourierModel plateauModel(ShearField field, double smoothing, Monitor monitor) {
    return new FourierModel(field, new PlateauPrior().spectrum(field, smoothing, monitor), monitor);
  }

  public DenseShear complete(ShearField field) {
    if (model == null) {
      return new DenseShear(field.g1(), field.g2());
    }
    DenseShear filled = model.shear(field);
    for (int p = 0; p < gains.length; p++) {
      filled.g1()[p] += gains[p] * (field.g1()[p] - filled.g1()[p]);
      filled.g2()[p] += gains[p] * (field.g2()[p] - filled.g2()[p]);
    }
    return filled;
  }
}

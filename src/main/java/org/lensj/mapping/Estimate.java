package org.lensj.mapping;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lensj.data.ShearField;
import org.lensj.report.Table;

/**
 * What a method found, before smoothing and the zero point.
 *
 * @param parts named images that add up to κ; the last one takes the zero point
 * @param tables what the method has to list
 * @param model for a nonlinear method, the shear of its fit, which its noise draws are added to
 */
public record Estimate(
    double[] kappa, Map<String, double[]> parts, List<Table> tables, @Nullable ShearField model) {
  /** The estimate of a linear method. */
  public static Estimate of(double[] kappa) {
    return new Estimate(kappa, Map.of(), List.of(), null);
  }
}

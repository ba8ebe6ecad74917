package org.lensj.measure.profile;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lensj.cosmos.IsothermalSphere;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.LensPlane;
import org.lensj.cosmos.NfwHalo;

/**
 * A family of round lenses to fit.
 *
 * @param lens the member at the origin with some values of the parameters
 */
public record LensModel(List<Parameter> parameters, Function<double[], Lens> lens) {
  /**
   * A number to fit, within limits.
   *
   * @param logarithmic whether it is positive, and searched in equal ratios
   */
  public record Parameter(String name, double least, double greatest, boolean logarithmic) {
    /** The value at a place from 0 to 1 between the limits. */
    double at(double place) {
      return logarithmic
          ? least * Math.pow(greatest / least, place)
          : least + place * (greatest - least);
    }

    /** The derivative of that. */
    double slope(double place) {
      return logarithmic ? at(place) * Math.log(greatest / least) : greatest - least;
    }
  }

  private static final Parameter MASS = new Parameter("m200", 1e9, 1e17, true);
  private static final Parameter CONCENTRATION = new Parameter("c200", 0.3, 50, true);

  /** The singular isothermal sphere, for data out to a radius. Noise can make θE negative. */
  public static LensModel isothermal(double outermost) {
    return new LensModel(
        List.of(new Parameter("theta_e", -2 * outermost, 2 * outermost, false)),
        values -> new IsothermalSphere(0, 0, values[0], 0));
  }

  /**
   * The NFW halo: by its mass, and its concentration unless that is held. With no lens plane it is
   * in angles, for data between two radii.
   */
  public static LensModel nfw(
      @Nullable LensPlane plane,
      @Nullable Double concentration,
      double innermost,
      double outermost) {
    if (plane == null) {
      return nfwInAngles(innermost / 30, outermost * 10);
    }
    return concentration == null
        ? new LensModel(List.of(MASS, CONCENTRATION), values -> plane.halo(values[0], values[1]))
        : new LensModel(List.of(MASS), values -> plane.halo(values[0], concentration));
  }

  /** The NFW halo by its strength, and its scale radius between two angles. */
  public static LensModel nfwInAngles(double least, double greatest) {
    return new LensModel(
        List.of(
            new Parameter("kappa_s", 1e-5, 100, true),
            new Parameter("theta_s", least, greatest, true)),
        values -> new NfwHalo(0, 0, values[0], values[1]));
  }
}

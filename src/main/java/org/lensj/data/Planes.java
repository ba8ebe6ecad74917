package org.lensj.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.lensj.report.BadInputException;

/**
 * Named images on one grid: all that is saved as a file or shown as a stack. NaN means no data.
 *
 * @param images in order; the first is a map's primary HDU
 */
public record Planes(Kind kind, Grid grid, Map<String, double[]> images, Provenance provenance) {
  public static final String GAMMA1 = "GAMMA1";
  public static final String GAMMA2 = "GAMMA2";
  public static final String WEIGHT = "WEIGHT";
  public static final String FOOTPRINT = "FOOTPRINT";
  public static final String KAPPA = "KAPPA";
  public static final String BMODE = "BMODE";
  public static final String ERROR = "ERROR";
  public static final String SNR = "SNR";

  /** A map's surface density, in M☉/pc². Beside shear, the same label means its noise. */
  public static final String SIGMA = "SIGMA";

  public static final String SIGMA_ERROR = "SIGMAERR";

  /** A shear stack is saved as one cube, a map as a primary image with extensions. */
  public enum Kind {
    SHEAR,
    MAP
  }

  public Planes {
    images = Collections.unmodifiableMap(new LinkedHashMap<>(images));
    if (images.isEmpty()
        || images.values().stream().anyMatch(image -> image.length != grid.size())) {
      throw new IllegalArgumentException("The planes " + images.keySet() + " do not fit " + grid);
    }
  }

  public double[] first() {
    return images.values().iterator().next();
  }

  public boolean has(String name) {
    return images.containsKey(name);
  }

  /** The plane of this name, or an error that lists those there are. */
  public double[] image(String name) {
    double[] image = images.get(name);
    if (image == null) {
      throw new BadInputException(
          "The image has no " + name + " plane, only " + String.join(", ", images.keySet()) + ".");
    }
    return image;
  }

  public Planes with(String name, double[] image) {
    Map<String, double[]> all = new LinkedHashMap<>(images);
    all.put(name, image);
    return new Planes(kind, grid, all, provenance);
  }

  public Planes with(Provenance other) {
    return new Planes(kind, grid, images, other);
  }
}

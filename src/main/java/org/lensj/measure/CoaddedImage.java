package org.lensj.measure;

import org.lensj.cosmos.LensPlane;
import org.lensj.data.Observation;
import org.lensj.data.Provenance;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/** What the header of shear that was co-added round lenses says of them. */
public final class CoaddedImage {
  public static final String LENSES = "nlens";
  public static final String REDSHIFT = "zl";
  public static final String SIGMA_CRIT = "sigmacrit";

  /** A relative difference in Σcrit or the redshift that is more than rounding. */
  private static final double OTHER = 0.02;

  private CoaddedImage() {}

  /** Whether the data are a mean over many lines of sight, so that no one of them applies. */
  public static boolean isOfMany(Observation data) {
    return data.field().provenance().number(LENSES) > 1;
  }

  /** Warns if the data were scaled to another plane than this. */
  public static void check(Observation data, LensPlane plane, Monitor monitor) {
    Provenance header = data.field().provenance();
    double zl = header.number(REDSHIFT);
    double sigmaCrit = header.number(SIGMA_CRIT);
    if (header.find(LENSES).isPresent()
        && (Math.abs(plane.sigmaCrit() / sigmaCrit - 1) > OTHER
            || Math.abs(plane.redshift() / zl - 1) > OTHER)) {
      monitor.warn(
          "This image was co-added for --zl %s --sigmacrit %s. Give those, or its masses are wrong."
              .formatted(Text.number(zl, 4), Text.number(sigmaCrit, 5)));
    }
  }
}

package org.lensj.measure.density;

import java.util.stream.Collectors;
import org.lensj.data.Grid;
import org.lensj.measure.LensedSources;
import org.lensj.measure.Positions;
import org.lensj.measure.mass.HaloWeighing;
import org.lensj.measure.mass.WeighSettings;
import org.lensj.measure.mass.Weighing;
import org.lensj.report.Monitor;
import org.lensj.report.Text;

/** The haloes that fix the mass sheet: those that a weighing finds unaided. */
public final class SheetHaloes {
  /** Independent samples, which give the haloes' share of an error to 5%. */
  private static final int SAMPLES = 200;

  private static final int NAMED = 5;

  private SheetHaloes() {}

  /** Fits them, and tells what was found. */
  public static Weighing fit(LensedSources sources, Monitor monitor) {
    Weighing fit =
        HaloWeighing.weigh(sources, WeighSettings.USUAL.withSamples(SAMPLES), prefixed(monitor));
    if (fit.haloes().isEmpty()) {
      monitor.info(
          "No halo is significant, so nothing fixes the mass sheet: the density of the surroundings is taken as zero.");
      return fit;
    }
    Grid grid = sources.samples().grid();
    int count = fit.haloes().size();
    monitor.info(
        fit.haloes().stream()
            .limit(NAMED)
            .map(
                halo ->
                    Text.number(halo.m200().median(), 2)
                        + " Msun at "
                        + Positions.text(grid, halo.centre()))
            .collect(
                Collectors.joining(
                    "; ",
                    "The mass sheet is that of %s fitted NFW halo%s: M200 = "
                        .formatted(count, count == 1 ? "" : "es"),
                    count > NAMED ? "; and lighter ones." : ".")));
    return fit;
  }

  /** The fit's warnings name the options of another command. */
  private static Monitor prefixed(Monitor monitor) {
    return new Monitor() {
      @Override
      public void warn(String message) {
        monitor.warn("In the fit behind the mass sheet, which lensj weigh repeats: " + message);
      }

      @Override
      public void progress(String stage, double fraction) {
        monitor.progress(stage, fraction);
      }

      @Override
      public boolean cancelled() {
        return monitor.cancelled();
      }
    };
  }
}

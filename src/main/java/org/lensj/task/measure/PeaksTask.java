package org.lensj.task.measure;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.data.Grid;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.io.region.Ds9Writer;
import org.lensj.mapping.MassMapping;
import org.lensj.mapping.halo.HaloAndField;
import org.lensj.measure.peaks.NoisePeaks;
import org.lensj.measure.peaks.Peak;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Outputs;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;
import org.lensj.task.input.Inputs;

/** Find Mass Peaks: a map's significant maxima, and how many noise alone would give. */
public final class PeaksTask implements Task {
  private static final Option<Double> THRESHOLD =
      Option.number("threshold", "Least S/N", "Lists the peaks whose S/N is above this.", 0, 1000)
          .shownAs("SNR")
          .orElse("4");

  private static final Option<Path> REGIONS =
      Option.outputFile(
          "regions",
          "Save DS9 regions as",
          "A DS9 region file with a labelled circle on each peak.");

  /** ImageJ's x and y count from 0, from the upper left pixel, as its status bar does. */
  private static final List<String> COLUMNS =
      List.of("x", "y", "ra", "dec", "kappa", "snr", "pixel_x", "pixel_y", "imagej_x", "imagej_y");

  @Override
  public Usage usage() {
    return Usage.of(
        "peaks",
        "Lists a map's peaks, and says how many noise alone would give.",
        "kappa.fits --threshold 5",
        THRESHOLD,
        Outputs.OUT,
        REGIONS,
        INPUT);
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    Monitor monitor = host.monitor();
    Planes map = Inputs.map(arguments, host);
    if (map.kind() == Planes.Kind.SHEAR) {
      throw new BadInputException(
          "This is a shear stack, not a map. Make a mass map of it first, and find the peaks in that.");
    }
    double[] kappa = map.has(Planes.KAPPA) ? map.image(Planes.KAPPA) : map.first();
    double[] snr =
        map.has(Planes.SNR) ? map.image(Planes.SNR) : Peak.roughSignificance(kappa, monitor);
    if (map.has(HaloAndField.HALOES)
        && map.provenance().find(MassMapping.SNR_SMOOTHING).isEmpty()) {
      monitor.warn(
          "This halo map is from an earlier LensJ, whose SNR plane understates a detection. Make the map again.");
    }
    double threshold = arguments.get(THRESHOLD);
    Grid grid = map.grid();
    List<Peak> peaks = Peak.find(grid, kappa, snr, threshold);
    NoisePeaks noise = NoisePeaks.above(threshold, map, snr);
    String found = peaks.size() + (peaks.size() == 1 ? " peak" : " peaks");
    String chance = Text.number(noise.expected(), 2) + ", by " + noise.basis();
    monitor.info(
        "%s above S/N %s. Noise alone would give %s."
            .formatted(found, Text.number(threshold), chance));
    return new Result(
            List.of(),
            List.of(
                new Table(
                    "Mass peaks", COLUMNS, peaks.stream().map(peak -> row(peak, grid)).toList())),
            List.of(),
            IntStream.range(0, peaks.size())
                .mapToObj(k -> new Result.Marker(String.valueOf(k + 1), peaks.get(k).position()))
                .toList(),
            null)
        .saving(REGIONS, regions(peaks, map));
  }

  private static Ds9Writer regions(List<Peak> peaks, Planes map) {
    double smoothing = map.provenance().number(Provenance.SMOOTHING);
    double radius = Math.max(2 * map.grid().pixel(), smoothing > 0 ? smoothing : 0);
    Ds9Writer regions = new Ds9Writer(map.grid(), "cyan");
    for (int k = 0; k < peaks.size(); k++) {
      Peak peak = peaks.get(k);
      regions.circle(peak.position(), radius, (k + 1) + ": S/N " + Text.number(peak.snr()));
    }
    return regions;
  }

  private static List<Object> row(Peak peak, Grid grid) {
    Point at = peak.position();
    Point sky =
        grid.sky() == null ? new Point(Double.NaN, Double.NaN) : CentreOption.shown(grid, at);
    return List.of(
        at.x(),
        at.y(),
        sky.x(),
        sky.y(),
        peak.kappa(),
        peak.snr(),
        grid.column(at.x()) + 1,
        grid.row(at.y()) + 1,
        grid.column(at.x()),
        grid.ny() - 1 - grid.row(at.y()));
  }
}

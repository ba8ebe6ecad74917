package org.lensj.benchmark;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.lensj.data.Observation;
import org.lensj.mapping.MapSettings;
import org.lensj.mapping.Pipeline;
import org.lensj.mapping.direct.KaiserSquires;
import org.lensj.numerics.Vectors;
import org.lensj.report.Monitor;

/**
 * How a map compares with the truth.
 *
 * @param rms the standard deviation of their difference, as shear leaves the zero point free
 * @param relative that over the truth's standard deviation
 */
record MapScore(double rms, double relative, double correlation) {
  static MapScore of(double[] map, double[] truth, IntPredicate counted) {
    int[] pixels = IntStream.range(0, map.length).filter(counted).toArray();
    double[] found = Arrays.stream(pixels).mapToDouble(p -> map[p]).toArray();
    double[] wanted = Arrays.stream(pixels).mapToDouble(p -> truth[p]).toArray();
    double rms = Math.sqrt(StatUtils.variance(Vectors.add(found.clone(), -1, wanted)));
    return new MapScore(
        rms,
        rms / Math.sqrt(StatUtils.variance(wanted)),
        new PearsonsCorrelation().correlation(found, wanted));
  }

  /** KS93 at the smoothing that, knowing the truth, gives it the least error. */
  static MapScore ofBestKaiserSquires(Observation data, double[] truth, IntPredicate counted) {
    return DoubleStream.iterate(1, sigma -> sigma < 10, sigma -> 1.1 * sigma)
        .mapToObj(sigma -> new MapSettings(sigma, false, 0))
        .map(settings -> new Pipeline(new KaiserSquires(2), data, settings, Monitor.SILENT))
        .map(pipeline -> of(pipeline.estimate().kappa(), truth, counted))
        .min(Comparator.comparingDouble(MapScore::rms))
        .orElseThrow();
  }

  static MapScore mean(List<MapScore> scores) {
    return new MapScore(
        scores.stream().mapToDouble(MapScore::rms).average().orElseThrow(),
        scores.stream().mapToDouble(MapScore::relative).average().orElseThrow(),
        scores.stream().mapToDouble(MapScore::correlation).average().orElseThrow());
  }
}

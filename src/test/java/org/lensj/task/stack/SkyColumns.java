package org.lensj.task.stack;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.lensj.cosmos.Cosmology;
import org.lensj.cosmos.Lens;
import org.lensj.cosmos.LensPlane;
import org.lensj.cosmos.NfwHalo;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/** A table of lenses or sources that a test builds column by column. */
final class SkyColumns {
  static final Cosmology COSMOLOGY = new Cosmology(70, 0.3);

  final int count;
  private final Map<String, double[]> columns = new LinkedHashMap<>();

  SkyColumns(int count) {
    this.count = count;
  }

  /** Points at random in a square of so many degrees about a place. */
  static SkyColumns scattered(
      int count, SkyProjection middle, double side, RandomGenerator random) {
    List<Point> places =
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    middle.toSky(
                        60 * side * (random.nextDouble() - 0.5),
                        60 * side * (random.nextDouble() - 0.5)))
            .toList();
    return new SkyColumns(count)
        .with("ra", k -> places.get(k).x())
        .with("dec", k -> places.get(k).y());
  }

  /** A halo in arcminutes, for sources with Dls/Ds = 1. */
  static NfwHalo halo(double m200, double z) {
    return new LensPlane(COSMOLOGY, z, COSMOLOGY.sigmaCrit(z, 1), Math.toRadians(1 / 60.0))
        .halo(m200, 4);
  }

  SkyColumns with(String name, IntToDoubleFunction value) {
    columns.put(name, IntStream.range(0, count).mapToDouble(value).toArray());
    return this;
  }

  double at(String name, int row) {
    return columns.get(name)[row];
  }

  /** Where a lens lies in the plane that touches the sky at one of these sources. */
  Point sees(int source, SkyColumns lenses, int lens) {
    return new SkyProjection(at("ra", source), at("dec", source))
        .toPlane(lenses.at("ra", lens), lenses.at("dec", lens));
  }

  /** Adds g1 and g2: the reduced shear of the haloes within so many degrees, and noise. */
  SkyColumns lensedBy(
      SkyColumns lenses,
      IntFunction<Lens> halo,
      double reach,
      double noise,
      RandomGenerator random) {
    List<Lens> haloes = IntStream.range(0, lenses.count).mapToObj(halo).toList();
    double[] near = lenses.comoving();
    double[] far = comoving();
    double[] lensRa = lenses.columns.get("ra");
    double[] lensDec = lenses.columns.get("dec");
    double[][] g = new double[count][3];
    for (int s = 0; s < count; s++) {
      double ra = at("ra", s);
      double dec = at("dec", s);
      double cos = Math.cos(Math.toRadians(dec));
      for (int l = 0; l < lenses.count; l++) {
        double apart = Math.abs(lensRa[l] - ra);
        double east = cos * Math.min(apart, 360 - apart);
        double north = lensDec[l] - dec;
        if (far[s] > near[l] && east * east + north * north < reach * reach) {
          Point lens = sees(s, lenses, l);
          Lens.Sample seen = haloes.get(l).at(-lens.x(), -lens.y());
          g[s][0] += (1 - near[l] / far[s]) * seen.kappa();
          g[s][1] += (1 - near[l] / far[s]) * seen.g1();
          g[s][2] += (1 - near[l] / far[s]) * seen.g2();
        }
      }
    }
    IntToDoubleFunction scale =
        s ->
            (1 - g[s][0])
                / Math.max(Math.pow(1 - g[s][0], 2), g[s][1] * g[s][1] + g[s][2] * g[s][2]);
    return with("g1", s -> g[s][1] * scale.applyAsDouble(s) + noise * random.nextGaussian())
        .with("g2", s -> g[s][2] * scale.applyAsDouble(s) + noise * random.nextGaussian());
  }

  private double[] comoving() {
    return IntStream.range(0, count)
        .mapToDouble(k -> (1 + at("z", k)) * COSMOLOGY.angularDistance(at("z", k)))
        .toArray();
  }

  Path save(Path file) {
    StringBuilder text = new StringBuilder(String.join(",", columns.keySet()));
    for (int row = 0; row < count; row++) {
      char before = '\n';
      for (double[] column : columns.values()) {
        text.append(before).append(Math.rint(1e8 * column[row]) / 1e8);
        before = ',';
      }
    }
    try {
      return Files.writeString(file, text.append('\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package org.lensj.measure.mass;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.lensj.cosmos.NfwHalo;
import org.lensj.data.Galaxies;
import org.lensj.data.Grid;
import org.lensj.numerics.Fft2;
import org.lensj.numerics.Vectors;
import org.lensj.sky.Point;

/**
 * Proposes places for haloes: the peaks of the shear that a model leaves, under a filter shaped
 * like a halo. Its S/N knows shape noise only, so a fit has the last word.
 */
final class PeakScan {
  /** In Mpc. */
  private static final double SCALE_RADIUS = 0.25;

  /** In Mpc. The filter fades beyond this, where the line of sight is most of the noise. */
  private static final double TAPER = 1.2;

  private static final int MOST_PIXELS = 1024;

  /**
   * Places whose filter holds less than this share of the best place's weight are off the field.
   */
  private static final double LEAST_COVER = 0.15;

  private final ClusterField field;
  private final Grid grid;
  private final Fft2 fft;
  private final double[][] shearFilter;
  private final double[][] weightFilter;
  private final ShapePoints galaxies;

  /** A place, and its S/N. */
  record Lead(Point place, double snr) {}

  PeakScan(ClusterField field) {
    this.field = field;
    Grid data = field.samples().grid();
    double pixel =
        Math.max(
            Math.min(field.length(ClusterField.CORE / 2), data.width() / 32),
            data.width() / MOST_PIXELS);
    int nx = Math.max((int) Math.ceil(data.nx() * data.pixel() / pixel), Grid.MIN_SIDE);
    int ny = Math.max((int) Math.ceil(data.ny() * data.pixel() / pixel), Grid.MIN_SIDE);
    Point middle = data.middle();
    grid =
        new Grid(
            nx,
            ny,
            pixel,
            middle.x() - pixel * (nx - 1) / 2,
            middle.y() - pixel * (ny - 1) / 2,
            data.unit(),
            null);
    double taper = Math.max(field.length(TAPER), 3 * Math.max(field.from(), pixel));
    int reach = (int) Math.min(Math.min(2 * taper, field.to()) / pixel + 1, Math.max(nx, ny));
    int boxX = Fft2.fastSize(nx + reach + 1);
    int boxY = Fft2.fastSize(ny + reach + 1);
    fft = new Fft2(boxX, boxY, boxX, boxY);
    shearFilter = fft.newSpectrum();
    weightFilter = fft.newSpectrum();
    makeFilters(taper, reach);
    galaxies = new ShapePoints(field.points().x(), field.points().y(), field.focusing());
  }

  private void makeFilters(double taper, int reach) {
    NfwHalo halo = new NfwHalo(0, 0, 1, field.length(SCALE_RADIUS));
    double[] real = new double[fft.boxX() * fft.boxY()];
    double[] imaginary = new double[real.length];
    double[] squares = new double[real.length];
    int across = Math.min(reach, grid.nx() - 1);
    int up = Math.min(reach, grid.ny() - 1);
    for (int j = -up; j <= up; j++) {
      for (int i = -across; i <= across; i++) {
        double squared = i * i + j * j;
        double r = Math.sqrt(squared) * grid.pixel();
        if (r >= 0.99 * field.from() && squared <= reach * reach) {
          double height = (halo.meanKappa(r) - halo.kappa(r)) * Math.exp(-Math.pow(r / taper, 2));
          int p = Math.floorMod(j, fft.boxY()) * fft.boxX() + Math.floorMod(i, fft.boxX());
          real[p] = -height * (i * i - j * j) / squared;
          imaginary[p] = height * 2 * i * j / squared;
          squares[p] = height * height;
        }
      }
    }
    fft.forward(real, imaginary, shearFilter);
    fft.forward(squares, null, weightFilter);
  }

  /** The peaks of what some haloes leave, highest first. */
  List<Lead> leads(List<TrialHalo> haloes) {
    galaxies.predict(haloes.stream().map(halo -> halo.lens(field)).toList());
    Galaxies points = field.points();
    double[] signal = new double[fft.boxX() * fft.boxY()];
    double[] cross = new double[signal.length];
    double[] variance = new double[signal.length];
    for (int g = 0; g < points.count(); g++) {
      int cell = grid.index(points.x()[g], points.y()[g]);
      if (cell >= 0 && !inCore(haloes, points.x()[g], points.y()[g])) {
        signal[inBox(cell)] += field.weight()[g] * (points.e1()[g] - galaxies.e1[g]);
        cross[inBox(cell)] += field.weight()[g] * (points.e2()[g] - galaxies.e2[g]);
        variance[inBox(cell)] += field.weight()[g];
      }
    }
    convolve(signal, cross, shearFilter);
    convolve(variance, new double[signal.length], weightFilter);
    double enough =
        LEAST_COVER
            * IntStream.range(0, grid.size()).mapToDouble(p -> variance[inBox(p)]).max().orElse(0);
    double[] snr = new double[grid.size()];
    for (int p = 0; p < snr.length; p++) {
      double noise = variance[inBox(p)];
      snr[p] = noise > enough && noise > 0 ? signal[inBox(p)] / Math.sqrt(noise) : 0;
    }
    List<Lead> leads = new ArrayList<>();
    for (int p = 0; p < snr.length; p++) {
      if (snr[p] > 0 && grid.highestAround(snr, p) == p) {
        leads.add(new Lead(grid.centre(p), snr[p]));
      }
    }
    leads.sort(Comparator.comparingDouble(lead -> -lead.snr()));
    return leads;
  }

  private boolean inCore(List<TrialHalo> haloes, double x, double y) {
    for (TrialHalo halo : haloes) {
      double dx = x - halo.centre().x();
      double dy = y - halo.centre().y();
      if (dx * dx + dy * dy < field.from() * field.from()) {
        return true;
      }
    }
    return false;
  }

  private int inBox(int cell) {
    return cell / grid.nx() * fft.boxX() + cell % grid.nx();
  }

  private void convolve(double[] real, double[] imaginary, double[][] filter) {
    fft.filter(
        fft.reader(real, imaginary),
        (column, values) -> {
          for (int e = 0; e < 2 * fft.boxY(); e += 2) {
            Vectors.multiplyComplex(
                values, e, filter[column][e] / fft.area(), filter[column][e + 1] / fft.area());
          }
        },
        fft.writer(real, imaginary),
        fft.newSpectrum());
  }
}

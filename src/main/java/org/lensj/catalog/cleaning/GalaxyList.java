package org.lensj.catalog.cleaning;

import java.util.Arrays;
import java.util.function.Consumer;
import org.lensj.data.Galaxies;

/** Collects galaxies, up to a number that is known beforehand. */
public final class GalaxyList implements Consumer<Galaxy> {
  private final double[][] columns;
  private int count;

  public GalaxyList(int capacity) {
    columns = new double[7][capacity];
  }

  @Override
  public void accept(Galaxy galaxy) {
    columns[0][count] = galaxy.x;
    columns[1][count] = galaxy.y;
    columns[2][count] = galaxy.e1;
    columns[3][count] = galaxy.e2;
    columns[4][count] = galaxy.weight;
    columns[5][count] = galaxy.redshift;
    columns[6][count++] = galaxy.response * (1 + galaxy.bias);
  }

  public int count() {
    return count;
  }

  public void forEach(Consumer<Galaxy> galaxies) {
    Galaxy galaxy = new Galaxy();
    for (int g = 0; g < count; g++) {
      galaxy.x = columns[0][g];
      galaxy.y = columns[1][g];
      galaxy.e1 = columns[2][g];
      galaxy.e2 = columns[3][g];
      galaxy.weight = columns[4][g];
      galaxy.redshift = columns[5][g];
      galaxy.response = columns[6][g];
      galaxies.accept(galaxy);
    }
  }

  /** The galaxies, with their weights scaled. */
  public Galaxies toGalaxies(double scale, boolean withRedshifts) {
    double[] weight = new double[count];
    Arrays.setAll(weight, g -> scale * columns[4][g]);
    return new Galaxies(
        column(0),
        column(1),
        column(2),
        column(3),
        weight,
        withRedshifts ? column(5) : null,
        withRedshifts ? column(6) : null);
  }

  private double[] column(int n) {
    return columns[n].length == count ? columns[n] : Arrays.copyOf(columns[n], count);
  }
}

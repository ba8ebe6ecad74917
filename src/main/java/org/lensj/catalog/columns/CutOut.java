package org.lensj.catalog.columns;

import org.lensj.report.Text;

/**
 * The circle of {@code --around}.
 *
 * @param ra ICRS degrees, or x
 * @param dec ICRS degrees, or y
 * @param radius in arcminutes, or in the unit of x and y
 */
public record CutOut(double ra, double dec, double radius) {
  @Override
  public String toString() {
    return Text.number(ra, 10) + "," + Text.number(dec, 10) + "," + Text.number(radius, 10);
  }
}

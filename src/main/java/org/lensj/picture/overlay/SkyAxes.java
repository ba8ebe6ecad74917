package org.lensj.picture.overlay;

import java.awt.Rectangle;
import java.util.function.DoubleUnaryOperator;
import org.lensj.data.Grid;
import org.lensj.picture.Figure;
import org.lensj.picture.Range;
import org.lensj.picture.Ticks;
import org.lensj.sky.SkyProjection;

/** The axes of a view: RA and Dec, or x and y where there is no sky. */
final class SkyAxes {
  private SkyAxes() {}

  static void draw(Figure figure, Rectangle box, Grid view, boolean degrees) {
    Range x = new Range(view.x(-0.5), view.x(view.nx() - 0.5));
    Range y = new Range(view.y(-0.5), view.y(view.ny() - 0.5));
    SkyProjection sky = view.sky();
    figure.frame(box);
    if (sky == null) {
      figure.bottomAxis(box, Ticks.linear(x), "x (" + view.unit() + ")");
      figure.sideAxis(box, -1, Ticks.linear(y), "y (" + view.unit() + ")");
      return;
    }
    DoubleUnaryOperator ra = t -> sky.toSky(x.low() + t * x.width(), y.low()).x();
    DoubleUnaryOperator dec = t -> sky.toSky(x.low(), y.low() + t * y.width()).y();
    figure.bottomAxis(
        box,
        degrees ? Ticks.angles(ra, true) : Ticks.sexagesimal(ra, true),
        "Right ascension (ICRS)");
    figure.sideAxis(
        box,
        -1,
        degrees ? Ticks.angles(dec, false) : Ticks.sexagesimal(dec, false),
        "Declination (ICRS)");
  }
}

package org.lensj.picture.page;

import org.lensj.picture.Figure;
import org.lensj.picture.SvgFigure;

/** One picture of the report, which can be drawn anywhere on any figure. */
record Panel(int width, int height, Drawing drawing) {
  /** Draws it with its upper left corner at a place. */
  @FunctionalInterface
  interface Drawing {
    void at(Figure figure, int left, int top);
  }

  String svg() {
    SvgFigure figure = new SvgFigure(width, height);
    drawing.at(figure, 0, 0);
    return figure.svg();
  }
}

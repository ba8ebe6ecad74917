package org.lensj.fiji.show;

import ij.gui.Plot;
import ij.util.Tools;
import java.awt.Color;
import org.lensj.picture.ChartPicture;
import org.lensj.picture.ChartScale;
import org.lensj.report.Chart;

/** Charts as ImageJ's plots, which users can zoom, list and save. */
final class Plots {
  private Plots() {}

  static Plot convert(Chart chart, String title) {
    Plot plot = new Plot(title, chart.x().label(), chart.y().label());
    plot.setFrameSize(440, 340);
    plot.setAxisXLog(chart.x().logarithmic());
    plot.setAxisYLog(chart.y().logarithmic());
    for (int s = 0; s < chart.series().size(); s++) {
      Chart.Series series = chart.series().get(s);
      double[] error = series.error();
      plot.setColor(ChartPicture.colour(s), error == null ? null : ChartPicture.colour(s));
      plot.setLineWidth(error == null ? 2 : 1);
      plot.addPoints(
          Tools.toFloat(series.x()),
          Tools.toFloat(series.y()),
          error == null ? null : Tools.toFloat(error),
          error == null ? Plot.LINE : Plot.CIRCLE,
          series.label());
    }
    plot.setLineWidth(1);
    for (Chart.Band band : chart.bands()) {
      double[] x = chart.series().get(band.series()).x();
      plot.setColor(ChartPicture.colour(band.series()));
      plot.addPoints(x, band.low(), Plot.LINE);
      plot.addPoints(x, band.high(), Plot.LINE);
    }
    plot.setColor(Color.BLACK);
    plot.setLegend(null, Plot.AUTO_POSITION);
    ChartScale x = ChartScale.horizontal(chart);
    ChartScale y = ChartScale.vertical(chart);
    plot.setLimits(x.value(0), x.value(1), y.value(0), y.value(1));
    return plot;
  }
}

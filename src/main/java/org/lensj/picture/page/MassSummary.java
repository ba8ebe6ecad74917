package org.lensj.picture.page;

import static org.lensj.picture.Markup.escaped;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lensj.data.Grid;
import org.lensj.measure.Positions;
import org.lensj.measure.mass.WeighedHalo;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/** The top of the report, as HTML: the masses in large type, and the table of the haloes. */
record MassSummary(List<WeighedHalo> haloes, Grid grid, int exponent) {
  static final String SUN = "M<sub>☉</sub>";

  private static final int MOST_HEADLINES = 3;

  String headline() {
    if (haloes.isEmpty()) {
      return """
          <div class="masses"><div><p class="mass">No significant halo</p>
          <p class="aside">For an upper limit on the mass at a place, run the command again with \
          <code>--center</code>.</p></div></div>
          """;
    }
    return IntStream.range(0, Math.min(haloes.size(), MOST_HEADLINES))
        .mapToObj(this::headline)
        .collect(
            Collectors.joining(
                "",
                "<div class=\"masses" + (haloes.size() > 2 ? " many" : "") + "\">",
                "</div>\n"));
  }

  private String headline(int index) {
    WeighedHalo halo = haloes.get(index);
    int own = Quoted.exponent(WeighFigures.quotedMass(halo));
    double unit = Math.pow(10, own);
    String value =
        halo.detected()
            ? "= " + Quoted.of(halo.m200(), unit).html()
            : "&lt; " + Text.number(halo.limit() / unit);
    String aside =
        halo.detected()
            ? "<i>c</i><sub>200</sub> = %s · S/N %s"
                .formatted(Quoted.of(halo.c200(), 1).html(), Quoted.fixed(halo.snr(), 1))
            : "Not detected: an upper limit, at 95%";
    return """
        <div><p class="mass"><i>M</i><sub>200</sub> %s × 10<sup>%s</sup> %s</p>
        <p class="aside">%s%s</p></div>
        """
        .formatted(value, own, SUN, haloes.size() > 1 ? "Halo " + (index + 1) + " · " : "", aside);
  }

  String table() {
    if (haloes.isEmpty()) {
      return "";
    }
    boolean sky = grid.sky() != null;
    String unit = "10<sup>" + exponent + "</sup> " + SUN;
    String length = escaped(grid.unit());
    String head =
        List.of(
                "Halo<small>&nbsp;</small>",
                sky ? "RA<small>deg, ICRS</small>" : "x<small>" + length + "</small>",
                sky ? "Dec<small>deg, ICRS</small>" : "y<small>" + length + "</small>",
                "Centre error<small>" + length + "</small>",
                "<i>M</i><sub>200</sub><small>" + unit + "</small>",
                "<i>c</i><sub>200</sub><small>&nbsp;</small>",
                "<i>M</i><sub>500</sub><small>" + unit + "</small>",
                "<i>r</i><sub>200</sub><small>Mpc</small>",
                "S/N<small>&nbsp;</small>")
            .stream()
            .collect(Collectors.joining("</th><th>", "<tr><th>", "</th></tr>"));
    return IntStream.range(0, haloes.size())
        .mapToObj(this::row)
        .collect(
            Collectors.joining(
                "\n",
                "<div class=\"wide\"><table id=\"haloes\"><thead>" + head + "</thead><tbody>\n",
                "\n</tbody></table></div>\n"));
  }

  private String row(int index) {
    WeighedHalo halo = haloes.get(index);
    double unit = Math.pow(10, exponent);
    SkyProjection sky = grid.sky();
    Point place = Positions.shown(grid, halo.centre());
    boolean seen = halo.detected();
    return List.of(
            String.valueOf(index + 1),
            sky == null ? Text.number(place.x(), 5) : Quoted.fixed(place.x(), 4),
            sky == null ? Text.number(place.y(), 5) : Quoted.fixed(place.y(), 4),
            halo.centreError() > 0 ? Text.number(halo.centreError(), 2) : "held",
            seen ? Quoted.of(halo.m200(), unit).html() : "&lt; " + Text.number(halo.limit() / unit),
            seen ? Quoted.of(halo.c200(), 1).html() : "–",
            seen ? Quoted.of(halo.m500(), unit).html() : "–",
            seen ? Quoted.fixed(halo.r200(), 2) : "–",
            Quoted.fixed(halo.snr(), 1))
        .stream()
        .collect(Collectors.joining("</td><td>", "<tr><td>", "</td></tr>"));
  }
}

package org.lensj.io.region;

import java.awt.geom.Line2D;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.lensj.data.Grid;
import org.lensj.io.SafeFiles;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/** A DS9 region file of shapes in a grid's plane: in ICRS, or else in the grid's own pixels. */
public final class Ds9Writer implements SafeFiles.Content {
  /**
   * Each line is a region of its own, so steps that bend by less than this many pixels are joined.
   */
  private static final double STRAIGHT = 0.02;

  private final Grid grid;
  private final StringBuilder text = new StringBuilder("# Region file format: DS9 version 4.1\n");

  /** With one of DS9's colours, such as cyan. */
  public Ds9Writer(Grid grid, String colour) {
    this.grid = grid;
    text.append("global color=" + colour + "\n" + (grid.sky() == null ? "image\n" : "icrs\n"));
  }

  public void circle(Point centre, double radius, String label) {
    String size =
        grid.sky() == null
            ? String.format(Locale.ROOT, "%.3f", radius / grid.pixel())
            : String.format(Locale.ROOT, "%.3f\"", 60 * radius);
    add("circle", position(centre) + "," + size, "text", label);
  }

  /** A polygon if the line ends where it starts, or else its steps as lines, under one tag. */
  public void curve(List<Point> line, String tag) {
    if (line.size() > 3 && line.get(0).equals(line.get(line.size() - 1))) {
      String corners = line.stream().skip(1).map(this::position).collect(Collectors.joining(","));
      add("polygon", corners, "tag", tag);
      return;
    }
    for (int from = 0, to = 1; to < line.size(); to++) {
      if (to == line.size() - 1 || !isStraight(line.subList(from, to + 2))) {
        add("line", position(line.get(from)) + "," + position(line.get(to)), "tag", tag);
        from = to;
      }
    }
  }

  private boolean isStraight(List<Point> run) {
    Point end = run.get(run.size() - 1);
    Line2D chord = new Line2D.Double(run.get(0).x(), run.get(0).y(), end.x(), end.y());
    return run.stream().allMatch(p -> chord.ptSegDist(p.x(), p.y()) < STRAIGHT * grid.pixel());
  }

  /** DS9 has no escapes, so what would end a text or a statement is replaced. */
  private void add(String shape, String values, String property, String label) {
    text.append(
        "%s(%s) # %s={%s}\n"
            .formatted(shape, values, property, label.replaceAll("[{};\\\\\\p{Cc}]", "_")));
  }

  private String position(Point p) {
    SkyProjection sky = grid.sky();
    if (sky == null) {
      return String.format(Locale.ROOT, "%.3f,%.3f", grid.column(p.x()) + 1, grid.row(p.y()) + 1);
    }
    Point world = sky.toSky(p.x(), p.y());
    return String.format(Locale.ROOT, "%.7f,%.7f", world.x(), world.y());
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    out.write(text.toString().getBytes(StandardCharsets.UTF_8));
  }
}

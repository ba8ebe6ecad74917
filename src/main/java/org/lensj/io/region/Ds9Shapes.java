package org.lensj.io.region;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lensj.report.BadInputException;
import org.lensj.sky.Matrix2;
import org.lensj.sky.Point;
import org.lensj.sky.Region;

/** The areas that DS9's shapes enclose. */
final class Ds9Shapes {
  static final Set<String> AREAS =
      Set.of("circle", "annulus", "ellipse", "box", "rotbox", "polygon");

  private static final List<Point> CIRCLE = Region.circle("", new Point(0, 0), 1).rings().get(0);

  /** A box is given by its whole sides, and an ellipse by its half axes. */
  private static final List<Point> SQUARE =
      Region.rectangle("", -0.5, -0.5, 0.5, 0.5).rings().get(0);

  private Ds9Shapes() {}

  /** One area, or one for each ring of a shape with several sizes. */
  static List<Region> areas(Ds9Statement shape, String name, Ds9Coordinates system) {
    List<String> values = shape.values();
    if (shape.word().equals("polygon")) {
      require(values.size() >= 6 && values.size() % 2 == 0, "three or more pairs of numbers");
      List<Point> corners =
          IntStream.range(0, values.size() / 2)
              .mapToObj(
                  k -> system.inPlane(system.position(values.get(2 * k), values.get(2 * k + 1))))
              .toList();
      return List.of(new Region(name, List.of(corners)));
    }
    boolean round = shape.word().equals("circle") || shape.word().equals("annulus");
    int least = shape.word().equals("circle") ? 3 : 4;
    require(
        values.size() == least || least == 4 && values.size() > least, "a centre and its sizes");
    List<String> sizes = new ArrayList<>(values.subList(2, values.size()));
    double turn = 0;
    boolean counted = sizes.size() > 1 && sizes.get(sizes.size() - 2).startsWith("n=");
    if (!round
        && (counted || sizes.size() % 2 == 1 && !sizes.get(sizes.size() - 1).startsWith("n="))) {
      turn = Math.toRadians(Ds9Coordinates.angle(sizes.remove(sizes.size() - 1)));
    }
    UnaryOperator<Point> place = system.about(system.position(values.get(0), values.get(1)));
    List<List<Point>> outlines = new ArrayList<>();
    for (double[] axes : axes(sizes, round ? 1 : 2, system)) {
      double cos = Math.cos(turn);
      double sin = Math.sin(turn);
      Matrix2 form = new Matrix2(axes[0] * cos, -axes[1] * sin, axes[0] * sin, axes[1] * cos);
      outlines.add(
          (shape.word().endsWith("box") ? SQUARE : CIRCLE)
              .stream().map(p -> place.apply(form.apply(p.x(), p.y()))).toList());
    }
    if (outlines.size() == 1) {
      return List.of(new Region(name, outlines));
    }
    return IntStream.range(1, outlines.size())
        .mapToObj(
            k ->
                new Region(
                    outlines.size() == 2 ? name : name + " ring " + k,
                    List.of(outlines.get(k), outlines.get(k - 1))))
        .toList();
  }

  /** The two sizes of each outline. With n=5 after two of them, five rings lie between those. */
  private static List<double[]> axes(List<String> sizes, int each, Ds9Coordinates system) {
    int at = 2 * each;
    boolean counted = sizes.size() == at + 1 && sizes.get(at).matches("n=[1-9]\\d?");
    List<double[]> axes = new ArrayList<>();
    for (int k = 0; k < (counted ? at : sizes.size()); k += each) {
      require(k + each <= sizes.size(), "its sizes in pairs");
      axes.add(new double[] {system.length(sizes.get(k)), system.length(sizes.get(k + each - 1))});
    }
    int rings = counted ? Integer.parseInt(sizes.get(at).substring(2)) : 1;
    double[] inner = axes.get(0);
    double[] outer = axes.get(axes.size() - 1);
    for (int k = 1; k < rings; k++) {
      double t = (double) k / rings;
      axes.add(
          k,
          new double[] {
            inner[0] + t * (outer[0] - inner[0]), inner[1] + t * (outer[1] - inner[1])
          });
    }
    return axes;
  }

  private static void require(boolean met, String what) {
    if (!met) {
      throw new BadInputException("the shape needs " + what);
    }
  }
}

package org.lensj.data.regrid;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Grid;
import org.lensj.data.PlaneNames;
import org.lensj.data.Planes;
import org.lensj.data.Provenance;
import org.lensj.data.ShearField;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.sky.Matrix2;
import org.lensj.sky.Point;
import org.lensj.sky.Pointing;
import org.lensj.sky.SkyProjection;
import org.lensj.sky.Wcs;

/**
 * Planes as a file holds them, before they are put on an upright grid.
 *
 * @param name the file's, for messages
 * @param wcs null where the planes' own grid says all that is known
 */
public record RawPlanes(String name, Planes planes, @Nullable Wcs wcs) {
  /** The provenance key for the shear components that reordering a file's pixels negates. */
  private static final String REORIENTED = "reoriented";

  private static final String RESAMPLED = "resampled";
  private static final String AXES = "shearaxes";
  private static final String FRAME = "frame";

  /** The header's coordinates, or else the grid's. */
  public Wcs coordinates() {
    return wcs == null ? planes.grid().wcs() : wcs;
  }

  /** Whether reordering the pixels is not enough. */
  public boolean needsResampling() {
    return wcs != null && order(wcs).isEmpty();
  }

  /** A map on an upright grid, or a stack that {@link #needsResampling} does not hold for. */
  public Planes upright(Monitor monitor) {
    if (wcs == null) {
      return planes;
    }
    boolean shear = planes.kind() == Planes.Kind.SHEAR;
    Map<String, double[]> images = new LinkedHashMap<>(planes.images());
    NorthUp order = order(wcs).orElse(null);
    if (order == null) {
      if (shear) {
        throw new BadInputException(name + " is a shear stack, and not a map.");
      }
      Resampling resampling = new Resampling(wcs, planes.grid().nx(), planes.grid().ny());
      images.replaceAll((label, image) -> resampling.map(image));
      return new Planes(
          planes.kind(), resampling.grid(), images, told(planes.provenance(), wcs, false, monitor));
    }
    Iterator<String> roles = PlaneNames.roles(planes.images().keySet()).iterator();
    List<Integer> signs = List.of(1, order.signs().sign1(), order.signs().sign2());
    images.replaceAll(
        (label, image) -> {
          int component = List.of(Planes.GAMMA1, Planes.GAMMA2).indexOf(roles.next()) + 1;
          return order.apply(image, shear ? signs.get(component) : 1);
        });
    return new Planes(
        planes.kind(), order.grid(), images, told(planes.provenance(), wcs, shear, monitor));
  }

  /** The field that was made of these planes, on an upright grid and with its shear turned. */
  public ShearField upright(ShearField field, Monitor monitor) {
    if (wcs == null) {
      return field;
    }
    ShearField told = field.with(told(field.provenance(), wcs, true, monitor));
    NorthUp order = order(wcs).orElse(null);
    if (order == null) {
      return new Resampling(wcs, planes.grid().nx(), planes.grid().ny()).shear(told);
    }
    boolean[] footprint = new boolean[field.footprint().length];
    for (int p = 0; p < footprint.length; p++) {
      footprint[p] = field.footprint()[order.source(p)];
    }
    return new ShearField(
        order.grid(),
        order.apply(field.g1(), order.signs().sign1()),
        order.apply(field.g2(), order.signs().sign2()),
        order.apply(field.weight(), 1),
        footprint,
        told.provenance());
  }

  /** Shear that is given about the west and north of the header's frame, along the image's axes. */
  public ShearField alongImage(ShearField field) {
    Pointing pointing = wcs == null ? null : wcs.pointing();
    if (wcs == null || pointing == null) {
      throw new BadInputException(
          "--shearaxes sky needs a FITS image with sky coordinates, and " + name + " is none.");
    }
    double[] g1 = new double[field.g1().length];
    double[] g2 = new double[g1.length];
    for (int p = 0; p < g1.length; p++) {
      int column = p % planes.grid().nx();
      int row = p / planes.grid().nx();
      if (field.weight()[p] > 0) {
        Point icrs = wcs.toWorld(column, row);
        Point own = pointing.frame().fromIcrs(icrs.x(), icrs.y());
        double turn = pointing.frame().turn(own.x(), own.y());
        Point g =
            new Matrix2(Math.cos(turn), -Math.sin(turn), Math.sin(turn), Math.cos(turn))
                .turnShear(field.g1()[p], field.g2()[p]);
        Matrix2 steps = wcs.steps(new SkyProjection(icrs.x(), icrs.y()), column, row);
        Point along = steps.inverse().turnShear(g.x(), g.y());
        g1[p] = along.x();
        g2[p] = along.y();
      }
    }
    return field.withShear(g1, g2).with(field.provenance().with(AXES, "sky"));
  }

  private Optional<NorthUp> order(Wcs known) {
    return NorthUp.of(known, planes.grid().nx(), planes.grid().ny());
  }

  /** Says what is done to the pixels, and records it. */
  private Provenance told(Provenance before, Wcs known, boolean shear, Monitor monitor) {
    Provenance provenance = before;
    Pointing pointing = known.pointing();
    if (pointing != null && !pointing.frame().agreesWithIcrs()) {
      monitor.info(
          "Converted the coordinates of " + name + " from " + pointing.frame() + " to ICRS.");
      provenance = provenance.with(FRAME, pointing.frame());
    }
    String axes =
        shear && before.find(AXES).isEmpty()
            ? ", taking the shear to follow the image's own axes."
            : ".";
    NorthUp order = order(known).orElse(null);
    if (order == null) {
      Grid pixels = planes.grid();
      String reason = Resampling.reason(known, pixels.nx(), pixels.ny());
      monitor.info(name + " " + reason + ". It was resampled to put north up and east left" + axes);
      return provenance.with(RESAMPLED, reason);
    }
    if (order.changesAnything()) {
      monitor.info(
          name
              + " has a mirrored or rotated WCS. Its pixels were reordered to put north up and east left"
              + axes);
      return provenance.with(REORIENTED, order.signs().word());
    }
    return provenance;
  }
}

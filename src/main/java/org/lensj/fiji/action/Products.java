package org.lensj.fiji.action;

import ij.ImagePlus;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lensj.report.Chart;
import org.lensj.report.Table;

/**
 * What a command made.
 *
 * @param marked an open image whose overlay was changed
 * @param accumulates whether the first table's rows are measurements to add to the Results table,
 *     and not a list that takes it over
 */
public record Products(
    List<ImagePlus> images,
    List<Table> tables,
    List<Chart> charts,
    @Nullable ImagePlus marked,
    boolean accumulates) {
  public static final Products NONE = new Products(List.of(), List.of(), List.of(), null, false);

  static Products of(ImagePlus image) {
    return new Products(List.of(image), List.of(), List.of(), null, false);
  }

  static Products marking(ImagePlus image) {
    return new Products(List.of(), List.of(), List.of(), image, false);
  }
}

package org.lensj.io.table;

import java.util.ArrayList;
import java.util.List;

/** How cells that hold several numbers become columns, such as g[0] and g[1]. */
public final class VectorCells {
  /** A longer vector is a spectrum or a stamp, and only its first element becomes a column. */
  private static final int LONGEST = 4;

  private VectorCells() {}

  /** One element of one of a file's columns, whose vectors have the given length. */
  public record Element(int column, int index, int length) {
    public String name(String vector) {
      return length > 1 ? vector + "[" + index + "]" : vector;
    }
  }

  /** The later elements of vectors follow the last column, so that column numbers hold. */
  public static List<Element> elements(int[] lengths) {
    List<Element> elements = new ArrayList<>();
    for (int c = 0; c < lengths.length; c++) {
      elements.add(c, new Element(c, 0, lengths[c]));
      for (int k = 1; k < lengths[c] && lengths[c] <= LONGEST; k++) {
        elements.add(new Element(c, k, lengths[c]));
      }
    }
    return elements;
  }
}

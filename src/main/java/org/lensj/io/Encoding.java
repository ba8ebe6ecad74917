package org.lensj.io;

import java.nio.ByteBuffer;

/**
 * How FITS stores a number, in an image or a table.
 *
 * @param type the letter of TFORM: B, I, J or K for integers, E or D for floating point
 * @param blank the stored integer that means no value, or NaN
 */
record Encoding(char type, double scale, double zero, double blank) {
  int bytes() {
    return switch (type) {
      case 'B' -> 1;
      case 'I' -> 2;
      case 'J', 'E' -> 4;
      default -> 8;
    };
  }

  double decode(ByteBuffer data, int at) {
    double stored =
        switch (type) {
          case 'B' -> data.get(at) & 0xff;
          case 'I' -> data.getShort(at);
          case 'J' -> data.getInt(at);
          case 'K' -> (double) data.getLong(at);
          case 'E' -> (double) data.getFloat(at);
          default -> data.getDouble(at);
        };
    return stored == blank ? Double.NaN : zero + scale * stored;
  }
}

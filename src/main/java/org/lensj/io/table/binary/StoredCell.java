package org.lensj.io.table.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalLong;
import org.lensj.io.table.Numerals;

/**
 * How a value lies in each of a run of records of one size, in FITS or HDF5.
 *
 * @param offset in bytes from the record's start
 * @param size in bytes; for a bit, its mask
 * @param absent the stored integer that means no value
 */
record StoredCell(
    Kind kind,
    int offset,
    int size,
    ByteOrder order,
    double scale,
    double zero,
    OptionalLong absent) {
  /** What the bytes mean. */
  enum Kind {
    FLOAT,
    SIGNED,
    UNSIGNED,
    /** FITS's T and F. */
    LOGICAL,
    BIT,
    TEXT,
    /** Nothing that is a number or a text. */
    OTHER
  }

  StoredCell(Kind kind, int offset, int size, ByteOrder order) {
    this(kind, offset, size, order, 1, 0, OptionalLong.empty());
  }

  StoredCell at(int other) {
    return new StoredCell(kind, other, size, order, scale, zero, absent);
  }

  /** Fills one of a batch's columns of numbers from the records that begin at a byte. */
  void numbers(ByteBuffer records, int start, int stride, int count, double[] into, Batch batch) {
    records.order(order);
    int first = start + offset;
    if (kind == Kind.FLOAT && size == Double.BYTES) {
      for (int r = 0; r < count; r++) {
        into[r] = records.getDouble(first + r * stride);
      }
    } else if (kind == Kind.FLOAT && size == Float.BYTES) {
      for (int r = 0; r < count; r++) {
        into[r] = records.getFloat(first + r * stride);
      }
    } else if (isInteger()) {
      for (int r = 0; r < count; r++) {
        into[r] = integer(records, first + r * stride);
      }
      return;
    } else {
      for (int r = 0; r < count; r++) {
        into[r] = other(records, first + r * stride, batch);
      }
    }
    for (int r = 0; kind == Kind.FLOAT && (scale != 1 || zero != 0) && r < count; r++) {
      into[r] = zero + scale * into[r];
    }
  }

  void texts(ByteBuffer records, int start, int stride, int count, String[] into, Batch batch) {
    double[] values = new double[kind == Kind.TEXT ? 0 : count];
    numbers(records, start, stride, values.length, values, batch);
    for (int r = 0; r < count; r++) {
      int at = start + offset + r * stride;
      if (kind == Kind.TEXT) {
        into[r] = batch.word(records.array(), records.arrayOffset() + at, size);
      } else if (kind == Kind.SIGNED && scale == 1 && zero == 0 && !Double.isNaN(values[r])) {
        // An identifier has more digits than a double.
        into[r] = Long.toString(stored(records, at));
      } else {
        into[r] = Numerals.text(values[r]);
      }
    }
  }

  private boolean isInteger() {
    return kind == Kind.SIGNED || kind == Kind.UNSIGNED;
  }

  private long stored(ByteBuffer records, int at) {
    long value =
        switch (size) {
          case 1 -> records.get(at);
          case 2 -> records.getShort(at);
          case 4 -> records.getInt(at);
          default -> records.getLong(at);
        };
    return kind == Kind.UNSIGNED ? value & -1L >>> Long.SIZE - Byte.SIZE * size : value;
  }

  private double integer(ByteBuffer records, int at) {
    long value = stored(records, at);
    if (absent.isPresent() && value == absent.getAsLong()) {
      return Double.NaN;
    }
    // FITS's unsigned long: adding its zero as a double would lose the small values.
    if (zero == 0x1p63 && scale == 1) {
      return unsigned(value ^ Long.MIN_VALUE);
    }
    return zero + scale * (kind == Kind.UNSIGNED ? unsigned(value) : (double) value);
  }

  private double other(ByteBuffer records, int at, Batch batch) {
    return switch (kind) {
      case FLOAT -> half(records.getShort(at));
      case LOGICAL -> records.get(at) == 'T' ? 1 : records.get(at) == 'F' ? 0 : Double.NaN;
      case BIT -> (records.get(at) & size) == 0 ? 0 : 1;
      case TEXT ->
          Numerals.POINT.value(batch.word(records.array(), records.arrayOffset() + at, size));
      default -> Double.NaN;
    };
  }

  static double unsigned(long value) {
    return value < 0 ? (double) value + 0x1p64 : (double) value;
  }

  /** IEEE 754's 16 bits: a sign, five of exponent and ten of fraction. */
  static double half(int bits) {
    int exponent = bits >> 10 & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? Double.NaN
            : Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
    return (bits & 0x8000) == 0 ? size : -size;
  }
}

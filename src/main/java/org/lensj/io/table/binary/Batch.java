package org.lensj.io.table.binary;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.lensj.io.table.Rows;

/** Some rows of the columns in use, column by column, and few enough to stay in the cache. */
final class Batch {
  static final int ROWS = 1024;

  /** The columns that are wanted as numbers and as text. */
  final int[] numbers;

  final int[] texts;
  final double[][] values;
  final String[][] words;

  private final double[] rowValues;
  private final String[] rowWords;
  private final byte[][] recentBytes = new byte[256][];
  private final String[] recentWords = new String[recentBytes.length];

  Batch(int[] numbers, int[] texts) {
    this.numbers = numbers;
    this.texts = texts;
    values = new double[numbers.length][ROWS];
    words = new String[texts.length][ROWS];
    rowValues = new double[numbers.length];
    rowWords = new String[texts.length];
  }

  void emit(int count, Rows rows) {
    for (int r = 0; r < count; r++) {
      for (int k = 0; k < rowValues.length; k++) {
        rowValues[k] = values[k][r];
      }
      for (int k = 0; k < rowWords.length; k++) {
        rowWords[k] = words[k][r];
      }
      rows.accept(rowValues, rowWords);
    }
  }

  /** The text up to a zero byte. A column of a few labels makes no string for each row. */
  String word(byte[] bytes, int from, int length) {
    int to = from;
    int hash = 0;
    for (; to < from + length && bytes[to] != 0; to++) {
      hash = 31 * hash + bytes[to];
    }
    int slot = hash & (recentBytes.length - 1);
    byte[] recent = recentBytes[slot];
    if (recent == null || !Arrays.equals(recent, 0, recent.length, bytes, from, to)) {
      recentBytes[slot] = Arrays.copyOfRange(bytes, from, to);
      recentWords[slot] = new String(bytes, from, to - from, StandardCharsets.UTF_8).strip();
    }
    return recentWords[slot];
  }
}

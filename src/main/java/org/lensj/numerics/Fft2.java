package org.lensj.numerics;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Complex 2-D transforms of an nx × ny image that lies in the corner of a zero-padded box.
 *
 * <p>The padding's empty rows are never transformed, and neither are the wavenumbers beyond a band
 * in x. A spectrum is an array of columns, one for each kx in the band, each with its real and
 * imaginary parts interleaved along ky. The forward transform is e^(−ikx), and neither direction is
 * scaled: a round trip multiplies by {@link #area()}. An instance may be shared between threads.
 */
public final class Fft2 {
  /**
   * Rows are turned into columns this many at a time, so that each visit to a column fills several
   * cache lines.
   */
  private static final int BLOCK = 32;

  /** Below this many pixels, waking another thread costs more than it saves. */
  private static final int PARALLEL_AREA = 128 * 128;

  private static final ThreadLocal<double[][]> ROWS =
      ThreadLocal.withInitial(() -> new double[BLOCK][0]);

  private final int nx;
  private final int ny;
  private final int boxX;
  private final int boxY;
  private final int[] band;
  private final LineFft alongX;
  private final LineFft alongY;

  /** Reads or writes one row or column, with real and imaginary parts interleaved. */
  @FunctionalInterface
  public interface Line {
    void visit(int index, double[] values);
  }

  /** Transforms with every wavenumber of the box. */
  public Fft2(int nx, int ny, int boxX, int boxY) {
    this(nx, ny, boxX, boxY, 0.5);
  }

  /** Transforms that keep only |kx| up to a limit in cycles a pixel. */
  public Fft2(int nx, int ny, int boxX, int boxY, double limit) {
    this.nx = nx;
    this.ny = ny;
    this.boxX = boxX;
    this.boxY = boxY;
    band = IntStream.range(0, boxX).filter(i -> Math.abs(frequency(i, boxX)) <= limit).toArray();
    alongX = new LineFft(boxX);
    alongY = new LineFft(boxY);
  }

  /** The least even size of at least n with no prime factor above 5. */
  public static int fastSize(double n) {
    for (int size = 2 * (int) Math.ceil(Math.max(n, 1) / 2); ; size += 2) {
      int rest = size;
      for (int factor : new int[] {2, 3, 5}) {
        while (rest % factor == 0) {
          rest /= factor;
        }
      }
      if (rest == 1) {
        return size;
      }
    }
  }

  /**
   * The side of a box with room for n: a power of two, or three times one, which are much the
   * quickest.
   */
  public static int paddedSize(double n) {
    return LineFft.quickLength(n);
  }

  /** The frequency of entry i of n, in cycles a pixel, from −½ up to ½. */
  public static double frequency(int i, int n) {
    return (double) (2 * i < n ? i : i - n) / n;
  }

  public int boxX() {
    return boxX;
  }

  public int boxY() {
    return boxY;
  }

  public double area() {
    return (double) boxX * boxY;
  }

  public int columns() {
    return band.length;
  }

  public double kx(int column) {
    return frequency(band[column], boxX);
  }

  public double ky(int entry) {
    return frequency(entry, boxY);
  }

  /** The column that holds −kx. */
  public int oppositeColumn(int column) {
    return column == 0 ? 0 : band.length - column;
  }

  /** The entry of a column that holds −ky. */
  public int oppositeEntry(int entry) {
    return entry == 0 ? 0 : boxY - entry;
  }

  public double[][] newSpectrum() {
    return new double[band.length][2 * boxY];
  }

  /** Overwrites the spectrum with the transform of an image; a null part is zero. */
  public void forward(double[] real, double @Nullable [] imaginary, double[][] spectrum) {
    run(
        forwardRows(reader(real, imaginary), spectrum),
        eachColumn(c -> forwardColumn(spectrum[c])));
  }

  /** Writes the image of a spectrum, which is destroyed; a null part is not wanted. */
  public void inverse(double[][] spectrum, double[] real, double @Nullable [] imaginary) {
    run(
        eachColumn(c -> inverseColumn(spectrum[c])),
        inverseRows(spectrum, writer(real, imaginary)));
  }

  /** Transforms the source's rows, lets the filter change each column, and transforms back. */
  public void filter(Line source, Line filter, Line sink, double[][] scratch) {
    run(
        forwardRows(source, scratch),
        eachColumn(
            c -> {
              forwardColumn(scratch[c]);
              filter.visit(c, scratch[c]);
              inverseColumn(scratch[c]);
            }),
        inverseRows(scratch, sink));
  }

  /** Takes a spectrum to the image, lets each row be changed there, and brings it back in place. */
  public void throughImage(double[][] spectrum, Line change) {
    run(
        eachColumn(c -> inverseColumn(spectrum[c])),
        eachBlock(
            (first, count, rows) -> {
              gather(spectrum, first, count, rows);
              for (int r = 0; r < count; r++) {
                alongX.inverse(rows[r]);
                change.visit(first + r, rows[r]);
                forwardRow(rows[r]);
              }
              scatter(rows, first, count, spectrum);
            }),
        eachColumn(c -> forwardColumn(spectrum[c])));
  }

  /** Fills rows from an image's parts; a null part is zero. */
  public Line reader(double[] real, double @Nullable [] imaginary) {
    return (j, row) -> {
      for (int i = 0, p = j * nx; i < nx; i++, p++) {
        row[2 * i] = real[p];
        row[2 * i + 1] = imaginary == null ? 0 : imaginary[p];
      }
    };
  }

  /** Copies rows into an image's parts; a null part is not wanted. */
  public Line writer(double[] real, double @Nullable [] imaginary) {
    return (j, row) -> {
      for (int i = 0, p = j * nx; i < nx; i++, p++) {
        real[p] = row[2 * i];
        if (imaginary != null) {
          imaginary[p] = row[2 * i + 1];
        }
      }
    };
  }

  /** Multiplies row j by the same row of a real image. */
  public void multiplyRow(int j, double[] row, double[] image) {
    for (int i = 0, p = j * nx; i < nx; i++, p++) {
      row[2 * i] *= image[p];
      row[2 * i + 1] *= image[p];
    }
  }

  private Parallel.Stage forwardRows(Line source, double[][] spectrum) {
    return eachBlock(
        (first, count, rows) -> {
          for (int r = 0; r < count; r++) {
            source.visit(first + r, rows[r]);
            forwardRow(rows[r]);
          }
          scatter(rows, first, count, spectrum);
        });
  }

  private Parallel.Stage inverseRows(double[][] spectrum, Line sink) {
    return eachBlock(
        (first, count, rows) -> {
          gather(spectrum, first, count, rows);
          for (int r = 0; r < count; r++) {
            alongX.inverse(rows[r]);
            sink.visit(first + r, rows[r]);
          }
        });
  }

  private void forwardRow(double[] row) {
    Arrays.fill(row, 2 * nx, 2 * boxX, 0);
    // Masked and sparse images have many empty rows.
    for (int i = 0; i < 2 * nx; i++) {
      if (row[i] != 0) {
        alongX.forward(row);
        return;
      }
    }
  }

  private void forwardColumn(double[] column) {
    Arrays.fill(column, 2 * ny, 2 * boxY, 0);
    alongY.forward(column);
  }

  private void inverseColumn(double[] column) {
    alongY.inverse(column);
  }

  private void scatter(double[][] rows, int first, int count, double[][] spectrum) {
    for (int c = 0; c < band.length; c++) {
      double[] column = spectrum[c];
      int at = 2 * band[c];
      for (int r = 0, to = 2 * first; r < count; r++, to += 2) {
        column[to] = rows[r][at];
        column[to + 1] = rows[r][at + 1];
      }
    }
  }

  private void gather(double[][] spectrum, int first, int count, double[][] rows) {
    for (int r = 0; r < count && band.length < boxX; r++) {
      Arrays.fill(rows[r], 0, 2 * boxX, 0);
    }
    for (int c = 0; c < band.length; c++) {
      double[] column = spectrum[c];
      int at = 2 * band[c];
      for (int r = 0, from = 2 * first; r < count; r++, from += 2) {
        rows[r][at] = column[from];
        rows[r][at + 1] = column[from + 1];
      }
    }
  }

  private interface Block {
    void visit(int first, int count, double[][] rows);
  }

  private Parallel.Stage eachBlock(Block block) {
    return inBlocks(
        ny,
        first -> {
          double[][] rows = ROWS.get();
          if (rows[0].length < 2 * boxX) {
            // The spare cache line keeps rows whose length is a power of two out of each other's
            // way.
            Arrays.setAll(rows, r -> new double[2 * boxX + 8]);
          }
          block.visit(first, Math.min(BLOCK, ny - first), rows);
        });
  }

  private Parallel.Stage eachColumn(IntConsumer body) {
    return inBlocks(
        band.length,
        first -> {
          for (int c = first; c < Math.min(first + BLOCK, band.length); c++) {
            body.accept(c);
          }
        });
  }

  private static Parallel.Stage inBlocks(int count, IntConsumer block) {
    return new Parallel.Stage((count + BLOCK - 1) / BLOCK, b -> block.accept(b * BLOCK));
  }

  private void run(Parallel.Stage... stages) {
    if (area() > PARALLEL_AREA) {
      Parallel.inStages(stages);
    } else {
      Parallel.serially(() -> Parallel.inStages(stages));
    }
  }
}

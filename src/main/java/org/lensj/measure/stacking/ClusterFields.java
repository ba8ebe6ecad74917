package org.lensj.measure.stacking;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.SkyGalaxy;
import org.lensj.report.BadInputException;
import org.lensj.report.Memory;
import org.lensj.report.Monitor;

/**
 * Gathers the galaxies round each lens in one pass. What does not fit in memory goes to one
 * temporary file, where each run of a field's galaxies points to its run before.
 */
public final class ClusterFields implements AutoCloseable {
  private static final int WIDTH = SkyGalaxy.WIDTH;
  private static final int RUN_HEADER = Long.BYTES + Integer.BYTES;
  private static final double[] EMPTY = {};

  /** The signs are judged beyond this share of a field's radius, where the lensing is weak. */
  private static final double CORE = 1 / 15.0;

  private final LensIndex index;
  private final double[] reach;
  private final long budget;
  private final double[][] held;
  private final int[] heldLength;
  private final long[] length;
  private final long[] lastRun;
  private long bytesHeld;
  private long bytesSpilt;
  private @Nullable FileChannel file;

  /**
   * Starts with empty fields.
   *
   * @param reach of each field, in radians
   * @param budget the bytes that may stay in memory
   */
  public ClusterFields(LensList lenses, double[] reach, long budget) {
    this.budget = budget;
    this.reach = reach;
    index = new LensIndex(lenses, reach);
    held = new double[reach.length][];
    Arrays.fill(held, EMPTY);
    heldLength = new int[reach.length];
    length = new long[reach.length];
    lastRun = new long[reach.length];
    Arrays.fill(lastRun, -1);
  }

  /** Takes one part of the survey, on one thread. */
  public final class Gatherer implements Consumer<SkyGalaxy> {
    private final LensIndex.Search search = index.new Search();
    private final double[] values = new double[WIDTH];
    private final ComponentSigns signs = new ComponentSigns();
    private long checksum;

    @Override
    public void accept(SkyGalaxy galaxy) {
      galaxy.store(values, 0);
      long hash = 0;
      for (double value : values) {
        hash = (hash ^ Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L;
        hash = (hash ^ hash >>> 32) * 0xD6E8FEB86659FD93L;
        hash ^= hash >>> 32;
      }
      checksum += hash;
      if (search.from(galaxy.ra, galaxy.dec)) {
        while (search.next()) {
          add(search.lens, values);
          double radius = Math.sqrt(search.chordSquared) / reach[search.lens];
          if (radius > CORE) {
            signs.add(galaxy, search.west(), search.north(), radius);
          }
        }
      }
    }

    /** The parts' sum of this changes with any galaxy of the survey, and not with their order. */
    public long checksum() {
      return checksum;
    }
  }

  public Gatherer gatherer() {
    return new Gatherer();
  }

  /** Warns of a wrong sign. All the fields together show one that no single field would. */
  public static void checkSigns(List<Gatherer> parts, Monitor monitor) {
    ComponentSigns all = new ComponentSigns();
    parts.forEach(part -> all.add(part.signs));
    all.report(monitor);
  }

  private synchronized void add(int lens, double[] galaxy) {
    if (heldLength[lens] == held[lens].length) {
      if (bytesHeld + (long) Double.BYTES * held[lens].length > budget) {
        spill();
      }
      int more = Math.max(4 * WIDTH, held[lens].length);
      held[lens] = Arrays.copyOf(held[lens], held[lens].length + more);
      bytesHeld += (long) Double.BYTES * more;
    }
    System.arraycopy(galaxy, 0, held[lens], heldLength[lens], WIDTH);
    heldLength[lens] += WIDTH;
    length[lens] += WIDTH;
  }

  private void spill() {
    try {
      if (file == null) {
        // Where the system allows it, this unlinks the file at once, so a kill leaves nothing.
        file =
            FileChannel.open(
                Files.createTempFile("lensj-", ".fields"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      for (int l = 0; l < held.length; l++) {
        if (heldLength[l] > 0) {
          ByteBuffer run = ByteBuffer.allocate(RUN_HEADER + Double.BYTES * heldLength[l]);
          run.putLong(lastRun[l]).putInt(heldLength[l]);
          run.asDoubleBuffer().put(held[l], 0, heldLength[l]);
          lastRun[l] = bytesSpilt;
          for (run.rewind(); run.hasRemaining(); ) {
            bytesSpilt += file.write(run, bytesSpilt);
          }
          held[l] = EMPTY;
          heldLength[l] = 0;
        }
      }
      bytesHeld = 0;
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  public synchronized long bytesOnDisk() {
    return bytesSpilt;
  }

  /** After the pass, the number of galaxies in a field. */
  public long count(int lens) {
    return length[lens] / WIDTH;
  }

  /**
   * After the pass, and on any thread: a field's galaxies as {@link SkyGalaxy#store} writes them,
   * in an order that does not depend on the threads.
   */
  public double[] field(int lens) {
    Memory.require(
        3.0 * Double.BYTES * (double) length[lens], "A field of " + count(lens) + " galaxies");
    double[] all = Arrays.copyOf(held[lens], Math.toIntExact(length[lens]));
    int at = heldLength[lens];
    for (long run = lastRun[lens]; run >= 0; ) {
      ByteBuffer header = read(run, RUN_HEADER);
      long before = header.getLong();
      int values = header.getInt();
      read(run + RUN_HEADER, Double.BYTES * values).asDoubleBuffer().get(all, at, values);
      at += values;
      run = before;
    }
    Comparator<Integer> order =
        (a, b) -> Arrays.compare(all, a * WIDTH, (a + 1) * WIDTH, all, b * WIDTH, (b + 1) * WIDTH);
    int[] sorted =
        IntStream.range(0, all.length / WIDTH).boxed().sorted(order).mapToInt(g -> g).toArray();
    double[] field = new double[all.length];
    Arrays.setAll(field, k -> all[sorted[k / WIDTH] * WIDTH + k % WIDTH]);
    return field;
  }

  private ByteBuffer read(long position, int bytes) {
    ByteBuffer buffer = ByteBuffer.allocate(bytes);
    try {
      while (buffer.hasRemaining()) {
        if (Objects.requireNonNull(file).read(buffer, position + buffer.position()) < 0) {
          throw new IOException("it was cut short");
        }
      }
    } catch (IOException e) {
      throw unusable(e);
    }
    return buffer.flip();
  }

  private static BadInputException unusable(IOException cause) {
    return new BadInputException(
        "The clusters' fields need a temporary file in %s, which failed: %s. Name another folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER, or take fewer clusters at a time with --part."
            .formatted(System.getProperty("java.io.tmpdir"), cause.getMessage()),
        cause);
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw unusable(e);
    }
  }
}

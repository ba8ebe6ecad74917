package org.lensj.report;

/** Refuses a job that cannot fit in the heap, before it starts. */
public final class Memory {
  private static final double MEGABYTE = 1 << 20;
  private static final double PROGRAM_BYTES = 24 * MEGABYTE;

  private Memory() {}

  /** Throws unless the heap can hold so many bytes for the job, as in "A 4096 x 4096 map". */
  public static void require(double bytes, String job) {
    double needed = bytes + PROGRAM_BYTES;
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new BadInputException(
          job
              + " needs about "
              + Math.round(needed / MEGABYTE)
              + " MB of memory, but Java has "
              + Math.round(heap / MEGABYTE)
              + " MB. "
              + advice(1.25 * needed));
    }
  }

  /** How to give Java a heap of so many bytes. */
  public static String advice(double bytes) {
    long megabytes = (long) Math.ceil(bytes / MEGABYTE);
    return "Give it more with JAVA_OPTS=-Xmx"
        + megabytes
        + "m ./lensj, with java -Xmx"
        + megabytes
        + "m -jar, or in Fiji under Edit > Options > Memory & Threads; or use a coarser grid (--size).";
  }
}

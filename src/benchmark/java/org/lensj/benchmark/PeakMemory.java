package org.lensj.benchmark;

import org.lensj.data.Observation;

/**
 * Prints the most megabytes in use while one map is made, by collecting the garbage again and
 * again.
 */
public final class PeakMemory {
  private PeakMemory() {}

  /** Takes the method and the side. */
  public static void main(String[] words) throws InterruptedException {
    Observation data = Workloads.stack(Integer.parseInt(words[1]), true);
    Thread work = new Thread(() -> Workloads.map(words[0], data));
    work.start();
    long peak = 0;
    do {
      long start = System.nanoTime();
      System.gc();
      peak = Math.max(peak, Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
      work.join(1 + (System.nanoTime() - start) / 1_000_000);
    } while (work.isAlive());
    System.out.println(peak >> 20);
  }
}

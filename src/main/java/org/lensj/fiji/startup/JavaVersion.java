package org.lensj.fiji.startup;

/** The Java that ImageJ runs on. */
final class JavaVersion {
  private static final int NEEDED = 17;

  private JavaVersion() {}

  static boolean isTooOld() {
    return running() < NEEDED;
  }

  static String advice() {
    return "LensJ needs Java "
        + NEEDED
        + " or newer, and this ImageJ runs on Java "
        + running()
        + ".\n \nAt fiji.sc, download Fiji's \"Latest\" version, not the \"Stable\" one,\n"
        + "and copy LensJ_.jar into its plugins folder";
  }

  private static int running() {
    // Java 8 calls itself 1.8.
    return Integer.parseInt(
        System.getProperty("java.specification.version").replaceFirst("^1\\.", ""));
  }
}

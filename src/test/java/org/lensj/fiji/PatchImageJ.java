package org.lensj.fiji;

import net.imagej.patcher.LegacyInjector;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Patches ImageJ as Fiji does. It must happen before JUnit's search for tests loads any of it. */
public final class PatchImageJ implements LauncherSessionListener {
  @Override
  public void launcherSessionOpened(LauncherSession session) {
    if (Boolean.getBoolean("lensj.patchImageJ")) {
      LegacyInjector.preinit();
    }
  }
}

package org.lensj.fiji;

import ij.plugin.PlugIn;

/** Runs a command in plain ImageJ, which knows nothing of SciJava. plugins.config points here. */
public final class MenuBridge implements PlugIn {
  @Override
  public void run(String commandName) {
    create(commandName).invocation().fromImageJ();
  }

  static LensJCommand create(String commandName) {
    try {
      return Class.forName(MenuBridge.class.getPackageName() + ".command." + commandName)
          .asSubclass(LensJCommand.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("LensJ has no command " + commandName, e);
    }
  }
}

package org.lensj.fiji;

import ij.plugin.PlugIn;

/** Runs a command in plain ImageJ, which knows nothing of SciJava. */
public final class MenuBridge implements PlugIn {
  static final String COMMANDS = "org.lensj.fiji.command.";

  @Override
  public void run(String commandName) {
    create(commandName).invocation().fromImageJ();
  }

  static LensJCommand create(String commandName) {
    try {
      return Class.forName(COMMANDS + commandName)
          .asSubclass(LensJCommand.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("LensJ has no command " + commandName, e);
    }
  }
}

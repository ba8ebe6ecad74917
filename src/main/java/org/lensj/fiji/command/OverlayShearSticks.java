package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.StickAction;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Draws the shear on an image. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>LensJ>Show>Overlay Shear Sticks...",
    headless = true)
public final class OverlayShearSticks extends LensJCommand {
  public OverlayShearSticks() {
    super(new StickAction());
  }
}

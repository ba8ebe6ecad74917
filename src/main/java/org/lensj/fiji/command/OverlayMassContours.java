package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.ContourAction;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Draws a map's contours on an image. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>LensJ>Show>Overlay Mass Contours...",
    headless = true)
public final class OverlayMassContours extends LensJCommand {
  public OverlayMassContours() {
    super(new ContourAction());
  }
}

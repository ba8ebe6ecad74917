package org.lensj.fiji.command;

import org.lensj.fiji.LensJCommand;
import org.lensj.fiji.action.Action;
import org.scijava.plugin.Parameter;

/** A command that can read a catalogue or a shear stack, with the keys for that. */
abstract class ShearCommand extends LensJCommand {
  @Parameter(required = false, persist = false)
  String input,
      ra,
      dec,
      x,
      y,
      g1,
      g2,
      weight,
      raunit,
      shape,
      major,
      minor,
      angle,
      flip,
      pixel,
      size,
      hdu,
      g2file,
      weightfile;

  ShearCommand(Action action) {
    super(action);
  }
}

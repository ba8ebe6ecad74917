package org.lensj.fiji.command;

import org.lensj.fiji.action.Action;
import org.scijava.plugin.Parameter;

/** A command that measures a lens, with the keys for its centre and for physical units. */
abstract class MeasureCommand extends ShearCommand {
  @Parameter(required = false, persist = false)
  String center, zl, zs, sigmacrit, h0, omegam, unitarcsec, out, png;

  MeasureCommand(Action action) {
    super(action);
  }
}

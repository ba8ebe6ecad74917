package org.lensj.fiji.command;

import org.lensj.fiji.action.Action;
import org.scijava.plugin.Parameter;

/** A command that makes a mass map, with the keys that every method has. */
abstract class MapCommand extends ShearCommand {
  @Parameter(required = false, persist = false)
  String smooth, reduced, baseline, noise, seed, out, png, table, title;

  MapCommand(Action action) {
    super(action);
  }
}

package org.lensj.fiji.action;

import org.lensj.task.Option;

/** An open table as a catalogue. */
public final class ResultsCatalogue {
  public static final Option<String> CATALOG =
      Option.text(
              "catalog",
              "Table",
              "The title of an open table to bin in place of a file, such as Results.")
          .shownAs("TITLE");

  private ResultsCatalogue() {}
}

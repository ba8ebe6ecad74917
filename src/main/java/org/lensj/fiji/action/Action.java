package org.lensj.fiji.action;

import ij.ImagePlus;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Planes;
import org.lensj.task.Arguments;
import org.lensj.task.Option;

/** What a menu command does, apart from how it is asked for. */
public interface Action {
  /** The image to work on. Every command that reads an image has it. */
  Option<String> IMAGE =
      Option.text(
              "image", "Image", "The title of the image to work on. Default: the current image.")
          .shownAs("TITLE");

  /** What a command works on, which decides what it asks for first. */
  enum Reads {
    NOTHING,
    /** A file, which is all that it needs. */
    FILE,
    CATALOGUE,
    SHEAR,
    MAP,
    /** The current image, whatever it shows. */
    IMAGE,
    /** The same, with only a destination to ask for. */
    IMAGE_TO_SAVE
  }

  String summary();

  /** Its macro keys. */
  List<Option<?>> options();

  Reads reads();

  /** Does the work, and shows nothing. */
  Products perform(Arguments arguments, ImageJHost host);

  /** A quick picture of what these values would give, if the command can make one. */
  default Optional<BiFunction<Arguments, ImageJHost, Planes>> preview() {
    return Optional.empty();
  }

  /** Values that a dialog should offer for an option of free text, the best first. */
  default List<String> suggestions(Option<?> option, @Nullable ImagePlus image) {
    return List.of();
  }
}

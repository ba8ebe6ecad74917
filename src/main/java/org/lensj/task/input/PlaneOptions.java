package org.lensj.task.input;

import org.lensj.catalog.binning.MaskSense;
import org.lensj.task.Option;

/** The options that say what a stack's planes mean. */
final class PlaneOptions {
  /** What a stack's two components are measured along. */
  enum ShearAxes {
    IMAGE,
    SKY
  }

  static final Option<ShearAxes> AXES =
      Option.choice(
          "shearaxes",
          "A stack's shear follows",
          "Whether the shear of a turned or mirrored FITS stack is along the image's own x and y, or along west and north on the sky.",
          ShearAxes.IMAGE);

  static final Option<MaskSense> MASK =
      Option.choice(
          "mask",
          "A stack's mask marks",
          "Whether the non-zero cells of a stack's mask plane are the good ones or the bad ones; none ignores it. With auto they are good under the name MASK, and bad under BADPIX, FLAGS or DQ.",
          MaskSense.AUTO);

  private PlaneOptions() {}
}

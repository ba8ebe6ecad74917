package org.lensj.catalog.binning;

/** What the cells of a stack's mask that are not zero stand for. */
public enum MaskSense {
  /** By the plane's name: data under MASK, and holes under BADPIX or FLAGS. */
  AUTO,
  GOOD,
  BAD,
  /** The mask is ignored. */
  NONE
}

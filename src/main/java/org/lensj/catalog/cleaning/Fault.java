package org.lensj.catalog.cleaning;

/** Why a row is dropped. */
public enum Fault {
  MISSING("dropnan", "with a missing, NaN or infinite value", "Check the columns."),
  PLACEHOLDER("dropplaceholder", "with a placeholder such as -99", "Check the columns."),
  PILE("droppile", "in piles of one value, as failed fits leave", "Check the columns."),
  POSITION(
      "dropposition",
      "at an impossible position",
      "Check --ra, --dec and --raunit, or use --x and --y for positions that are not on the sky."),
  STRAY(
      "dropstray",
      "far from the rest of the field",
      "Cut one field out with --around RA,DEC,RADIUS."),
  SHAPE("dropshape", "with an impossible shape", "Check --g1, --g2 and --shape."),
  WEIGHT(
      "dropweight", "with a weight that is not positive", "Check --weight, or give --weight none."),
  REDSHIFT(
      "dropredshift", "with no usable redshift", "Check --zs, or give it one redshift for all.");

  /** The count's key in the provenance. */
  final String key;

  final String wording;

  /** What to do if most rows have this fault. */
  public final String advice;

  Fault(String key, String wording, String advice) {
    this.key = key;
    this.wording = wording;
    this.advice = advice;
  }
}

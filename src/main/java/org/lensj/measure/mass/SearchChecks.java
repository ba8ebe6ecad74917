package org.lensj.measure.mass;

import java.util.ArrayList;
import java.util.List;
import org.lensj.data.Grid;
import org.lensj.measure.mass.PeakScan.Lead;
import org.lensj.report.Text;
import org.lensj.sky.Point;
import org.lensj.sky.SkyProjection;

/** Whether the haloes that were fitted are real, and whether they are all. */
final class SearchChecks {
  private static final String DETECTION = "Detection";

  /** A peak this far below the threshold is worth a word. */
  private static final double NEAR_MISS = 0.5;

  private SearchChecks() {}

  static Check blank(ClusterField field, HaloSearch.Outcome search) {
    Lead next = search.next();
    return new Check(
        DETECTION,
        false,
        "No significant halo was found: in this field one needs S/N %s%s. For an upper limit, or the mass of a known cluster, give its position with --center."
            .formatted(
                Text.number(search.threshold(), 2),
                next == null ? "" : ", and the best peak has " + describe(field, next)));
  }

  static List<Check> of(
      ClusterField field,
      List<WeighedHalo> haloes,
      HaloSearch.Outcome search,
      WeighSettings settings) {
    List<Check> checks = new ArrayList<>();
    for (int h = 0; h < haloes.size(); h++) {
      checks.add(detection(field, h + 1, haloes.get(h), search.threshold(), settings));
    }
    checks.add(further(field, search, settings));
    return checks;
  }

  private static Check detection(
      ClusterField field, int number, WeighedHalo halo, double threshold, WeighSettings settings) {
    String snr = Text.number(halo.snr(), 2);
    if (!halo.detected()) {
      return new Check(
          DETECTION,
          false,
          "Halo %d is not detected (S/N %s). Quote only its upper limit: M200 < %s Msun, at 95%%."
              .formatted(number, snr, Text.number(halo.limit())));
    }
    boolean found = halo.start() == TrialHalo.FOUND;
    if (found && settings.haloes() != null && halo.snr() < threshold) {
      return new Check(
          DETECTION,
          false,
          "Halo %d is fitted only because of --haloes. It has S/N %s, and noise alone makes peaks of up to %s in this field."
              .formatted(number, snr, Text.number(threshold, 2)));
    }
    Grid grid = field.samples().grid();
    if (grid.index(halo.centre().x(), halo.centre().y()) < 0) {
      return new Check(
          DETECTION,
          false,
          "Halo %d (S/N %s) is centred outside the field, so its mass rests on one side of its outskirts."
              .formatted(number, snr));
    }
    return new Check(DETECTION, true, "Halo %d is detected at S/N %s.".formatted(number, snr));
  }

  private static Check further(
      ClusterField field, HaloSearch.Outcome search, WeighSettings settings) {
    String name = "Further haloes";
    Lead next = search.next();
    String needed = Text.number(search.threshold(), 2);
    if (next == null || next.snr() < search.threshold() - NEAR_MISS) {
      return new Check(
          name, true, "No other peak comes near the S/N of " + needed + " that a halo needs.");
    }
    if (next.snr() < search.threshold()) {
      return new Check(
          name,
          true,
          "The next peak has %s, short of the %s that a halo needs. If you know of a cluster there, add it to --center."
              .formatted(describe(field, next), needed));
    }
    return new Check(
        name,
        false,
        "A significant peak is not in the model, which may bias its neighbours: %s. %s"
            .formatted(
                describe(field, next),
                settings.haloes() == null
                    ? "The search stops at "
                        + HaloSearch.MOST_HALOES
                        + " haloes; --haloes fits more."
                    : "Raise --haloes, or leave it out."));
  }

  /** With the place as --center takes it. */
  private static String describe(ClusterField field, Lead lead) {
    SkyProjection sky = field.samples().grid().sky();
    Point place = sky == null ? lead.place() : sky.toSky(lead.place().x(), lead.place().y());
    return "S/N %s at %s,%s"
        .formatted(
            Text.number(lead.snr(), 2), Text.number(place.x(), 7), Text.number(place.y(), 6));
  }
}

package org.lensj.fiji.action;

import ij.ImagePlus;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.fiji.image.LensImage;
import org.lensj.fiji.image.Origin;

/** Makes a call's images. A map that was shown early gets its errors in the same window. */
final class NewImages {
  private record Shown(LensImage image, Planes planes) {}

  private final String title;
  private final Origin origin;
  private final @Nullable Consumer<ImagePlus> viewer;
  private @Nullable Shown early;

  NewImages(String title, Origin origin, @Nullable Consumer<ImagePlus> viewer) {
    this.title = title;
    this.origin = origin.subject().isEmpty() ? Origin.named(title) : origin;
    this.viewer = viewer;
  }

  void showEarly(Planes map, Observation source) {
    if (viewer != null) {
      early = new Shown(new LensImage(title, origin, map, source), map);
      viewer.accept(early.image());
    }
  }

  ImagePlus whole(Planes planes, @Nullable Observation source) {
    Shown shown = early;
    early = null;
    // The user may have closed or edited it meanwhile.
    if (shown == null
        || shown.image().getWindow() == null
        || !shown.image().holds(shown.planes())) {
      return new LensImage(title, origin, planes, source);
    }
    shown.image().fill(planes);
    return shown.image();
  }
}

package org.lensj.fiji.image;

import ij.ImagePlus;
import java.util.List;
import java.util.Optional;
import org.lensj.data.Fingerprint;
import org.lensj.data.Fingerprint.Fate;
import org.lensj.data.Fingerprint.Match;
import org.lensj.data.Grid;
import org.lensj.io.fits.ImageHeader;
import org.lensj.report.BadInputException;

/**
 * Finds whether an image's pixels still lie where its header says, by the header's fingerprints.
 */
record PixelCheck(ImagePlus image, ImageHeader header) {
  /** Whether any slice has a fingerprint. Those of release 1 and of other programs have none. */
  boolean isPossible() {
    return image.getBitDepth() == 32
        && ImagePlanes.names(image, header).stream().anyMatch(header.fingerprints()::containsKey);
  }

  /**
   * Where the image lies in the one that the header describes, or nothing if its first slice is not
   * recognised. Refuses slices that were turned, or moved against each other.
   *
   * @param left where it is expected, as the column of its lower left pixel
   */
  Optional<Match> locate(int left, int bottom) {
    if (!isPossible()) {
      return Optional.empty();
    }
    Grid pixels = Grid.ofPixels(image.getWidth(), image.getHeight());
    List<String> names = ImagePlanes.names(image, header);
    Match first = null;
    for (int n = 0; n < names.size(); n++) {
      Fingerprint marks = header.fingerprints().get(names.get(n));
      if (marks == null) {
        continue;
      }
      double[] plane = Pixels.bottomUp((float[]) image.getStack().getPixels(n + 1), pixels);
      Match match =
          marks
                  .part(left, bottom, pixels.nx(), pixels.ny())
                  .findIn(plane, pixels.nx(), pixels.ny())
                  .inPlace()
              ? new Match(Fate.UPRIGHT, left, bottom)
              : marks.findIn(plane, pixels.nx(), pixels.ny());
      if (match.fate() == Fate.TURNED) {
        throw refusal("flipped or rotated", "Turn it back");
      }
      first = first == null ? match : first;
      boolean shifted =
          header.resized()
              ? first.fate() == Fate.UPRIGHT && !match.equals(first)
              : !match.inPlace();
      if (match.fate() == Fate.UPRIGHT && shifted) {
        throw refusal("translated", "Move it back");
      }
    }
    return Optional.ofNullable(first).filter(match -> match.fate() == Fate.UPRIGHT);
  }

  private BadInputException refusal(String fate, String remedy) {
    return new BadInputException(
        "'%s' was %s, so its coordinates no longer hold. %s, or make it again."
            .formatted(image.getTitle(), fate, remedy));
  }
}

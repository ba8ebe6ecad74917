package org.lensj.fiji.action;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lensj.data.Planes;
import org.lensj.fiji.image.ImagePlanes;
import org.lensj.fiji.image.LensImage;
import org.lensj.report.BadInputException;
import org.lensj.task.Arguments;
import org.lensj.task.Option;

/** Finds images among those that are open, with or without windows. */
public final class OpenImages {
  /** On a plot, the ID of the image that it was measured on. */
  public static final String PLOTTED_FROM = "lensj.plotted.from";

  private OpenImages() {}

  public static ImagePlus required(@Nullable ImagePlus image) {
    if (image == null) {
      throw new BadInputException("No image is open. To try LensJ, use Open LensJ Sample.");
    }
    return image;
  }

  /** The image of this title, or an error that lists the open ones. */
  public static ImagePlus titled(String key, String title) {
    List<ImagePlus> all = newestFirst();
    return all.stream()
        .filter(image -> image.getTitle().equals(title))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--"
                        + key
                        + " names '"
                        + title
                        + "', but no such image is open"
                        + (all.isEmpty()
                            ? "."
                            : ". These are: "
                                + all.stream()
                                    .map(ImagePlus::getTitle)
                                    .collect(Collectors.joining(", "))
                                + ".")));
  }

  /** A plot that LensJ has just shown is in front, but the user still means the data behind it. */
  public static @Nullable ImagePlus behindPlot(@Nullable ImagePlus image) {
    return image != null && image.getProperty(PLOTTED_FROM) instanceof Integer id
        ? WindowManager.getImage(id)
        : image;
  }

  /** The titles of the images that qualify: the given one first, then the newest. */
  static List<String> titles(Predicate<ImagePlus> qualifies, @Nullable ImagePlus first) {
    return Stream.concat(Stream.ofNullable(first), newestFirst().stream())
        .filter(qualifies)
        .map(ImagePlus::getTitle)
        .distinct()
        .toList();
  }

  /** The image that an option names; else the target itself, or the newest, that qualifies. */
  static Optional<ImagePlus> choose(
      Arguments arguments,
      Option<String> option,
      Predicate<ImagePlus> qualifies,
      ImagePlus target) {
    return arguments
        .find(option)
        .map(title -> titled(option.key(), title))
        .or(
            () ->
                Stream.concat(Stream.of(target), newestFirst().stream())
                    .filter(qualifies)
                    .findFirst());
  }

  /** Sky images are often 32-bit too, so another program's image is a map only when it is named. */
  static boolean isOwnMap(ImagePlus image) {
    return ImagePlanes.is(Planes.Kind.MAP, image) && ImagePlanes.isOwn(image);
  }

  /** Whether the image is a shear stack, or a map whose shear is still at hand. */
  public static boolean hasShear(ImagePlus image) {
    return ImagePlanes.is(Planes.Kind.SHEAR, image) || LensImage.sourceOf(image).isPresent();
  }

  private static List<ImagePlus> newestFirst() {
    // IDs count down from -1.
    return Arrays.stream(Objects.requireNonNullElse(WindowManager.getIDList(), new int[0]))
        .sorted()
        .mapToObj(WindowManager::getImage)
        .filter(Objects::nonNull)
        .toList();
  }
}

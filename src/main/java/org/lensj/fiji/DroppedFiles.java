package org.lensj.fiji;

import ij.plugin.DragAndDrop;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import org.lensj.report.BadInputException;
import org.lensj.task.input.Inputs;
import org.scijava.io.AbstractIOPlugin;
import org.scijava.io.IOPlugin;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;

/**
 * Offers to bin a shear catalogue that is dropped on Fiji. Other files are left to Fiji, and so is
 * any file that is opened in another way: macros open catalogues as tables.
 */
@Plugin(type = IOPlugin.class, attrs = @Attr(name = "eager"))
public final class DroppedFiles extends AbstractIOPlugin<Boolean> {
  /** Pictures and scripts are not read just to learn that they are no catalogue. */
  private static final String TABLES =
      "(?is).*\\.([ct]sv|ecsv|txt|dat|asc|cat|ldac|tbl|ipac|mrt|vot|xml|fits?|fts|parquet|pq|h5|hdf5?|xlsx)(\\.(gz|bz2|xz|fz|zst))?";

  @Override
  public Class<Boolean> getDataType() {
    return Boolean.class;
  }

  @Override
  public boolean supportsOpen(String source) {
    boolean dropped =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames.anyMatch(f -> f.getClassName().equals(DragAndDrop.class.getName())));
    return dropped && source.matches(TABLES) && holdsShapes(source);
  }

  private static boolean holdsShapes(String file) {
    try {
      Map<String, String> guesses = Inputs.columns(Path.of(file)).guesses();
      return guesses.containsKey("g1") || guesses.containsKey("major");
    } catch (BadInputException | InvalidPathException e) {
      return false;
    }
  }

  @Override
  public Boolean open(String source) {
    MenuBridge.create("BinShearCatalog").invocation().onFile(source);
    return true;
  }
}

package org.lensj.cli.host;

import ij.IJ;
import ij.ImageJ;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.Menu;
import java.awt.MenuItem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lensj.fiji.FijiMenu;
import org.lensj.fiji.MenuEntry;
import org.lensj.fiji.image.ReopenedImages;
import org.lensj.report.BadInputException;

/** Plain ImageJ with LensJ's menu. */
final class DesktopImageJ {
  private DesktopImageJ() {}

  static void open() {
    try {
      GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
    } catch (UnsupportedOperationException | AWTError | LinkageError e) {
      throw new BadInputException(
          "lensj gui needs a display, and a Java that is not the headless kind. With no display, use lensj macro or the other commands.",
          e);
    }
    // EMBEDDED, since a stand-alone ImageJ would listen on a port for other instances.
    ImageJ imageJ = new ImageJ(ImageJ.EMBEDDED);
    imageJ.exitWhenQuitting(true);
    HeadlessImageJ.registerCommands();
    ReopenedImages.watch();
    Map<List<String>, Menu> menus =
        new HashMap<>(Map.of(List.of("Plugins"), FijiMenu.pluginsMenu().orElseThrow()));
    for (MenuEntry entry : MenuEntry.all()) {
      MenuItem item = new MenuItem(entry.label());
      item.addActionListener(imageJ);
      menu(entry.menus(), menus).add(item);
    }
    IJ.showStatus("Start with Plugins > LensJ > Open LensJ Sample");
  }

  private static Menu menu(List<String> path, Map<List<String>, Menu> made) {
    Menu menu = made.get(path);
    if (menu == null) {
      menu = new Menu(path.get(path.size() - 1));
      menu(path.subList(0, path.size() - 1), made).add(menu);
      made.put(path, menu);
    }
    return menu;
  }
}

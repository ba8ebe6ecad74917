package org.lensj.fiji;

import ij.Menus;
import java.awt.Menu;
import java.awt.MenuBar;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.lensj.fiji.image.ReopenedImages;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;

/** LensJ's place in the Plugins menu. */
public final class FijiMenu {
  private static final Set<String> STARTING_POINTS =
      Set.of(
          "Open LensJ Sample",
          "Bin Shear Catalog...",
          "Maximum Probability Map...",
          "Weigh Cluster...",
          "Aperture Mass...",
          "Stacked Lensing...",
          "LensJ Manual");

  private FijiMenu() {}

  /**
   * Takes back what ImageJ made of plugins.config, so that Fiji lists only the SciJava commands,
   * and in that file's order.
   */
  public static void handOver(CommandService commands) {
    List<String> labels = MenuEntry.all().stream().map(MenuEntry::label).toList();
    for (CommandInfo info : commands.getCommands()) {
      if (info.getClassName().startsWith(MenuBridge.COMMANDS)) {
        var leaf = info.getMenuPath().getLeaf();
        leaf.setWeight(labels.indexOf(leaf.getName()));
        if (STARTING_POINTS.contains(leaf.getName())) {
          // The search bar reads only this label and the menu's path.
          info.setLabel(leaf.getName() + " (weak lensing)");
        }
      }
    }
    if (Menus.getCommands() != null) {
      labels.forEach(label -> Menus.getCommands().remove(label));
    }
    pluginsMenu().stream()
        .flatMap(menu -> IntStream.range(0, menu.getItemCount()).mapToObj(menu::getItem))
        .filter(item -> item instanceof Menu && "LensJ".equals(item.getLabel()))
        .forEach(item -> ((Menu) item).removeAll());
    ReopenedImages.watch();
  }

  /** ImageJ's Plugins menu, if there is a display. */
  public static Optional<Menu> pluginsMenu() {
    MenuBar bar = Menus.getMenuBar();
    return IntStream.range(0, bar == null ? 0 : bar.getMenuCount())
        .mapToObj(n -> bar.getMenu(n))
        .filter(menu -> menu.getLabel().equals("Plugins"))
        .findFirst();
  }
}

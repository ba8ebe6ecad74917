package org.lensj.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.Menus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.Roi;
import java.awt.AWTException;
import java.awt.Button;
import java.awt.Component;
import java.awt.Container;
import java.awt.IllegalComponentStateException;
import java.awt.Menu;
import java.awt.MenuBar;
import java.awt.MenuItem;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.InputEvent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.lensj.fiji.image.ImagePlanes;
import org.lensj.fiji.image.Pixels;
import org.lensj.sky.Point;

/** A user at ImageJ's windows, with a real mouse. */
final class User {
  private static final long PATIENCE_MILLISECONDS = 60_000;

  private final Robot robot = new Robot();
  private final Path screenshots;
  private int moves;

  User(Path screenshots) throws AWTException {
    this.screenshots = screenshots;
  }

  static <T> T await(String what, Supplier<Optional<T>> found) {
    for (long end = System.currentTimeMillis() + PATIENCE_MILLISECONDS;
        System.currentTimeMillis() < end;
        IJ.wait(20)) {
      Optional<T> thing = found.get();
      if (thing.isPresent()) {
        return thing.get();
      }
    }
    throw new AssertionError("Waited in vain for " + what + ". The Log has: " + IJ.getLog());
  }

  static void until(String what, BooleanSupplier done) {
    await(what, () -> Optional.of(true).filter(yes -> done.getAsBoolean()));
  }

  /**
   * Picks an item of the real menu. AWT does not tell where a menu is drawn, so it gets the event.
   */
  static void choose(String label) {
    MenuEntry entry =
        MenuEntry.all().stream()
            .filter(each -> each.label().equals(label))
            .findFirst()
            .orElseThrow();
    List<MenuItem> items = itemsUnder(entry.menus());
    Toolkit.getDefaultToolkit()
        .getSystemEventQueue()
        .postEvent(new ActionEvent(labelled(items, label), ActionEvent.ACTION_PERFORMED, label));
  }

  static List<String> labelsUnder(List<String> menus) {
    return itemsUnder(menus).stream().map(MenuItem::getLabel).toList();
  }

  private static List<MenuItem> itemsUnder(List<String> menus) {
    MenuBar bar = Menus.getMenuBar();
    List<MenuItem> items =
        IntStream.range(0, bar.getMenuCount()).<MenuItem>mapToObj(bar::getMenu).toList();
    for (String name : menus) {
      Menu menu = (Menu) labelled(items, name);
      items = IntStream.range(0, menu.getItemCount()).mapToObj(menu::getItem).toList();
    }
    return items;
  }

  /** The image of this title, once it is shown and zoomed. */
  static ImagePlus image(String title) {
    return await(
        title,
        () ->
            Optional.ofNullable(WindowManager.getImage(title))
                .filter(
                    image ->
                        image.getCanvas() != null && image.getCanvas().getMagnification() > 1));
  }

  /** Presses OK in a command's dialog, and waits for the command. */
  void accept(String label) {
    press(dialog(label), "OK");
    until(label + " to end", () -> !isRunning(label));
  }

  void drawRoundMainClump(ImagePlus map) throws IOException {
    raise(map.getWindow());
    WindowManager.setCurrentWindow(map.getWindow());
    Point centre = Pixels.toImage(ImagePlanes.toPlanes(map).grid(), Truth.MAIN_CLUMP);
    double zoom = map.getCanvas().getMagnification();
    int x = (int) (zoom * centre.x());
    int y = (int) (zoom * centre.y());
    int radius = (int) (zoom * 6);
    IJ.setTool("oval");
    drag(map.getCanvas(), x - radius, y - radius, x + radius, y + radius);
    until("the oval", () -> map.getRoi() != null && map.getRoi().getState() == Roi.NORMAL);
    photograph(map.getWindow(), "map");
  }

  private static MenuItem labelled(List<MenuItem> items, String label) {
    return items.stream().filter(item -> label.equals(item.getLabel())).findFirst().orElseThrow();
  }

  /** ImageJ names a command's thread after its label. */
  static boolean isRunning(String label) {
    return Thread.getAllStackTraces().keySet().stream()
        .anyMatch(thread -> thread.getName().equals(label));
  }

  /** The component of this type and with this property, in any window that is showing. */
  static <T extends Component> T find(Class<T> type, Predicate<T> wanted) {
    return await(
        "a " + type.getSimpleName(),
        () ->
            Arrays.stream(Window.getWindows())
                .flatMap(User::parts)
                .filter(Component::isShowing)
                .filter(type::isInstance)
                .map(type::cast)
                .filter(wanted)
                .findFirst());
  }

  static <T extends Component> T field(Class<T> type, String key) {
    return find(type, component -> key.equals(component.getName()));
  }

  static GenericDialog dialog(String label) {
    return find(GenericDialog.class, dialog -> label.startsWith(dialog.getTitle()));
  }

  private static Stream<Component> parts(Component whole) {
    return whole instanceof Container container
        ? Stream.concat(
            Stream.of(whole), Arrays.stream(container.getComponents()).flatMap(User::parts))
        : Stream.of(whole);
  }

  /** Clicks a button of a dialog until the dialog closes. */
  void press(Window dialog, String label) {
    Button button =
        find(
            Button.class,
            each -> each.getLabel().strip().equals(label) && dialog.isAncestorOf(each));
    int x = button.getWidth() / 2;
    int y = button.getHeight() / 2;
    until(
        label + " to close the dialog",
        () -> {
          try {
            raise(dialog);
            drag(button, x, y, x, y);
          } catch (IllegalComponentStateException closed) {
            return true;
          }
          return !dialog.isShowing();
        });
  }

  void drag(Component on, int x1, int y1, int x2, int y2) {
    var corner = on.getLocationOnScreen();
    robot.mouseMove(corner.x + x1, corner.y + y1);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    robot.mouseMove(corner.x + (x1 + x2) / 2, corner.y + (y1 + y2) / 2);
    robot.mouseMove(corner.x + x2, corner.y + y2);
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    settle();
  }

  /** With no window manager, AWT may have a stale position for a window until it is moved. */
  void raise(Window window) {
    moves++;
    window.setLocation(20 + moves % 7, 20);
    window.toFront();
    settle();
  }

  void photograph(Window window, String name) throws IOException {
    raise(window);
    ImageIO.write(
        robot.createScreenCapture(window.getBounds()),
        "png",
        screenshots.resolve(name.replace("...", "") + ".png").toFile());
  }

  private void settle() {
    Toolkit.getDefaultToolkit().sync();
    IJ.wait(80);
  }
}

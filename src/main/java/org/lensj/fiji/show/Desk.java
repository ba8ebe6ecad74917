package org.lensj.fiji.show;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GUI;
import java.awt.Rectangle;
import java.awt.Window;

/**
 * Where new windows go, so that none hides the answer on a laptop's screen: images and plots on the
 * left, and on the right the tables above the Log.
 */
final class Desk {
  private static final int WIDTH = 1500;
  private static final int HEIGHT = 800;
  private static final int LEFT_WIDTH = 620;
  private static final int CASCADE = 24;

  private Desk() {}

  /** The middle of the screen, below ImageJ's own window if that is at the top. */
  private static Rectangle area() {
    Rectangle screen = GUI.getMaxWindowBounds(IJ.getInstance());
    Rectangle bar = IJ.getInstance().getBounds();
    int top = bar.y + bar.height < screen.y + screen.height / 3 ? bar.y + bar.height : screen.y;
    int width = Math.min(WIDTH, screen.width);
    return new Rectangle(
        screen.x + (screen.width - width) / 2,
        top,
        width,
        Math.min(HEIGHT, screen.y + screen.height - top));
  }

  static void placeImage(Window window) {
    Rectangle area = area();
    int step = CASCADE * ((WindowManager.getImageCount() + 3) % 4);
    window.setLocation(area.x + step, area.y + step);
  }

  /** Moves a window back where it reaches over the edge of its screen. */
  static void keepOnScreen(Window window) {
    Rectangle screen = GUI.getMaxWindowBounds(window);
    window.setLocation(
        Math.max(screen.x, Math.min(window.getX(), screen.x + screen.width - window.getWidth())),
        Math.max(screen.y, Math.min(window.getY(), screen.y + screen.height - window.getHeight())));
  }

  /** The Results table goes a step lower than the other tables, whose titles then show above it. */
  static void placeTable(Window window, boolean isResults) {
    Rectangle right = right();
    window.setBounds(
        right.x, right.y + (isResults ? CASCADE : 0), right.width, right.height * 2 / 5 - CASCADE);
  }

  /** Moves the Log if it and this window overlap, since its warnings belong to the result. */
  static void clearLogOf(Window window) {
    Window log = WindowManager.getWindow("Log");
    if (log != null && log.getBounds().intersects(window.getBounds())) {
      Rectangle right = right();
      int above = right.height * 2 / 5;
      log.setBounds(right.x, right.y + above, right.width, right.height - above);
    }
  }

  private static Rectangle right() {
    Rectangle area = area();
    int left = Math.min(LEFT_WIDTH, area.width / 2);
    return new Rectangle(area.x + left, area.y, area.width - left, area.height);
  }
}

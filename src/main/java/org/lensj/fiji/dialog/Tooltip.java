package org.lensj.fiji.dialog;

import java.awt.Component;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import javax.swing.JToolTip;
import javax.swing.Popup;
import javax.swing.PopupFactory;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/** A tooltip for an AWT component, which has none of its own. */
final class Tooltip extends MouseAdapter {
  private static final int DELAY_MILLISECONDS = 700;

  private final Component owner;
  private final String text;
  private final Timer timer = new Timer(DELAY_MILLISECONDS, null);
  private @Nullable Popup popup;

  private Tooltip(Component owner, String text) {
    this.owner = owner;
    this.text = text;
  }

  static void attach(Component owner, String text) {
    Tooltip tooltip = new Tooltip(owner, text);
    tooltip.timer.setRepeats(false);
    tooltip.timer.addActionListener(event -> tooltip.show());
    owner.addMouseListener(tooltip);
    owner.addHierarchyListener(event -> tooltip.hide());
  }

  @Override
  public void mouseEntered(MouseEvent event) {
    timer.restart();
  }

  @Override
  public void mouseExited(MouseEvent event) {
    hide();
  }

  @Override
  public void mousePressed(MouseEvent event) {
    hide();
  }

  private void show() {
    if (popup == null && owner.isShowing()) {
      JToolTip tip = new JToolTip();
      tip.setTipText("<html>" + Wording.html(Wording.wrapped(text)).replace("\n", "<br>"));
      int x = owner.getLocationOnScreen().x;
      int y = owner.getLocationOnScreen().y + owner.getHeight() + 4;
      popup = PopupFactory.getSharedInstance().getPopup(owner, tip, x, y);
      popup.show();
    }
  }

  private void hide() {
    timer.stop();
    if (popup != null) {
      popup.hide();
      popup = null;
    }
  }
}

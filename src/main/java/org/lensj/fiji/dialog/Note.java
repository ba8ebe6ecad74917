package org.lensj.fiji.dialog;

import java.awt.Canvas;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.ArrayList;
import java.util.List;

/** A few lines of text that wrap, which AWT's labels do not. */
final class Note extends Canvas {
  static final Color QUIET = new Color(0x505050);
  static final Color ALARM = new Color(0xB00020);

  private static final long serialVersionUID = 1L;

  private final int letters;
  private final int leastLines;
  private String text;

  /**
   * A note at least so many letters wide, with room for its first text and at least so many lines.
   */
  Note(String text, int letters, int leastLines) {
    this.letters = letters;
    this.text = text;
    this.leastLines = leastLines;
    setFocusable(false);
  }

  void set(String other, Color colour) {
    text = other;
    setForeground(colour);
    repaint();
  }

  @Override
  public Dimension getPreferredSize() {
    FontMetrics metrics = getFontMetrics(getFont());
    int width = letters * metrics.charWidth('n');
    return new Dimension(
        width, Math.max(leastLines, lines(metrics, width).size()) * metrics.getHeight() + 2);
  }

  @Override
  public Dimension getMinimumSize() {
    return getPreferredSize();
  }

  @Override
  public void paint(Graphics graphics) {
    ((Graphics2D) graphics)
        .setRenderingHint(
            RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    FontMetrics metrics = graphics.getFontMetrics();
    int y = metrics.getAscent();
    for (String line : lines(metrics, getWidth())) {
      graphics.drawString(line, 0, y);
      y += metrics.getHeight();
    }
  }

  private List<String> lines(FontMetrics metrics, int width) {
    List<String> lines = new ArrayList<>();
    for (String word : text.split(" ", -1)) {
      int last = lines.size() - 1;
      if (last >= 0 && metrics.stringWidth(lines.get(last) + " " + word) <= width) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    return lines;
  }
}
